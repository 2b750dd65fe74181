// A replacement is rescanned with the text after it, but no macro expands inside itself (C17 6.10.3.4).
// RUN: %cem -P %s | FileCheck %s --match-full-lines

#define self self + 1
#define ping pong
#define pong ping
// CHECK: 1: self + 1 ping pong
1: self ping pong

#define twice(x) x x
#define alias twice
// CHECK: 2: a a twice;
2: alias(a) alias;

// A name that was passed over stays so, even where its macro is no longer active.
#define same(x) x
// CHECK: 3: self + 1
3: same(same(self))
#define open same(open
// CHECK: 4: open
4: open)

// A macro is active no longer once its last token has been read.
#define odd(n) n even
#define even(n) n odd
// CHECK: 5: 1 2 3 even
5: odd(1)(2)(3)

#define nothing
#define later(macro) macro nothing
// CHECK: 6: twice (b)
// CHECK: 7: b b
6: later(twice)(b)
7: same(later(twice)(b))

// CHECK: 8: (c, d) (c, d)
8: twice
   /* The parenthesis may be lines away. */ ((c,
   d))

// An expansion is never a directive.
// CHECK: # define not_defined
// CHECK: not_defined
nothing # define not_defined
not_defined
