/* There are four ways to set the line.
   RUN: %old -P %s | FileCheck %s
   CHECK: 100 "{{.*}}line-control.c"
   CHECK: 200 "first.c"
   CHECK: 300 "first.c"
   CHECK: 400 "second.c"
*/
#line 100
__LINE__ __FILE__
#line 200 "first.c"
__LINE__ __FILE__
#300
__LINE__ __FILE__
#400 "second.c"
__LINE__ __FILE__
