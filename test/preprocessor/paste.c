// '##' joins unexpanded operands, of which any may be empty (C17 6.10.3.3).
// RUN: %cem -P %s | FileCheck %s --match-full-lines

#define join(a, b) a ## b
#define three(a, b, c) [a ## b ## c]
#define left 1
#define leftright 2
#define constant 1 ## e ## + ## 3

// CHECK: 2 leftx 1e+3
join(left, right) join(left, x) constant
// CHECK: [abc] [bc] [ac] [ab] [b] []
three(a, b, c) three(, b, c) three(a, , c) three(a, b, ) three(, b, ) three(, , )
// CHECK: a bc d
join(a b, c d)
// CHECK: <<= L"wide" -> 1.5
join(<<, =) join(L, "wide") join(-, >) join(1, .5)

// A '##' that comes from an argument, or from pasting, is no operator.
#define same(x) x
#define hashes # ## #
// CHECK: a ## b c ## d
same(a ## b) c hashes d
