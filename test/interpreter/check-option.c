// How --check reads its list of rules.
// DEFINE: %{run} = %cem -mem22 -w --run %s

// A list keeps the defaults, and the last word on a rule counts, also in a later option.
// RUN: %status 134 %{run} --check=no-signed-overflow 2>&1 | FileCheck %s --check-prefix=STOPS
// RUN: %status 134 %{run} --check=no-negative-shift --check=negative-shift 2>&1 | FileCheck %s --check-prefix=STOPS
// RUN: %{run} --check=negative-shift,no-negative-shift --check
// STOPS: left shift of a negative value: -4 << 2 [--check=negative-shift]

// A rule that the dialect lacks holds if it is asked for by name.
// RUN: %{run} -std=gnu89 --check=shift
// RUN: %status 134 %{run} -std=gnu89 --check=negative-shift 2>&1 | FileCheck %s --check-prefix=STOPS

// RUN: %status 1 %{run} --check=shift,no-shfit 2>&1 | FileCheck %s --check-prefix=UNKNOWN -DNAME=shfit
// RUN: %status 1 %{run} --check=shift, 2>&1 | FileCheck %s --check-prefix=UNKNOWN -DNAME=
// UNKNOWN: error: --check has no rule '[[NAME]]'; its rules are signed-overflow, shift,

int value = -4;
int main(void) { return value << 2 != -16; }
