// A variable is reported where no path sets it, or where one way of a branch leads to its use for certain.
// RUN: %expect -Wall -Wextra %s
int next(void);
void fill(int *), stop(void) __attribute__((noreturn));
struct pair { int first, second; };

int never(void) { int x; return x; }                                   // warning: 'x' is used uninitialized [
int own_value(void) { int x = x + 1; return x; }                       // warning: 'x' is used uninitialized [
int member(void) { struct pair p; return p.first; }                    // warning: 'p.first' is used uninitialized [
int sum(int n) { int total; while (n--) total += n; return total; }    // warning: 'total' is used uninitialized [
int one_arm(int c) { int x; if (c) x = 1; return x; }                  // warning: on one of the paths
int early_exit(int c) { int x; if (c) goto out; x = 1; out: return x; }  // warning: on one of the paths
int one_case(int c) { int x; switch (c) { case 1: x = 1; break; default: break; } return x; }  // warning: on one of the paths

int both_arms(int c) { int x; if (c) x = 1; else x = 2; return x; }
int by_address(void) { int x; fill(&x); return x; }
int same_test(int c) { int x; if (c) x = 1; next(); if (c) return x; return 0; }
int other_arm_stops(int c) { int x; if (c) x = 1; else stop(); return x; }
int in_condition(int c) { int x; if (c && (x = next()) != 0) return x; return 0; }
int later_round(void) { int last; for (int i = 0; next(); i++) { if (i > 0 && last) return 1; last = i; } return 0; }
int after_loop(void) { int x; for (;;) { if (next()) break; x = 1; } return x; }
int backwards(void) { int x, seen = 0; again: if (seen) return x; x = seen = 1; goto again; }
int dead(void) { int x; if (sizeof(char) == 2) return x; (void)x; return 0; }
