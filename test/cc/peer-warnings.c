// Every warning that GCC lists for C is known.
// REQUIRES: gcc
// RUN: gcc --help=c --help=common | grep -oE '^  -W[a-z0-9+-]+ ' > %t.options
// RUN: %cem-cc -fsyntax-only @%t.options %s 2>&1 | not grep unknown
int unit;
