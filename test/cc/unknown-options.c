// An option that no compiler knows is a mistake. One that only a peer has is not.
// RUN: not %cem-cc -fsyntax-only -fstack-protecter %s 2>&1 | FileCheck %s --check-prefix=FEATURE
// FEATURE: unknown option '-fstack-protecter'; did you mean '-fstack-protector'?
// RUN: %cem-cc -fsyntax-only -Wshadowing %s 2>&1 | FileCheck %s --check-prefix=WARNING
// WARNING: warning: unknown warning option '-Wshadowing'
// RUN: %cem-cc -fsyntax-only -Werror -Wlogical-op -Wthread-safety -Wstrict-overflow=2 -fno-ipa-sra -fno-sanitize=all %s
// RUN: not %cem-cc -fsyntax-only -Werror -fxray-instrument %s 2>&1 | FileCheck %s --check-prefix=IGNORED
// IGNORED: error: '-fxray-instrument' is ignored
int unit;
