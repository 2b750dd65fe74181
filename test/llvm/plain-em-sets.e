; Sets whose size only the running program knows, and one that is too wide for an integer.
; RUN: %status 15 %cem --run %s
; RUN: %status 15 %cem --run --native %s
 mes 2,2,2
size
 con 6
 exp $_m_a_i_n
 pro $_m_a_i_n,0
; [40] rotated left by 11 is [3].
 loc 40
 loe size
 set ?
 loc 11
 loe size
 rol ?
 loc 3
 loe size
 inn ?
; [33] without itself is empty.
 loc 33
 loe size
 set ?
 dup 6
 loe size
 com ?
 loe size
 and ?
 loe size
 zer ?
 loe size
 cms ?
 teq
 loc 2
 mli 2
 adi 2
; Each of two wide sets is in their union.
 loc 7999
 set 1000
 loc 5
 set 1000
 ior 1000
 loc 7999
 inn 1000
 loc 12
 mli 2
 adi 2
 ret 2
 end
