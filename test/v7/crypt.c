/* The hashes are those of libxcrypt, and `encrypt` undoes its own work.
   RUN: %v7 -O --run %s | FileCheck %s
   CHECK:      abJnggxhB/yWI
   CHECK-NEXT: ./Una9Fi.seRo
   CHECK-NEXT: Z9kMZsfyEBX66
   CHECK-NEXT: 0 1
*/
char *crypt();
char key[64] = {1, 0, 1, 1}, block[64] = {0, 1}, original[64] = {0, 1};

main() {
  puts(crypt("password", "ab"));
  puts(crypt("", "./"));
  puts(crypt("longer than eight", "Z9"));
  setkey(key);
  encrypt(block, 0);
  printf("%d ", memcmp(block, original, 64) == 0);
  encrypt(block, 1);
  printf("%d\n", memcmp(block, original, 64) == 0);
  return 0;
}
