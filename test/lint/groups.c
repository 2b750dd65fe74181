// A warning answers to its group, to its own name, and to the name that the other compiler has for it.
// RUN: %cem -fsyntax-only -Werror %s
// RUN: %cem -fsyntax-only -Wall %s 2>&1 | FileCheck %s --implicit-check-not=warning:
// RUN: %cem -fsyntax-only -Wall -Wunused -Wno-unsequenced -Werror %s
// RUN: %cem -fsyntax-only -Wextra -Wno-sequence-point -Wno-unused -Werror %s
// RUN: not %cem -fsyntax-only -Wunused-parameter -Werror %s
// RUN: %cem -fsyntax-only -Wimplicit-fallthrough=3 -Werror %s
int twice(int i, int spare) { return i++ + i++; }
// CHECK: [[@LINE-1]]:{{.*}} [-Wsequence-point]
