// ISO C allows a macro to name itself, so the warning has to be asked for.
// RUN: %cem -P -Werror %s
// RUN: %cem -P -Wrecursive-macro %s 2>&1 | FileCheck %s --implicit-check-not=warning:

#define down(n) down(n - 1)
#define address(x) &address
// CHECK: [[@LINE+1]]:1: warning: macro 'down' is used recursively
down(3) address(1)
