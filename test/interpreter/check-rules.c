// Each rule of --check names itself in its report, and no-NAME turns that rule off and no other.
// DEFINE: %{arithmetic} = no-signed-overflow,no-shift,no-negative-shift,no-float-conversion
// DEFINE: %{access} = no-null,no-alignment,no-index,no-constant-write
// DEFINE: %{heap} = no-heap-bounds,no-use-after-free,no-double-free,no-invalid-free
// DEFINE: %{none} = %{arithmetic},%{access},%{heap}
// DEFINE: %{rule} =
// DEFINE: %{run} = %cem -mem22 -w --run %s
// DEFINE: %{try} = %status 134 %{run} --check -- %{rule} 2>&1 | FileCheck %s -DRULE=%{rule} \
// DEFINE:   && %{run} --check=no-%{rule} -- %{rule} \
// DEFINE:   && %status 134 %{run} --check=%{none},%{rule} -- %{rule} 2>&1 | FileCheck %s -DRULE=%{rule}
// REDEFINE: %{rule} = signed-overflow
// RUN: %{try}
// REDEFINE: %{rule} = shift
// RUN: %{try}
// REDEFINE: %{rule} = negative-shift
// RUN: %{try}
// REDEFINE: %{rule} = float-conversion
// RUN: %{try}
// REDEFINE: %{rule} = null
// RUN: %{try}
// REDEFINE: %{rule} = alignment
// RUN: %{try}
// REDEFINE: %{rule} = index
// RUN: %{try}
// REDEFINE: %{rule} = constant-write
// RUN: %{try}
// REDEFINE: %{rule} = heap-bounds
// RUN: %{try}
// REDEFINE: %{rule} = use-after-free
// RUN: %{try}
// REDEFINE: %{rule} = double-free
// RUN: %{try}
// REDEFINE: %{rule} = invalid-free
// RUN: %{try}

// CHECK: check-rules.c:{{.*}} trap: {{.*}} [--check=[[RULE]]]{{$}}
#include <stdlib.h>
#include <string.h>

#define WHEN(name) if (strcmp(words[count - 1], name) == 0)

struct Far {
  char gap[100];
  char member;
}* nowhere;
struct {
  int array[4], after;
} record;
int highest = 32767, four = 4, result;
double large = 40000.5;
char* text = "text";

int main(int count, char** words) {
  char* block = malloc(10);
  WHEN("signed-overflow") return highest + 1 != -32767 - 1;
  WHEN("shift") return 1u << (4 * four) != 0;
  WHEN("negative-shift") return -four << 2 != -16;
  WHEN("float-conversion") return (int)large != 32767;
  WHEN("null") result = nowhere->member;
  WHEN("alignment") *(int*)(block + 1) = 0;
  WHEN("index") return record.array[four] = 7, record.after != 7;
  WHEN("constant-write") return text[1] = 'a', strcmp(text, "taxt");
  WHEN("heap-bounds") memset(block, 0, 11);
  WHEN("invalid-free") free(block + 2);
  free(block);
  WHEN("use-after-free") result = block[3];
  WHEN("double-free") free(block);
  return 0;
}
