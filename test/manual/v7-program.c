/* A program in the style of V7 compiles with the library's headers: it redeclares their functions, has its own
   getline and remove, takes a member of another struct, and walks its arguments.
   RUN: printf 'one\ntwo\n' | %old -w -mem22 --run %s | FileCheck %s
   RUN: printf 'one\ntwo\n' | %old -w -mem48 --run %s | FileCheck %s
   CHECK: 2 lines, 100003, 7
*/
#include <assert.h>
#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <pwd.h>
#include <setjmp.h>
#include <sgtty.h>
#include <signal.h>
#include <stdio.h>
#include <sys/types.h>
#include <sys/stat.h>
#include <sys/timeb.h>
#include <sys/times.h>
#include <time.h>
#include <varargs.h>

extern int errno;
char *malloc(), *sprintf(), *ctime(), *index();
long time(), ftell();
double atof(), sqrt();
FILE *fopen(), *input = stdin;
int (*signal())();
int const, signed, remove;
struct inner { int tag; };
struct outer { int kind; } thing = {7};

getline(line, limit) char *line; { return fgets(line, limit, input) != NULL; }
interrupted() { exit(1); }

long sum(va_alist) va_dcl {
  va_list list;
  long total;
  va_start(list);
  total = va_arg(list, int);
  total += va_arg(list, long);
  total += va_arg(list, double);
  va_end(list);
  return total;
}

main() {
  char *line = malloc((size_t)80);
  if (signal(SIGINT, SIG_IGN) != SIG_IGN) signal(SIGINT, interrupted);
  while (getline(line, 80)) remove++;
  assert(remove > 0);
  printf("%d lines, %D, %d\n", remove, sum(1, 100000L, 2.0), thing.tag);
  exit(0);
}
