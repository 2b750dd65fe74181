/* `=+` and its kin assign, also where the operator could be a unary one.
   RUN: %v7 --run %s 2> %t | FileCheck %s
   RUN: FileCheck %s --check-prefix=DOUBT --implicit-check-not=warning: < %t
   CHECK: 12 10 30 7 3 48 24 25 26 10 9 -1
*/
int a = 10;
show() { printf("%d ", a); }
main() {
  a =+ 2; show();
  a =- 2; show();
  a =* 3; show();
  a =/ 4; show();
  a =% 4; show();
  a =<< 4; show();
  a =>> 1; show();
  a =| 1; show();
  a =^ 3; show();
  a =& 15; show();
  /* DOUBT: :[[@LINE+2]]:4: warning: '=-' is taken as '-='
   */
  a=-1; show();
  a = -1; show();
  return 0;
}
