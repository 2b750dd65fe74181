// A backslash and newline may stand anywhere, even inside a token (C17 5.1.1.2).
// RUN: %cem --emit=tokens %s | FileCheck %s

// CHECK: [[@LINE+1]]:1: keyword int
in\
\
t
// CHECK-NEXT: number 1e+5
1e\
+5
// CHECK-NEXT: punctuator >>=
>>\
=
// CHECK-NEXT: punctuator ...
..\
.
// CHECK-NEXT: string L"a\n"
L\
"a\\
n"
/\
* a comment *\
/
// a comment too \
   still the comment
// CHECK-NEXT: [[@LINE+4]]:1: number 2
#def\
ine t\
wo 2
two
