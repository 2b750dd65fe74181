/* `end` lies above all data, and not above the heap.
   RUN: %v7 --run %s
*/
extern char end[], _sobuf[];
char zeros[100], *sbrk();

main() { return end < zeros + 100 || end < _sobuf + 512 || sbrk(0) < end; }
