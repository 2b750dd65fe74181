; RUN: %cem -O --verify %s -o - | FileCheck %s --implicit-check-not=adi --implicit-check-not=cmi
 mes 2,2,2
 mes 100,"i2.2l4.2q8.2p2.2f4.2d8.2 left"

; CHECK-LABEL: pro $short_forms
; CHECK:      ine count
; CHECK-NEXT: zre count+2
; CHECK-NEXT: lol 0
; CHECK-NEXT: lof 6
; CHECK-NEXT: ret 2
 exp $short_forms
 pro $short_forms,0
 mes 3,0,2,2,1
 mes 3
 loe count
 loc 1
 adi 2
 ste count
 loc 0
 lae count
 adp 2
 sti 2
 lol 0
 adp 2
 loc 4
 ads 2
 loi 2
 ret 2
 end 0

; CHECK-LABEL: pro $narrowed
; CHECK:      lol 0
; CHECK-NEXT: lol 2
; CHECK-NEXT: mlu 2
; CHECK-NEXT: ret 2
 exp $narrowed
 pro $narrowed,0
 lol 0
 loc 2
 loc 4
 cii
 lol 2
 loc 2
 loc 4
 cii
 mli 4
 loc 4
 loc 2
 cii
 ret 2
 end 0

; CHECK-LABEL: pro $folded
; CHECK:      loc 42
; CHECK-NEXT: ret 2
 exp $folded
 pro $folded,0
 loc 40
 loc 2
 adi 2
 loc 1
 loc 2
 cmi 2
 zlt *1
 ngi 2
1
 ret 2
 end 0

; A volatile access stays as it is, even where its value is not used.
; CHECK-LABEL: pro $volatile
; CHECK:      lae count
; CHECK-NEXT: mes 103
; CHECK-NEXT: loi 2
; CHECK-NEXT: asp 2
 exp $volatile
 pro $volatile,0
 lae count
 mes 103
 loi 2
 asp 2
 ret 0
 end 0
