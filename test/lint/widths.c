// Whether a warning is due depends on the widths of the model.
// RUN: %cem -mem44 -fsyntax-only -Wextra -Wconversion -Werror %s
// RUN: %cem -mavr -fsyntax-only -Wextra -Wconversion %s 2>&1 | FileCheck %s --implicit-check-not=warning:
int less(int i, unsigned short n) { return i < n; }
// CHECK: [[@LINE-1]]:{{.*}} [-Wsign-compare]
int narrower(long n) { return n; }
// CHECK: [[@LINE-1]]:{{.*}} [-Wconversion]
int large(int n) { return n == 40000; }
// CHECK: [[@LINE-1]]:{{.*}} with 40000 is always false
