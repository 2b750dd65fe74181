// `#if` joins the characters of a constant as sema does, also where the model differs from GCC.
// RUN: %cem -w -fsyntax-only -mem22 -DPAIR=383 -DTRIPLE=0x6263 %s
// RUN: %cem -w -fsyntax-only -mem22 -funsigned-char -DPAIR=639 -DTRIPLE=0x6263 %s
// RUN: %cem -w -fsyntax-only -mhost -DPAIR=639 -DTRIPLE=0x616263 %s

#if '\2\200' - 1 != PAIR || 'abc' != TRIPLE
#error wrong value
#endif
_Static_assert('\2\200' - 1 == PAIR && 'abc' == TRIPLE, "wrong value");
