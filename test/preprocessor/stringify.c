// '#' spells its argument as written, with one space for any white space (C17 6.10.3.2).
// RUN: %cem -P %s | FileCheck %s --match-full-lines --strict-whitespace

#define text(...) #__VA_ARGS__
#define expanded(...) text(__VA_ARGS__)
#define value 42
#define same(x) x
#define gap(x) [a x+b]

// CHECK:"value" "42" ""
text(value) expanded(value) text()
// CHECK:"a + b , c"
text(  a   +/**/b
  , c )
// CHECK:"\"q\\n\" '\\'' \n"
text("q\n" '\'' \n)
// CHECK:"ab [a +b]"
expanded(same(a)same( b ) gap())
// CHECK:"<: %:%:"
text(<: %:%:)
