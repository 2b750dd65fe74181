; Atoms are written so that reading them again gives the same cells.
; RUN: %cem -x sexp %s > %t
; RUN: FileCheck --match-full-lines %s < %t
; RUN: %cem -x sexp %t | diff %t -
(1 -2 +3 007 #xff #b-101 #o17 123456789012345678901234567890 -9223372036854775808)
; CHECK: (1 -2 3 7 255 -5 15 123456789012345678901234567890 -9223372036854775808)
(2.50 .5 -1e-7 1.5d0)
; CHECK-NEXT: (2.50 .5 -1e-7 1.5d0)
(Case 1+ - a.b é |two words| |12| |NIL| a\(b || a\|b)
; CHECK-NEXT: (Case 1+ - a.b é |two words| |12| |NIL| |a(b| || |a|\||b|)
("q\"b\\" "tab\t\x41\101\u00e9" "two
lines" "; (")
; CHECK-NEXT: ("q\"b\\" "tab\tAAé" "two\nlines" "; (")
(#\a #\( #\Space #\newline #\λ #\u0001 #\;)
; CHECK-NEXT: (#\a #\( #\space #\newline #\λ #\u0001 #\;)
