; Reading goes on after an error, and the status is then 1.
; RUN: %status 1 %cem -x sexp %s > %t 2>&1
; RUN: FileCheck %s < %t
(a)) (b)
; CHECK: {{^}}(a)
; CHECK: errors.sexp:[[@LINE-2]]:4: error: this ')' closes nothing
; CHECK: {{^}}(b)
(a . b c)
; CHECK: :[[@LINE-1]]:8: error: expected ')': only one S-expression can follow a dot
(. a)
; CHECK: :[[@LINE-1]]:2: error: a dot can only stand
(#\nonsense)
; CHECK: :[[@LINE-1]]:2: error: unknown character name 'nonsense'
(#z)
; CHECK: :[[@LINE-1]]:2: error: unknown syntax '#z'
(a ')
; CHECK: :[[@LINE-1]]:5: error: expected an S-expression before ')'
(“a”)
; CHECK: :[[@LINE-1]]:2: error: {{.*}}quot
(“a\ b)
; CHECK: :[[@LINE-1]]:2: error: stray typographic left double quote
("\400")
; CHECK: :[[@LINE-1]]:4: error: '\400' does not fit in a byte
("\uD800")
; CHECK: :[[@LINE-1]]:4: error: no character has the code 0xd800
(|“| b)
; CHECK: {{^}}(|“| b)
(never closed
(next form)
; CHECK: :[[@LINE-2]]:1: error: the input ends before the ')' that closes this
; CHECK: :[[@LINE-2]]:1: note: perhaps it is missing before this form
