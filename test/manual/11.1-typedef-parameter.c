/* A parameter can have the name of a type. Without a body after it, the name is still that type.
   RUN: %old --run %s
*/
typedef long size;
size half(size), sum(size, int), first(size, ...);

twice(size) int size; { return size + size; }
add(size, other) { return size + other; }
same(size) { return size; }
size half(size whole) { return whole / 2; }

main() { return twice(2) != 4 || add(1, 2) != 3 || same(5) != 5 || half(8) != 4; }
