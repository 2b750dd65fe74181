// A malformed constant gets the same message in a directive as in an expression.
// RUN: not %cem -fsyntax-only %s 2>&1 | FileCheck %s

// CHECK: :[[#@LINE+1]]:{{.*}} error: invalid digit '9' in octal constant
#if 09
#endif
// CHECK: :[[#@LINE+1]]:{{.*}} error: invalid suffix 'lul' on integer constant
#if 1lul
#endif
// CHECK: :[[#@LINE+1]]:{{.*}} error: incomplete universal character name
#if L'\u12'
#endif
// CHECK: :[[#@LINE+1]]:{{.*}} error: invalid digit '9' in octal constant
int digit = 09;
// CHECK: :[[#@LINE+1]]:{{.*}} error: invalid suffix 'lul' on integer constant
int suffix = 1lul;
// CHECK: :[[#@LINE+1]]:{{.*}} error: incomplete universal character name
int name = L'\u12';
