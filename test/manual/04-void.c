/* A void has no value to use.
   RUN: not %old -fsyntax-only %s 2>&1 | FileCheck %s
*/
void nothing() {}
/* CHECK: :[[@LINE+2]]:{{[0-9]+}}: error: {{.*}}void
 */
main() { return nothing() + 1; }
