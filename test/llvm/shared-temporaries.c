// The records that calls take and give share their room.
// RUN: %cem-cc -S %s -o - | FileCheck %s
// CHECK: subq ${{[12]?[0-9][0-9]}}, %rsp
struct wide { long a, b, c; } step(struct wide);
#define FOUR(x) step(step(step(step(x))))
#define ROUND value = FOUR(FOUR(value)); { value = step((struct wide){1}); }
void run(struct wide value) { ROUND ROUND ROUND ROUND ROUND ROUND ROUND ROUND }
