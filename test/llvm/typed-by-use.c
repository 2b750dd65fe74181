// LLVM sees pointers as pointers, signed arithmetic as nsw, and calls with their real types.
// RUN: %cem -mhost --emit=llvm %s -o - | FileCheck %s --implicit-check-not=inttoptr --implicit-check-not=bitcast
// RUN: %cem -mhost -fwrapv --emit=llvm %s -o - | FileCheck %s --check-prefix=WRAP --implicit-check-not=nsw

struct node {
  struct node *next;
  double weight;
};

// CHECK-LABEL: define {{.*}}double @second_weight(ptr
// CHECK:       load ptr
// CHECK:       load double
double second_weight(struct node *list) { return list->next->weight; }

// CHECK-LABEL: @sum(i32
// CHECK:       add nsw i32
// WRAP:        add i32
int sum(int a, int b) { return a + b; }

// CHECK-LABEL: @choose(
// CHECK:       phi ptr
struct node *choose(int first, struct node *list) { return first ? 0 : list; }

// CHECK-LABEL: @narrow(
// CHECK:       call signext i8 @pick(i16 zeroext 7, float
signed char pick(unsigned short, float);
int narrow(void) { return pick(7, 1); }
