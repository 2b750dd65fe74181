/* A void takes no storage.
   RUN: %old --run %s
*/
main() { return sizeof(void); }
