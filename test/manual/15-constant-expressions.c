/* Six places take a constant expression, and its overflow is reported.
   RUN: %old -mem22 --run %s 2>&1 | FileCheck %s
*/
enum { four = 2 * 2 };
struct { unsigned field : four - 1; } bits;
char array[four << 1];
int value = four > 3 ? 10 / 3 : 0;
/* CHECK: :[[@LINE+2]]:{{[0-9]+}}: warning: {{.*}}overflow
 */
int excess = 200 * 200;

#if 3 * 4 == 12
main() {
  bits.field = 15;
  switch (bits.field + sizeof array + value) {
    case 7 + 8 + 3: return 0;
  }
  return 1;
}
#endif
