// A signature lists as much of a record as a calling convention can ask about.
// RUN: %cem -mem48 %s -o - | FileCheck %s

struct Quartet {
  struct { double x, y; } points[2];
};
// CHECK-LABEL: pro $quartet
// CHECK-NEXT:  mes 102,"v({32.8,f8@0,f8@8,f8@16,f8@24})"
void quartet(struct Quartet value) {}

union Overlaid {
  double array[3];
  struct { double x, y, z; } named;
};
// CHECK-LABEL: pro $overlaid
// CHECK-NEXT:  mes 102,"v({24.8,f8@0,f8@8,f8@16,union})"
void overlaid(union Overlaid value) {}

struct Eight { int items[8]; };
// CHECK-LABEL: pro $eight
// CHECK-NEXT:  mes 102,"v({32.4,i4@0,{{.*}},i4@28})"
void eight(struct Eight value) {}

struct Nine { int items[9]; };
// CHECK-LABEL: pro $nine
// CHECK-NEXT:  mes 102,"v({36.4})"
void nine(struct Nine value) {}

struct Huge { char bytes[1000000000]; };
// CHECK-LABEL: pro $huge
// CHECK-NEXT:  mes 102,"v({1000000000.1})"
void huge(struct Huge value) {}

struct Field { float real; int bits : 12; };
// CHECK-LABEL: pro $field
// CHECK-NEXT:  mes 102,"v({8.4,f4@0,u1@{{[0-9]}}:12,u1@{{[0-9]}}:0})"
void field(struct Field value) {}

struct Open { float first; float rest[]; };
// CHECK-LABEL: pro $open
// CHECK-NEXT:  mes 102,"v({4.4,f4@0,flexible})"
void open(struct Open value) {}
