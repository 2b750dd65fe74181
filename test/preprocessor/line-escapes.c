// The file's name in `#line` is a string literal, whose escapes are read.
// RUN: %cem -E %s | FileCheck %s
// RUN: %if gcc %{ gcc -E %s | FileCheck %s %}

#line 010 "\x41\102\\c.c"
__LINE__ __FILE__
// CHECK: 10 "AB\\c.c"
