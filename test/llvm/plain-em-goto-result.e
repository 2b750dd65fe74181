; A result outlasts `gto`, which is how ACK's `longjmp` gives its value.
; RUN: %status 9 %cem --run %s
; RUN: %status 9 %cem --run --native %s
 mes 2,2,2
 inp $nine
 pro $nine,0
 loc 9
 ret 2
 end
 exp $_m_a_i_n
 pro $_m_a_i_n,0
 mes 11
target
 con *1,0,0
 lor 1
 ste target+2
 lor 0
 ste target+4
 cal $leave
 loc 1
 ret 2
1
 lfr 2
 ret 2
 end
 exp $leave
 pro $leave,0
 cal $nine
 gto target
 end
