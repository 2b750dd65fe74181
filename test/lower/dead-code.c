// Code that cannot run and inline functions that are not used leave no trace, not even a name.
// RUN: %cem %s -o - | FileCheck %s --implicit-check-not=absent
// CHECK: cal $present
void absent(void), present(void);
static inline void absentInline(void) { absent(); }
void check(int value) {
  if (sizeof(int) == 1) absent();
  while (0) absent();
  0 && (absent(), 1);
  switch (2) { case 1: absent(); case 2: break; default: absent(); }
  present();
  return;
  absent();
}
