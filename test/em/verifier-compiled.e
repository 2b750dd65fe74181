; ACK's compilers, which write `mes 9`, sometimes pop too much. That is no reason to refuse the whole program.
; RUN: %cem --run %s
 mes 2,2,2
 exp $_m_a_i_n
 pro $_m_a_i_n,0
 mes 9,0
 lol 0
 zne *1
 asp 20
1
 loc 0
 ret 2
 end 0
