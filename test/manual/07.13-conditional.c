/* Both arms may be assignments, or structs.
   RUN: %old --run %s
*/
struct pair { int x, y; } first = {1, 2}, second = {3, 4}, chosen;
main() {
  int a = 0, b = 0;
  a ? a = 5 : b = 6;
  b ? a = 7 : b = 8;
  chosen = a == 7 ? second : first;
  return !(a == 7 && b == 6 && chosen.y == 4);
}
