// RUN: %cem -P %s | FileCheck %s --implicit-check-not=wrong

#define one 1
// CHECK: second
#if 0
wrong
#elif one
second
#elif 1 / 0 (not even read)
wrong
#else
wrong
#endif

// CHECK: third
#ifndef one
#  if 1
wrong
#  else
wrong
#  endif
#elifdef two
wrong
#elifndef two
third
#endif

// In an excluded group only comments, literals and splices can hide a directive.
// CHECK: fourth
#if 0
It's prose, with a #else that is not first on its line.
#nonsense
/*
#else
*/
"/*" '"' // \
#else
text \
#else
wrong
/* A comment
   may come first. */ %: /**/ else
fourth
#endif

// CHECK: [a c]
#define list(x) [x]
list(a
#ifdef two
wrong
#else
c
#endif
)
