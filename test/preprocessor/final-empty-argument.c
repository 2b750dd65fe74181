// White space before an empty argument at the end of a macro's body goes to the token after the macro's use.
// RUN: %cem -E -P %s | FileCheck %s
#define QUOTE(text) #text
#define SHOW(text) QUOTE(text)
#define BOTH(first, second) first second
// CHECK: "(1 )" "( )" "(1 2)"
SHOW((BOTH(1, ))) SHOW((BOTH(, ))) SHOW((BOTH(1, 2)))
