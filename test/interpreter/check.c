// --check stops at each kind of undefined behaviour, and names the line and the operands.
// DEFINE: %{fails} = %status 134 %cem -mem22 --run --check %s 2>&1 --
// RUN: %{fails} add | FileCheck %s --check-prefix=ADD
// RUN: %{fails} step | FileCheck %s --check-prefix=STEP
// RUN: %{fails} multiply | FileCheck %s --check-prefix=MULTIPLY
// RUN: %{fails} negate | FileCheck %s --check-prefix=NEGATE
// RUN: %{fails} divide | FileCheck %s --check-prefix=DIVIDE
// RUN: %{fails} shift | FileCheck %s --check-prefix=SHIFT
// RUN: %{fails} negative | FileCheck %s --check-prefix=NEGATIVE
// RUN: %cem -mem22 -std=gnu89 --run --check %s -- negative
// RUN: %{fails} real | FileCheck %s --check-prefix=REAL
// RUN: %{fails} null | FileCheck %s --check-prefix=NULL
// RUN: %{fails} odd | FileCheck %s --check-prefix=ODD
// RUN: %{fails} index | FileCheck %s --check-prefix=INDEX
// RUN: %{fails} literal | FileCheck %s --check-prefix=LITERAL
// RUN: %{fails} copy | FileCheck %s --check-prefix=COPY
// RUN: %{fails} twice | FileCheck %s --check-prefix=TWICE
// RUN: %{fails} inner | FileCheck %s --check-prefix=INNER
// RUN: %{fails} global | FileCheck %s --check-prefix=GLOBAL
// RUN: %{fails} past | FileCheck %s --check-prefix=PAST
// RUN: %{fails} after | FileCheck %s --check-prefix=AFTER
//
// Without it, signed arithmetic wraps; and where int is wider, nothing is wrong.
// RUN: %cem -mem22 --run %s -- add | FileCheck %s --check-prefix=WRAPS
// RUN: %cem -mem44 --run --check %s -- add | FileCheck %s --check-prefix=WIDE
// WRAPS: -32768
// WIDE: {{^}}32768
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define WHEN(name) if (strcmp(words[count - 1], name) == 0)

struct Far {
  char gap[100];
  int member;
}* nowhere;
int highest = 32767, lowest = -32767 - 1, sixteen = 16, array[4];
double large = 40000.5;
char* text = "text";

int main(int count, char** words) {
  char* block = malloc(10);
  // ADD: check.c:[[@LINE+1]]:{{[0-9]+}}: trap: signed overflow: 32767 + 1 does not fit in 16 bits
  WHEN("add") printf("%d\n", highest + 1);
  // STEP: check.c:[[@LINE+1]]:{{.*}} -32768 - 1 does not fit
  WHEN("step") lowest--;
  // MULTIPLY: check.c:[[@LINE+1]]:{{.*}} 16 * 16384 does not fit
  WHEN("multiply") highest = sixteen * 16384;
  // NEGATE: check.c:[[@LINE+1]]:{{.*}} -(-32768) does not fit
  WHEN("negate") highest = -lowest;
  // DIVIDE: check.c:[[@LINE+1]]:{{.*}} -32768 / -1 does not fit
  WHEN("divide") highest = lowest / (15 - sixteen);
  // SHIFT: check.c:[[@LINE+1]]:{{.*}} shift out of range: by 16, of a value of 16 bits
  WHEN("shift") highest = 1u << sixteen;
  // NEGATIVE: check.c:[[@LINE+1]]:{{.*}} left shift of a negative value: -16 << 2
  WHEN("negative") highest = -sixteen << 2;
  // REAL: check.c:[[@LINE+1]]:{{.*}} 40000.5 does not fit in a signed integer of 16 bits
  WHEN("real") highest = large;
  // NULL: check.c:[[@LINE+1]]:{{.*}} null pointer access, at offset 100
  WHEN("null") highest = nowhere->member;
  // ODD: check.c:[[@LINE+1]]:{{.*}} misaligned access: 2 bytes
  WHEN("odd") *(int*)(block + 1) = 0;
  // INDEX: check.c:[[@LINE+1]]:{{.*}} array index out of bounds: 4 is not in 0..3
  WHEN("index") array[sixteen / 4] = 0;
  // LITERAL: check.c:[[@LINE+1]]:{{.*}} write to a string literal
  WHEN("literal") text[1] = 'a';
  // COPY: check.c:[[@LINE+2]]:{{.*}} write to a string literal
  // COPY-NEXT: in strcpy
  WHEN("copy") strcpy(text, words[1]);
  // INNER: check.c:[[@LINE+1]]:{{.*}} invalid free: the pointer is at offset 2 of a block of 10 bytes
  WHEN("inner") free(block + 2);
  // GLOBAL: check.c:[[@LINE+1]]:{{.*}} invalid free: {{.*}} did not come from malloc
  WHEN("global") free(array);
  // PAST: check.c:[[@LINE+1]]:{{.*}} heap access out of bounds: write of 1 byte at offset 10 of a block of 10
  WHEN("past") block[10] = 0;

  free(block);
  char* successor = malloc(10);
  // TWICE: check.c:[[@LINE+1]]:{{.*}} double free of a block {{.*}} freed at {{.*}}check.c:[[@LINE-2]]
  WHEN("twice") free(block);
  // AFTER: check.c:[[@LINE+1]]:{{.*}} use after free: read of 1 byte at offset 3
  WHEN("after") highest = block[3];
  free(successor);
  return 0;
}
