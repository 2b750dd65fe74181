// A smaller order is offered where there is one, and it is valid C.
// RUN: %cem -marm --emit=layout %s | FileCheck %s --implicit-check-not=smaller

// CHECK-LABEL: struct only_tail_padding
struct only_tail_padding { int a; char b; };

// CHECK-LABEL: struct flexible
// CHECK:       A smaller order takes 12 bytes:
// CHECK-NEXT:  b, d, a, c, rest
struct flexible { char a; int b; char c; int d; int rest[]; };

// Sorting by alignment would leave the room behind `b` empty.
// CHECK-LABEL: struct over_aligned
// CHECK:       A smaller order takes 8 bytes:
struct over_aligned { short a; _Alignas(4) char b; int c; char d; };

// CHECK-LABEL: struct fields
// CHECK:       A smaller order takes 2 bytes:
struct fields { char a : 5, b : 5, c : 3, d : 3; };

// CHECK-LABEL: struct many
// CHECK:       A smaller order takes 40 bytes:
struct many { char a; double b; char c; int d; char e; double f; char g; short h; double i; short j; };
