/* The narrow unsigned types stay unsigned when they are promoted, unlike in ISO C.
   RUN: %status 3 %old --run %s
   RUN: %status 0 %cem -w --run %s
*/
unsigned char byte = 1;
unsigned short half = 1;
unsigned long whole = 1;
main() { return whole - 2 > 0 ? (byte - 2 > 0) + 2 * (half - 2 > 0) : 4; }
