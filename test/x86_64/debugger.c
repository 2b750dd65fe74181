// gdb sees scopes, variable arrays, thread-local and overaligned variables, and results, in both versions of DWARF.
// REQUIRES: gdb
// DEFINE: %{gdb} = gdb -batch -nx -ex 'break inner' -ex run -ex next -ex next -ex next -ex 'info locals' -ex 'print own' \
// DEFINE:   -ex finish -ex 'whatis nothing' %t | FileCheck %s
// RUN: %cem-cc --backend=direct -g %s -o %t && %{gdb}
// RUN: %cem-cc --backend=direct -gdwarf-4 -ffunction-sections %s -o %t && %{gdb}

_Thread_local short own = -3;

// CHECK: inner (length=2, letter=120 'x') at {{.*}}debugger.c:[[@LINE+2]]
static long double inner(int length, char letter) {
  _Alignas(64) int aligned = 9;
  {
    int row[length];
    row[0] = row[1] = letter;
    // CHECK: row = {120, 120}
    // CHECK: aligned = 9
    return row[1] + aligned + 0.5;
  }
}

// CHECK: = -3
// CHECK: Value returned is {{.*}} = 129.5
// CHECK: type = void (void)
void nothing(void) {}
int main(void) { return inner(2, 'x') != 129.5; }
