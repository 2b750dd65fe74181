// A macro may be defined again only in the same words (C17 6.10.3).
// RUN: %cem -P %s 2>&1 | FileCheck %s --implicit-check-not=warning:

#define same(x) (x + 1)
#define same( x )   (x /* one */ + 1) // again

#define size 1
// CHECK: [[@LINE+2]]:9: warning: macro 'size' redefined with a different replacement
// CHECK: [[@LINE-2]]:9: note: the previous definition is here
#define size 2

// CHECK: [[@LINE+1]]:9: warning: macro 'same' redefined with different parameters
#define same(y) (y + 1)

// CHECK: [[@LINE+1]]:9: warning: redefining the built-in macro '__LINE__'
#define __LINE__ 0

#undef size
#undef size
#define size 3
