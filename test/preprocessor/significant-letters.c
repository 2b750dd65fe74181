// -M cuts names short, but not the language's own words.
// RUN: %cem -P -M4 %s | FileCheck %s

// CHECK: unsigned 1 abcd{{[[:space:]]+}}9
#define length 1
#if defined lengthy
unsigned lengths abcdef
#endif
__LINE__
