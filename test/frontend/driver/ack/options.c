// cem-ack takes the options of ACK's C pass, with ACK's meanings.
// DEFINE: %{pass} = %cem-ack -Vw2.2i2.2p2.2f4.2s2.2l4.2d8.2x8.2 %s %t.k
// DEFINE: %{show} = %cem %t.k -o - | FileCheck %s

// RUN: %{pass} 2>&1 | FileCheck %s --check-prefix=OLD
// OLD: warning: {{.*}}old-style
// RUN: %{pass} -o 2>&1 | count 0
// RUN: %{pass} -a 2>&1 | count 0

// RUN: %{show} --check-prefix=LINES --implicit-check-not='mes 10'
// LINES: mes 2,2,2
// LINES: lin {{[0-9]+}}
// RUN: %{pass} -Lo && %{show} --check-prefix=PLAIN --implicit-check-not='lin '
// PLAIN: pro $twice

// RUN: %{pass} -Lo -p && %{show} --check-prefix=PROFILE
// PROFILE: rom "twice"
// PROFILE: cal $procentry
// PROFILE: cal $procexit
// PROFILE: ret 2

// RUN: %{pass} -Lo -g && %{show} --check-prefix=STABS
// STABS: mes 13,"{{.*}}options.c",100,0
// STABS: mes 12,"twice:F[[INT:[0-9]+]]=r[[INT]];-32768;32767;",36,0,$twice
// STABS: mes 12,"n:p[[INT]]",160,0,0
// A typedef name is described as the type that it stands for.
// STABS: "pairs:G{{[0-9]+}}={{[0-9]+}}=s4first:[[INT]],0,16;second:[[INT]],16,16;;"

int twice(n) int n;
{ return 2 * n; }

typedef struct { int first, second; } Pair;
Pair pairs = {1, 2};
