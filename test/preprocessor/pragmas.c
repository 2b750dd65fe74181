// RUN: %cem --emit=tokens -Wall %s 2>%t | FileCheck %s
// RUN: FileCheck %s --check-prefix=WARN --implicit-check-not=warning: <%t

// The parser is told only the limit that results.
// CHECK:      pack(2)
// CHECK-NEXT: pack(1)
// CHECK-NEXT: pack(1)
// CHECK-NEXT: pack(4)
// CHECK-NEXT: pack(2)
// CHECK-NEXT: pack(0)
#pragma pack(2)
#pragma pack(push, outer, 1)
#pragma pack(push)
#define packing(n) _Pragma(#n)
packing(pack(4))
#pragma pack(pop, outer)
#pragma pack()

// CHECK-NEXT: weak
// CHECK-NEXT: identifier alias
// CHECK-NEXT: punctuator =
// CHECK-NEXT: identifier target
// CHECK-NEXT: punctuator ;
#pragma weak alias = target

// CHECK-NEXT: number 2
// CHECK-NEXT: number 1
#define value 1
#pragma push_macro("value")
#undef value
#define value 2
value
#pragma pop_macro("value")
value

// An argument that is dropped has no effect.
// CHECK-NOT: pack
#define drop(x)
#define pass(x) drop(x)
pass(_Pragma("pack(8)"))

// WARN: [[@LINE+1]]:14: warning: expected an alignment of 1, 2, 4, 8 or 16
#pragma pack(3)
// WARN: [[@LINE+1]]:{{.*}} warning: no '#pragma pack(push)' matches
#pragma pack(pop)
// WARN: [[@LINE+1]]:9: warning: unknown pragma 'mystery'
#pragma mystery
#pragma STDC FP_CONTRACT OFF
