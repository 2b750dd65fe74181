// A counter that goes one round too far.
// RUN: %expect -Wall %s
int table[4];
void sum(int *out) {
  for (int i = 0; i <= 4; i++) *out += table[i];  // warning: 'i' reaches 4, but the array has only 4 elements
  for (int i = 0; i < 4; i + 1) ++*out, ++i;      // warning: the step of this loop changes nothing
  for (int i = 0; i < 4; i++) *out += table[i];
  for (int i = 0; i <= 4; i++) *out += i < 4 ? table[i] : 0;
  for (int i = 0; i <= 4; i++) { if (i == 4) break; *out += table[i]; }
  for (int i = 0; i <= 4; i++) out = &table[i];
}
