// A module gets a copy of cem's printf only if a format needs it, and the code for floats likewise.
// DEFINE: %{pass} = %cem-ack -Vw2.2i2.2p2.2f4.2s2.2l4.2d8.2x8.2 -L -w %s %t.k
// DEFINE: %{show} = %cem %t.k -o - | FileCheck %s --check-prefix
// RUN: %{pass} '-DFORMAT="%%5ld"' && %{show} ACKS
// RUN: %{pass} '-DFORMAT="%%zu"' && %{show} INTEGERS --implicit-check-not=_real
// RUN: %{pass} -DFORMAT=given && %{show} INTEGERS --implicit-check-not=_real
// RUN: %{pass} -DFORMAT=given -Dlong=double && %{show} FLOATS
// RUN: %{pass} '-DFORMAT="%%f"' -Dlong=double && %{show} FLOATS --implicit-check-not=chooseNotation
// RUN: %{pass} -DFORMAT=given -fack-printf && %{show} ACKS
// RUN: not %{pass} '-DFORMAT="%%lld"' -Dfprintf=fscanf 2>&1 | FileCheck %s --check-prefix SCAN

// ACKS: cal $fprintf
// INTEGERS: inp $__ack_fprintf
// FLOATS: _real
// SCAN: ACK's fscanf cannot read '%lld'
int fprintf(void*, const char*, ...);
void* stream(int);

void show(const char* given, long value) { fprintf(stream(1), FORMAT, value); }
