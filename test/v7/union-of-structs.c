/* The structs in a union need no names, and share the members that have one name and one offset.
   RUN: %v7 --run %s
   RUN: not %v7 -DMOVED -fsyntax-only %s 2>&1 | FileCheck %s
   CHECK: error: duplicate member 'kind'
*/
union node {
  struct leaf { int kind; long value; };
  struct pair { int kind; union node *left; };
#ifdef MOVED
  struct other { int first; int kind; };
#endif
} node;

main() {
  node.kind = 3;
  node.left = &node;
  return sizeof node != 6 || node.left->kind != 3;
}
