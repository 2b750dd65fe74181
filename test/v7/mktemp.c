/* A pattern can have five Xs.
   RUN: %v7 --run %s | grep -x '/tmp/e[a-z]\{5\}'
*/
char *mktemp();

main() { return puts(mktemp("/tmp/eXXXXX")) < 0; }
