/* char is signed, all integers have unsigned forms, an enum is an int, and typedef can redefine a type's name.
   RUN: %old -mem22 --run %s
   RUN: not %cem -fsyntax-only %s
*/
enum colour { red };
void nothing() {}

redefined() {
  typedef long char;
  typedef short double;
  char wide;
  double narrow;
  return sizeof wide == sizeof(long) && sizeof narrow == sizeof(short);
}

main() {
  char plain = 200;
  unsigned char byte = 200;
  unsigned short half = -1;
  unsigned long whole = -1;
  enum colour colour = -1;
  nothing();
  if (plain >= 0 || byte != 200 || half != 65535 || whole >> 31 != 1) return 1;
  return !(sizeof colour == sizeof(int) && colour < 0 && redefined());
}
