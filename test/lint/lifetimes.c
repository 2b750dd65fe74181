// The address of a local variable must not outlive it.
// RUN: %expect -Wall %s
int *kept;
void use(int *);
int *returned(void) {
  int n = 1, *p = &n;
  return p;  // warning: 'p' holds the address of the local variable 'n'
}
int *literal(void) { return (int[]){1}; }           // warning: the address of a compound literal
void global(void) { int n; kept = &n; }             // warning: is stored where it outlives
void result(int **out) { int n; *out = &n; }        // warning: is stored where it outlives
void lent(void) { int n; kept = &n; use(0); kept = 0; }
int ended(int c) {
  int *p = 0;
  if (c) { int n = 1; p = &n; }
  return *p;  // warning: whose block has ended
}
int elsewhere(int c, int *q) {
  int *p = q;
  if (c) { int n = 1; p = &n; use(p); } else { use(p); }
  p = q;
  return *p;
}
