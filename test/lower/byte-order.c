// Neither data nor code supposes a byte order: numbers stay whole, and a narrow parameter is moved into place.
// RUN: %cem -mem22 %s -o - | FileCheck %s
// RUN: %cem -mem22 -Vr %s -o - | FileCheck %s --check-prefix=RIGHT
// CHECK:      {{^}}record
// CHECK-NEXT: con 1I1,{{.*}},70000I4,{{16640|16640U2}},1.5F8
// RIGHT:      con 1I1,{{.*}},70000I4,10,1.5F8
struct { char c; long number; unsigned first : 3, second : 5; double real; } record = {1, 70000, 2, 1, 1.5};
// CHECK-LABEL: pro $narrow
// CHECK:       lol 0
// CHECK-NEXT:  lal 0
// CHECK-NEXT:  sti 1
void observe(char *);
void narrow(char c) { observe(&c); }
