// Macros that compute may hand a list on thousands of times.
// RUN: %cem -E %s | FileCheck %s
// CHECK: int count = 1000 ;
#define TEN(x) x x x x x x x x x x
#define HAND1(x) x
#define HAND8(x) HAND1(HAND1(HAND1(HAND1(HAND1(HAND1(HAND1(HAND1(x))))))))
#define HAND64(x) HAND8(HAND8(HAND8(HAND8(HAND8(HAND8(HAND8(HAND8(x))))))))
#define HAND512(x) HAND64(HAND64(HAND64(HAND64(HAND64(HAND64(HAND64(HAND64(x))))))))
#define HAND4096(x) HAND512(HAND512(HAND512(HAND512(HAND512(HAND512(HAND512(HAND512(x))))))))
#define DROP(x)
#define EXPAND_AND_DROP(x) DROP(x)
int count = 1000 EXPAND_AND_DROP(HAND4096(TEN(TEN(TEN(two words)))));
