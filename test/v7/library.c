/* Names that only V7's library has. The symbol table is that of a PDP-11 a.out without text or data.
   RUN: printf '\007\001\0\0\0\0\0\0\014\0\0\0\0\0\001\0_main\0\0\0\042\0\064\022' > %t.out
   RUN: %v7 --run %s -- %t.out < /dev/null | FileCheck %s
   CHECK:      root 0 0
   CHECK-NEXT: EDT GMT+5:30 366
   CHECK-NEXT: 12 56 34 123456
   CHECK-NEXT: 42 1234 0
   CHECK-NEXT: -1
*/
#include <grp.h>

char *ttyname(), *timezone();
struct { char name[8]; int type; unsigned value; } wanted[] = {{"_main"}, {"_mai"}, {""}};

main(count, words) char **words; {
  long number;
  char packed[3];
  printf("%s %d %d\n", getgrgid(0)->gr_name, getgrnam("root")->gr_gid, ttyname(0) != 0);
  printf("%s ", timezone(300, 1));
  printf("%s %d\n", timezone(-330, 0), dysize(80));
  number = 0x123456;
  ltol3(packed, &number, 1);
  number = 0;
  l3tol(&number, packed, 1);
  printf("%x %x %x %lx\n", packed[0], packed[1], packed[2], number);
  nlist(words[1], wanted);
  printf("%o %x %d\n", wanted[0].type, wanted[0].value, wanted[1].type);
  printf("%d\n", mknod("node", 0, 0));
  return 0;
}
