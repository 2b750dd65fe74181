// What -S writes is EM, which goes on to an object as assembly would.
// RUN: %cem-cc -mavr -S %s -o %t.s && %cem-cc -mavr -c %t.s -o %t.o && %cem-cc -mavr %t.o -o %t && %status 2 %t
int main(void) { return sizeof(int); }
