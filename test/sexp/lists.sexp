; Each S-expression comes back on a line of its own, with single blanks, and the empty list as NIL.
; RUN: %cem -x sexp %s | FileCheck --match-full-lines --strict-whitespace %s
(  a   (b	c)
   ((d)) )
; CHECK:(a (b c) ((d)))
() NIL (() NIL nil)
; CHECK-NEXT:NIL
; CHECK-NEXT:NIL
; CHECK-NEXT:(NIL NIL nil)
(a . b) (a . (b . (c . ()))) (a b . c)
; CHECK-NEXT:(a . b)
; CHECK-NEXT:(a b c)
; CHECK-NEXT:(a b . c)
(a #| a #| nested |# comment |# b #;(dropped form) c)
; CHECK-NEXT:(a b c)
