/* realloc takes a block that has just been freed, also when the program is linked later.
   RUN: %v7 --run %s
   RUN: %v7 -c %s -o %t.k && %cem --run %t.k
*/
char *malloc(), *realloc(), *strcpy();

main() {
  char *text, *other;
  text = strcpy(malloc(300), "kept");
  other = malloc(1);
  free(text);
  free(other);
  other = malloc(1);
  text = realloc(text, 600);
  return strcmp(text, "kept") != 0 || malloc(300) == text;
}
