// The constraints on operators (C17 6.5).
// RUN: %expect %s
struct point { int x, y; } point;
struct opaque *opaque;
struct fixed { const int id; } fixed;
struct flags { unsigned on : 1; } flags;
int number, *pointer, array[2], function(void);
const int limit = 1;  // note: 'limit' is declared here
double real;
char *text;

void check(void) {
  register int fast;
  point + 1;         // error: invalid operands to '+' ('struct point' and 'int')
  real % 2;          // error: invalid operands to '%'
  real << 1;         // error: invalid operands to '<<'
  pointer + pointer; // error: invalid operands to '+'
  pointer * 2;       // error: invalid operands to '*'
  1 - pointer;       // error: invalid operands to '-'
  pointer < real;    // error: invalid operands to '<'
  pointer - text;    // error: not pointers to compatible types
  opaque + 1;        // error: arithmetic on a pointer to the incomplete type 'struct opaque'
  ~real;             // error: invalid operand to '~'
  -pointer;          // error: invalid operand to '-'
  !point;            // error: must have a scalar type
  *number;           // error: '*' needs a pointer, not 'int'
  &1;                // error: cannot take the address of an rvalue
  &flags.on;         // error: cannot take the address of a bit-field
  &fast;             // error: register variable 'fast'
  1 = number;        // error: expression is not assignable
  +number = 1;       // error: expression is not assignable
  (1 ? number : number) = 1;  // error: expression is not assignable
  (int)number = 1;   // error: expression is not assignable
  array = pointer;   // error: array type 'int[2]' is not assignable
  limit = 2;         // error: cannot assign to 'limit'
  fixed = fixed;     // error: const-qualified member
  point++;           // error: cannot increment
  number = point;    // error: incompatible types assigning to 'int' from 'struct point'
  pointer = real;    // error: incompatible types assigning to 'int *' from 'double'
  number ? point : 1;  // error: incompatible operand types
  (struct point)1;   // error: not a scalar type
  (double)pointer;   // error: cannot cast 'int *' to 'double'
  number[0];         // error: not an array or a pointer
  array[real];       // error: not an integer
  point.z;           // error: no member named 'z' in 'struct point'
  point->x;          // error: did you mean to use '.'?
  (&point).x;        // error: did you mean to use '->'?
  opaque->x;         // error: incomplete type 'struct opaque'
  number();          // error: not a function
  function(1);       // error: too many arguments to function call: expected 0, have 1
  sizeof(struct opaque);  // error: incomplete type
  sizeof flags.on;   // error: bit-field
  _Generic(real, int: 1);  // error: 'double' is not compatible with any generic association
  _Generic(1, int: 1, signed: 2);  // error: compatible with an earlier generic association
}
