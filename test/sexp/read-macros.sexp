; RUN: %cem -x sexp %s | FileCheck --match-full-lines %s
'a `(b ,c ,@d) #'f
; CHECK: (quote a)
; CHECK-NEXT: (quasiquote (b (unquote c) (unquote-splicing d)))
; CHECK-NEXT: (function f)
#s((id:var id 1) #f #true #(1 2))
; CHECK-NEXT: #s((id:var id 1) #f #t #(1 2))
