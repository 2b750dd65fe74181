// The types of constants and expressions follow the model and the standard.
// RUN: %cem -mem22 -fsyntax-only -Werror %s
// RUN: %cem -mem44 -fsyntax-only -Werror %s
// RUN: %cem -mhost -fsyntax-only -Werror %s
#define IS(type, expression) _Static_assert(_Generic(expression, type: 1, default: 0), #expression)
#if __SIZEOF_INT__ == 2
IS(long, 40000);
IS(unsigned, 0x8000);
IS(unsigned, +(unsigned short)1);
IS(long, 1u + 1L);
#else
IS(int, 40000);
IS(int, +(unsigned short)1);
#endif
#if __SIZEOF_LONG__ == 4
IS(long long, 2147483648);
IS(long long, 1ul + 1LL);
#else
IS(long, 2147483648);
IS(unsigned long long, 1ul + 1LL);
#endif
IS(int, 'a');
IS(char *, "a");
IS(int, (char)1 << 1L);
IS(float, 1.0f + 1LL);
IS(_Complex double, 1.0fi + 1.0);
IS(__SIZE_TYPE__, sizeof 1);
IS(__WCHAR_TYPE__, L'a');
IS(__CHAR32_TYPE__ *, U"a");

struct { unsigned narrow : 3; unsigned full : sizeof(int) * 8; } bits;
IS(int, +bits.narrow);
IS(unsigned, +bits.full);

const int *fixed;
volatile int *shaky;
IS(__PTRDIFF_TYPE__, fixed - fixed);
IS(const volatile int *, 1 ? fixed : shaky);
IS(const int *, 1 ? fixed : (void *)0);
IS(const void *, 1 ? fixed : (void *)1);

extern int completed[];
int completed[3];
_Static_assert(sizeof completed == 3 * sizeof(int), "declarations combine");

typedef struct later later;
const later *early;
struct later { char bytes[6]; };
_Static_assert(sizeof *early == 6, "a type's qualified forms complete with it");
