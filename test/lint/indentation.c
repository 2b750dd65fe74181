// Layout that says other than the syntax.
// RUN: %expect -Wall -Wextra %s
void act(void);
void misleading(int n) {
  if (n)
    act();
    act();  // warning: as if the 'if' guarded it
  while (n--) act(); act();  // warning: as if the 'while' guarded it
  for (n = 0; n < 3; n++);  // warning: the whole body of the 'for'
    act();
  if (n) ;  // warning: empty body
  if (n) act(); else;  // warning: the whole body of the 'else'
}

void plain(int n) {
  if (n)
    act();
  act();
  while (n--);
  act();
  if (n)
  act();
  act();
}
