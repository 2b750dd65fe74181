// Files link although each uses numbered labels ahead of their definitions: a case table, a string that is the
// end of a later one, and on 32-bit machines a wide constant.
// DEFINE: %{ack} = %ack -O -Rcpp=%cem-ack -Rcem=%cem-ack
// REQUIRES: ack
// RUN: rm -rf %t && mkdir %t && cd %t
// RUN: %{ack} -mem22 -DNAME=first -c.m %s -o first.m && %{ack} -mem22 -DNAME=second -DMAIN -c.m %s -o second.m
// RUN: %ack -mem22 -.c first.m second.m -o program && %ackdir/bin/int program
// RUN: %{ack} -mcpm -DNAME=first -c %s -o first.o && %{ack} -mcpm -DNAME=second -DMAIN -c %s -o second.o
// RUN: %ack -mcpm -.c first.o second.o -o program
// RUN: %{ack} -mlinux386 -DNAME=first -c %s -o first.o && %{ack} -mlinux386 -DNAME=second -DMAIN -c %s -o second.o
// RUN: %ack -mlinux386 -.c first.o second.o -o program

static const char* tail(void) { return "tail"; }
static const char* whole(void) { return "head and tail"; }

#ifdef _EM_LLSIZE
static volatile long long wide;
#endif

int NAME(int choice) {
#ifdef _EM_LLSIZE
  wide += 0x123456789a;
#endif
  switch (choice) {
    case 0: return *tail();
    case 1: return *whole();
    case 2: return 20;
    case 3: return 31;
    case 4: return 47;
    case 5: return 53;
  }
  return 0;
}

#ifdef MAIN
int first(int);
int main(void) { return first(0) != 't' || second(4) != 47; }
#endif
