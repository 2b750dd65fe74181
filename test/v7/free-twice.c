/* To free a block twice, or what is no block, does no harm.
   RUN: %v7 --run %s
*/
char *malloc();
int fixed[2] = {-1, -1};
char *blocks[100];

main() {
  int i, j;
  for (i = 0; i < 100; i++) blocks[i] = malloc(4);
  for (i = 0; i < 200; i++) free(blocks[i % 100]);
  free(&fixed[1]);
  for (i = 0; i < 100; i++) {
    blocks[i] = malloc(4);
    for (j = 0; j < i; j++)
      if (blocks[j] == blocks[i]) return 1;
  }
  return fixed[0] != -1;
}
