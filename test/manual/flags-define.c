/* -D defines a macro, as 1 if it has no text, and -U removes a predefined one.
   RUN: %old -P -DTEXT='a = b' -DONE -U_EM_WSIZE -U__LINE__ %s | FileCheck %s
   CHECK: a = b, 1, _EM_WSIZE, 4, __LINE__
*/
TEXT, ONE, _EM_WSIZE, _EM_PSIZE, __LINE__
