// Specifiers, qualifiers and attributes in places that they do not suit.
// RUN: %expect %s
void unsized(int rows[][*]) {}         // error: '[*]' is not allowed in a function definition
void inner(int rows[3][static 4]);     // error: outermost
void pointed(int (*row)[const 4]);     // error: outermost
void fine(int rows[static 3][*]);
void empty(const void);                // error: cannot have a qualifier
void shared(_Thread_local int each);   // error: a parameter cannot be '_Thread_local'
_Thread_local void threaded(void) {}   // error: only to an object with static storage
_Alignas(8) void aligned(void) {}      // error: '_Alignas' cannot be applied
struct members {
  _Alignas(1) int lowered;             // error: cannot lower the alignment
  _Alignas(8) int field : 3;           // error: cannot be applied to a bit-field
} all;
__typeof__(all.field) copy;            // error: cannot apply 'typeof' to a bit-field
_Atomic(const int) fixed;              // error: the qualified type
void (*restrict action)(void);         // error: needs a pointer to an object
int seen __attribute__((visibility("secret")));  // error: the visibility must be
enum __attribute__((mode(QI))) small { big = 300 };  // error: too small
void jump(void) { __asm__ goto("" :::: nowhere); }   // error: undeclared label
void sum(const int *p) { __builtin_add_overflow(1, 2, p); }  // error: that can be changed
