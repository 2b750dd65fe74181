/* Structs of the same type may be assigned, and an assignment operator may be two tokens.
   RUN: %old --run %s
   RUN: not %old -DMIXED -fsyntax-only %s 2>&1 | FileCheck %s
*/
struct pair { int x, y; } from = {1, 2}, to;
struct twin { int u, v; } other;
main() {
  to = from;
#ifdef MIXED
  /* CHECK: :[[@LINE+2]]:{{[0-9]+}}: error:
   */
  other = from;
#endif
  to.y + = 3;
  to.y << = 1;
  return to.y != 10;
}
