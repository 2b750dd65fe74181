// Equal string literals share their bytes, without padding. Static arrays stay apart, and wide strings aligned.
// RUN: %cem-cc -O2 %s -o %t && %t
// RUN: %cem -mhost --emit=llvm %s -o - | FileCheck %s
// CHECK: private unnamed_addr constant [6 x i8] c"equal\00", align 1

const char *volatile first = "equal", *volatile second = "equal";
const void *volatile wide = L"";

int main(void) {
  static const char one[] = "equal", other[] = "equal";
  const char *volatile seen = one;
  return first != second || seen == other || (long)wide % 4 != 0;
}
