; `lin`, `lni` and `fil` keep the place in the source at addresses 0 and 4.
; RUN: %status 110 %cem --run %s
; RUN: %status 110 %cem --run --native %s
 mes 2,2,4
name
 rom "a.p\000"
 exp $_m_a_i_n
 pro $_m_a_i_n,0
 fil name
 lin 12
 lni
 loe 0
 lae 4
 loi 4
 loi 1
 adi 2
 ret 2
 end
