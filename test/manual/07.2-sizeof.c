/* sizeof is an unsigned int, even where pointers are wider.
   RUN: %status 2 %old -mem24 --run %s
   RUN: %status 4 %cem -w -mem24 --run %s
*/
main() { return sizeof(char) - 2 > 0 ? sizeof sizeof(char) : 0; }
