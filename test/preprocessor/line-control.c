// RUN: %cem -P %s | FileCheck %s

#define here __FILE__ __LINE__
// CHECK: line-control.c" [[@LINE+1]]
here
// CHECK: line-control.c" 100
#line 100
here
// CHECK: "a\\b.c" 200
#line 200 "a\\b.c"
here
// CHECK: "a\\b.c" 10
#010
here
// CHECK: "c.c" 401
# 400 "c.c"

here
// CHECK: "d.c" 500
#define place 500 "d.c"
#line place
here
