/* Code of the 1978 language walks on from a parameter, and calls functions as it likes. */
/*
RUN: %cem -mem22 -std=cem -w --run --check %s
*/
sum(count) {
  int *next = &count, total = 0;
  while (count--) total += *++next;
  return total;
}

first(text, unused) char *text; { return *text; }

main() { return sum(3, 1, 2, 4) != 7 || first("a") != 'a'; }
