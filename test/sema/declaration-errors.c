// The constraints on declarations (C17 6.7, 6.9).
// RUN: %expect %s
int twice = 1;  // note: previous definition is here
int twice = 2;  // error: redefinition of 'twice'
int changing;
long changing;  // error: conflicting types for 'changing'
int shared;
static int shared;  // error: static declaration of 'shared' follows a non-static declaration
static int hidden;
int hidden;  // error: non-static declaration of 'hidden' follows a static declaration
typedef int name;
typedef int name;
typedef char name;  // error: redefinition of typedef 'name'
enum { colour };
int colour;  // error: as a different kind of symbol
int narrow();
int narrow(char);  // error: conflicting types for 'narrow'

unsigned double odd;  // error: do not combine into a type
restrict int plain;   // error: 'restrict' needs a pointer
auto int outside;     // error: not allowed at file scope
inline int object;    // error: only to a function
_Alignas(3) int three;  // error: power of two
_Alignas(1) int lowered;  // error: cannot lower the alignment
void nothing;         // error: incomplete type 'void'
int table[twice];     // error: must be constant
int holes[2][];       // error: incomplete element type
int calls[2](void);   // error: cannot hold functions
int rows(void)[2];    // error: cannot return the array type
int pair(void, int);  // error: 'void' must be the only parameter
int same(int a, int a);  // error: redefinition of 'a'
_Static_assert(sizeof(int) == 3, "three bytes");  // error: static assertion failed: three bytes

struct tag { int a; };
struct tag { int b; };  // error: redefinition of 'struct tag'
union tag *wrong;       // error: 'tag' is the tag of 'struct tag'
struct members {
  int a;
  struct { int a; };     // error: duplicate member 'a'
  struct members inner;  // error: incomplete type
  int wide : 33;         // error: from 0 to 32 bits, not 33
  int empty : 0;         // error: cannot have zero width
  float real : 2;        // error: must have an integer type
  int tail[];            // error: must be the last member
  int last;
};

int old(a) int b; { return a; }  // error: 'b' is not in the parameter list // warning: old-style
int typed(long);
int typed(a) char *a; { return 0; }  // error: the prototype says 'long' // warning: old-style

void block(int size, int parameter) {
  int parameter;            // error: redefinition of 'parameter'
  int open[];               // error: needs a size or an initializer
  static int kept[size];    // error: cannot be 'static'
  int filled[size] = {0};   // error: cannot have an initializer
  extern int given = 1;     // error: cannot have an initializer
  _Thread_local int local;  // error: static storage
}
