/* To remove a file without a name only fails.
   RUN: %v7 --run %s
*/
char *temporary;

main() { return unlink(temporary) != -1; }
