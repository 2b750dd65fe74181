// Later dialects say so where they read an assignment otherwise than V7 did.
// RUN: not %cem -fsyntax-only %s 2>&1 | FileCheck %s --implicit-check-not=warning: --implicit-check-not=error:
void change(int a, int* p) {
  // CHECK: :[[@LINE+1]]:5: warning: '=+' is taken as '= +'
  a =+ 2;
  // CHECK: :[[@LINE+1]]:5: error: '=|' is the old spelling of '|='
  a =| 2;
  a=-1, a=*p, p=&a, a =-1;
}
