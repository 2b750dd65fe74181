// RUN: env SOURCE_DATE_EPOCH=533918723 %cem -P %s | FileCheck %s --strict-whitespace
// RUN: not env SOURCE_DATE_EPOCH=soon %cem -P %s 2>&1 | FileCheck %s --check-prefix=BAD

// CHECK: "Dec  2 1986" "14:45:23"
// BAD: error: SOURCE_DATE_EPOCH is 'soon'
__DATE__ __TIME__

// An argument is expanded once, however often it is used.
// CHECK: 0 1 1 2
#define twice(x) x x
__COUNTER__ twice(__COUNTER__) __COUNTER__

// CHECK: 0 "builtin-macros.c"
__INCLUDE_LEVEL__ __FILE_NAME__
