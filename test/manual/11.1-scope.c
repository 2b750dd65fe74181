/* An inner declaration may reuse the name of a typedef, until its block ends.
   RUN: %old --run %s
*/
typedef double distance;
main() {
  {
    auto int distance = 3;
    if (distance * 2 != 6) return 1;
  }
  {
    distance distance;
    return sizeof distance != sizeof(double);
  }
}
