// Each fault is reported once, at its own place, and reading goes on.
// RUN: not %cem -P %s 2>&1 | FileCheck %s --implicit-check-not='{{[0-9]}}: error:'

// CHECK: [[@LINE+1]]:14: error: duplicate macro parameter 'x'
#define a(x, x)
// CHECK: [[@LINE+1]]:13: error: expected ')' after the macro's parameters
#define b(x y)
// CHECK: [[@LINE+1]]:14: error: '#' is not followed by a macro parameter
#define c(x) #y
// CHECK: [[@LINE+1]]:13: error: '##' cannot end a macro's replacement
#define d x ##
// CHECK: [[@LINE+1]]:16: error: no ')' closes this '__VA_OPT__'
#define e(...) __VA_OPT__(
// CHECK: [[@LINE+1]]:9: error: expected a macro's name after '#define'
#define 1
// CHECK: [[@LINE+1]]:8: error: 'defined' cannot be a macro's name
#undef defined

#define join(x, y) x ## y
// CHECK: [[@LINE+1]]:1: error: pasting forms 'x+', which is not a valid token
join(x, +)
// CHECK: [[@LINE+1]]:1: error: macro 'join' takes 2 arguments, but is given 3
join(x, y, z)

// CHECK: [[@LINE+1]]:8: error: expected a value in the condition, but the line ends
#if 1 +
// CHECK: [[@LINE+1]]:9: error: division by zero in the condition
#elif 1 / 0
// CHECK: [[@LINE+1]]:7: error: '1.5' is not an integer constant
#elif 1.5
// CHECK: [[@LINE+1]]:7: error: function-like macro 'absent' is not defined
#elif absent(1)
// CHECK: [[@LINE+1]]:7: error: the preprocessor cannot evaluate 'sizeof'
#elif sizeof(int) == 2
#else
// CHECK: [[@LINE+1]]:2: error: '#else' after '#else'
#else
#endif
// CHECK: [[@LINE+1]]:2: error: '#endif' without '#if'
#endif

// CHECK: [[@LINE+1]]:2: error: unknown directive '#defnie'; did you mean '#define'?
#defnie x
// CHECK: [[@LINE+1]]:7: error: expected a line number
#line x
// CHECK: [[@LINE+1]]:2: error: #error it's too late
#error it's   too late
// CHECK: [[@LINE+1]]:2: error: unterminated conditional
#if 1
