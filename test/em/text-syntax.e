; The text reader takes what hand-written EM uses, and the writer gives it back in one form.
; RUN: %cem %s -o - | FileCheck %s --match-full-lines
; RUN: %cem %s -o %t.k && %cem %t.k -o - | FileCheck %s --match-full-lines
# 1 "left by a preprocessor"
 mes 2, 2 , 2*2-2

table
 con (1+2)*3, -7/2, 7%4, - 4, table+2*2, table-2   ; CHECK: con 9,-3,3,-4,table+4,table-2
 con 255U1, -1I1, 70000 I4, 5U, 1.5e-3F8           ; CHECK: con 255U1,-1I1,70000I4,5U2,1.5e-3F8
 con 18446744073709551615U8                        ; CHECK: con 18446744073709551615U8
 rom "a;b\n", 'no end', 'end\000', "\101\q\""      ; CHECK: rom "a;b\n",'no end',"end","Aq\""
.007
 bss 4,0,1
; CHECK: .7

 pro $main,?     ; CHECK: pro $main
 loc 1
 loc 2
 exc 1,1
; CHECK-NEXT: loc 2
; CHECK-NEXT: loc 1
 loc 2
 adi             ; CHECK: adi
 zeq *70000      ; CHECK-NEXT: zeq *70000
70000
 lae @"odd name.1"+2  ; CHECK: lae @"odd name.1"+2
 cal $"x$y"           ; CHECK: cal $"x$y"
 ret 0
 end 0
