// A change needs a sequence point between it and any other use of its variable.
// RUN: %expect -Wall -Wextra %s
int pair(int, int), cells[9];
int twice(int i) { i = i++ + 1; return i; }                     // warning: 'i' is changed twice
int indexed(int i) { return cells[i] = i++; }                   // warning: 'i' is changed and read
int passed(int i) { return pair(i++, i++); }                    // warning: 'i' is changed twice

int ordered(int i) { i = pair(i++, 0); i = (i++, i); return i++ && i ? i++ : i--; }
