// RUN: %cem -P %s | FileCheck %s --match-full-lines

#define empty
#define rest(first, ...) [first|__VA_ARGS__]
// CHECK: [a|b, (c, d)] [a|]
rest(a, b, (c, d)) rest(a)

// GNU: the arguments may have a name, and ', ##' drops the comma if they are left out.
#define say(format, values...) print(format, ## values)
#define only(...) print(0, ## __VA_ARGS__)
// CHECK: print(a) print(a,) print(a, b, c) print(0) print(0,d)
say(a) say(a,) say(a, b, c) only() only(d)

// '__VA_OPT__' asks whether the arguments expand to anything.
#define call(...) f(0 __VA_OPT__(, (1),) __VA_ARGS__)
// CHECK: f(0 , (1), a) f(0 ) f(0 )
call(a) call() call(empty)

#define glue(x, ...) x ## __VA_OPT__(_ ## x y) ## z
#define quote(...) #__VA_OPT__(<__VA_ARGS__>)
#define edge(x, ...) __VA_OPT__(p x ## x) ## q
// CHECK: a_a yz az "<1>" "" p q
glue(a, 1) glue(a) quote(1) quote() edge(, 1)
