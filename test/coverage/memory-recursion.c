// Functions that call each other in turn take a line each in the report on memory.
// RUN: %cem -mavr --run --report-memory %s 2>&1 | FileCheck %s
int odd(int n);
int even(int n) { return n == 0 || odd(n - 1); }
int odd(int n) { return n != 0 && even(n - 1); }
int main(void) { return !even(200); }

// CHECK:      {{^  6}} in even{{$}}
// CHECK-NEXT: {{^  600}} in odd at {{.*}}:5 (100 times)
// CHECK-NEXT: {{^  600}} in even at {{.*}}:4 (100 times)
// CHECK-NEXT: in main
