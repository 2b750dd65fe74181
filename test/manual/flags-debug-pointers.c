/* --d lists the calls through pointers too.
   RUN: %old --d -fsyntax-only %s | FileCheck %s
   CHECK:      DFA: run: *hook
   CHECK-NEXT: DFA: run: *action
   CHECK-NEXT: DFA: run: *{{$}}
*/
int (*hook)(), (*table[2])();
struct { int (*action)(); } *entry;

run(index) {
  (*hook)();
  (*entry->action)();
  (*table[index])();
}
