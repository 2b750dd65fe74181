; EM without any of cem's messages runs too: sizes that only the program knows, a stack that it looks at,
; frames that it walks, traps that it catches, and a jump out of a procedure.
; RUN: %status 42 %run %s < /dev/null
; RUN: %status 42 %cem -O2 --run --native %s

 mes 2,2,2
size
 con 4
pair
 con 30,2
total
 con 0
target
 bss 6,0,0
 exp $_m_a_i_n
 pro $_m_a_i_n,2
way
 rom *1
 loc 4
 stl -2
 lae pair           ; 30 + 2
 loe size
 los 2
 adi 2
 lor 1              ; doubled
 loi 2
 loe pair+2
 adi
 ste total
 lpi $catch
 sig
 asp 2
 loc 32767          ; less 26
 inc
 asp 2
 lae way
 loi 2
 ste target
 lor 1
 ste target+2
 lxl 0
 ste target+4
 lxl 0
 cal $inner
 loc 1
 ret 2
1
 loe total
 ret 2
 end 2

 pro $catch,0
 loe total
 loc 26
 sbi 2
 ste total
 rtt
 end 0

 pro $inner,0       ; plus the 4 in the outer frame
 loe total
 lxl 1
 lof -2
 adi 2
 ste total
 gto target
 end 0
