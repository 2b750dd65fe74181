// Constants are folded at the target's widths, and overflow is reported unless the code cannot run.
// RUN: %expect -mem22 %s
int sum = 32767 + 1;        // warning: overflow in expression; the result is -32768 with type 'int'
int product = 300 * 300;    // warning: overflow in expression; the result is 24464
int negated = -(-32767 - 1);  // warning: overflow in expression
int shifted = 3 << 15;      // warning: overflow in expression
int narrowed = 100000;      // warning: changes the value from 100000 to -31072
int sign = 1 << 15;
unsigned wrapped = 65535u + 1;
long widened = 300L * 300;
int skipped = 0 ? 32767 + 1 : sizeof(1 / 0) + (0 && 1 << 20);
char large[70000];  // error: the array is too large

int check(int value) {
  value <<= 16;      // warning: shift count 16 is not less than the 16 bits of 'int'
  return value / 0;  // warning: division by zero
}
