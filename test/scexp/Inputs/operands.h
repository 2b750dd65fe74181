enum colour { red, green };
enum wide { huge = 0x100000000 };
typedef int byte_wide __attribute__((mode(QI)));
typedef unsigned long_wide __attribute__((mode(DI)));
enum { few = 3 };
struct fields {
  unsigned narrow : few + 1;
  unsigned full : sizeof(int) * 8;
};

#define IMAGINARY 2.0if
#define WIDE_LETTER U'a'
#define REAL_PART(value) (__real__ value)
#define SAME(left, right) _Static_assert(__builtin_types_compatible_p(__typeof__(left), __typeof__(right)), "")
#define CHECK(left, right) ({ SAME(left, right); })
