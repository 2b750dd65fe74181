/* A folder is a file of records, with a size and places to seek to, and the empty path is the current folder.
   RUN: rm -rf %t && mkdir %t && cd %t && touch one a-name-of-more-than-fourteen
   RUN: %cem -std=v7 -mpdpv7 %s -o %t.e && %run %t.e | env LC_ALL=C sort | FileCheck %s --match-full-lines
   CHECK:      . same
   CHECK-NEXT: .. same
   CHECK-NEXT: 64 48
   CHECK-NEXT: a-name-of-more
   CHECK-NEXT: one same
*/
#include <stdio.h>
#include <sys/types.h>
#include <sys/dir.h>
#include <sys/stat.h>

long tell();

main() {
  struct direct entry, last;
  struct stat status;
  FILE *stream = fopen("", "r");
  int file = open(".", 0);
  while (fread(&last, sizeof last, 1, stream) == 1) {
    printf("%.14s", last.d_name);
    puts(last.d_name[DIRSIZ - 1] == 0 && stat(last.d_name, &status) == 0 && status.st_ino == last.d_ino ? " same" : "");
  }
  fstat(file, &status);
  lseek(file, 3L * sizeof entry, 0);
  printf("%ld %ld\n", status.st_size, tell(file));
  return read(file, &entry, sizeof entry) != sizeof entry || entry.d_ino != last.d_ino;
}
