// A debugger sees the length of a variable array, a variable in shared room, and a function declared by a typedef.
// REQUIRES: gdb
// RUN: %cem-cc -g %s -o %t
// RUN: gdb -nx -q -batch -ex 'break stop' -ex run -ex up -ex 'p row' -ex 'p inner' -ex 'p *rows' %t | FileCheck %s
// CHECK: = {4, 5}
// CHECK: = {9, 0, 0, 0, 0, 0, 0, 8}
// CHECK: = {1, 2}
typedef void action(void);
action stop;
void stop(void) {}
static void look(int n, int (*rows)[n]) {
  int row[n];
  row[0] = 4, row[1] = 5;
  if (n) {
    int outer[8] = {1};
    if (n) {
      int inner[8] = {9, [7] = 8};
      stop();
    }
  }
}
int main(void) { look(2, (int[1][2]){{1, 2}}); }
