/* An array without a length can be declared before its struct.
   RUN: %v7 --run %s
   RUN: not %v7 -DNEVER -fsyntax-only %s 2>&1 | FileCheck %s
   CHECK: error: {{.*}}incomplete
*/
typedef struct entry Table[];
extern Table table;
#ifdef NEVER
Table early = {1, 2};
#endif
struct entry { char key; long value; };
Table table = {'a', 1, 'b', 2};

main() { return table[1].value != 2 || sizeof table != 12; }
