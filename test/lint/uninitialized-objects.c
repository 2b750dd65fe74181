// An array can be read before it is set, and so can what a pointer to 'const' is given.
// RUN: %expect -Wall %s
#include <string.h>
void show(const int *), fill(int *), copy(int *, const int *);
int element(void) { int a[4]; return a[1]; }          // warning: 'a' is used uninitialized
void shown(void) { int n; show(&n); }                 // warning: 'n' is used uninitialized
void appended(void) { char s[8]; strcat(s, "a"); }    // warning: 's' is used uninitialized
int itself(void) { int n = n; return n; }             // warning: 'n' is used uninitialized
struct pair { int first, second; };
struct pair whole(void) { struct pair p; return p; }  // warning: 'p' is used uninitialized
int half(void) { struct pair p; p.first = 1; return p.second; }  // warning: 'p.second' is used uninitialized
struct pair partly(void) { struct pair p; p.first = 1; return p; }
int through(void) { struct pair p; fill(&p.first); return p.second; }
int excused(int c) { int n = n; if (c) n = 1; return n; }
int filled(void) { int a[4]; fill(a); show(a); return a[1]; }
void both(void) { int n; copy(&n, &n); }
int later(void) {
  int a[4], sum = 0;
  for (int i = 0; i < 4; i++) { if (i) sum += a[i - 1]; a[i] = i; }
  return sum;
}
