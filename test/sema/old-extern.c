/* In old C, `extern` in a block declares a name for the rest of the file.
RUN: %cem -std=cem -fsyntax-only %s
RUN: not %cem -fsyntax-only %s 2>&1 | FileCheck %s
CHECK: error: use of undeclared identifier 'total'
*/
first() { extern total; return total; }
second() { return total; }
