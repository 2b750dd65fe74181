 mes 2,4,8
 mes 100,"w4.4s2.2i4.4l8.8q8.8p8.8f4.4d8.8x16.16S.1U.1 sysv host"
 ina frame
frame
 con 102I1,4U1,3U1,2U1,1U1,0U1,0U1,0U1,0U1
 inp $start
 ina started
 pro $start,0
 mes 102,"v()"
 mes 3
 mes 9,0
 loc 1
 ste started
 ret 0
 end 0
 inp $heavier
 pro $heavier,16
 mes 102,"{32.8}({32.8},f4)"
 mes 3,0,8,2,3
 mes 101,8,32,8
 mes 3,40,4,3,4
 mes 3,-4,4,0,13
 mes 3,-16,8,2,12
 mes 3
 mes 9,44
 loc 0
 stl -4
 bra *4
3
 lal 16
 lol -4
 loc 4
 loc 8
 cii
 loc 3
 slu 8
 ads 8
 sdl -16
 lol 40
 loc 4
 loc 8
 cff
 ldl -16
 loi 8
 mlf 8
 ldl -16
 sti 8
 inl -4
4
 lol -4
 loc 3
 blt *3
 lal 8
 ldl 0
 blm 32
 ldl 0
 ret 8
 end 16
 inp $product
 exp $__cem_va_start
 exp $__cem_va_arg
 pro $product,32
 mes 102,"i8(i4,...)"
 mes 3,0,4,0,8
 mes 3,-8,8,0,10
 mes 101,-32,24,8
 mes 3
 ldc 1
 sdl -8
 lal -32
 mes 102,"v(p)"
 cal $__cem_va_start
 asp 8
 bra *4
3
 lal -32
 mes 102,"i4(p)"
 cal $__cem_va_arg
 asp 8
 lfr 4
 loc 4
 loc 8
 cii
 ldl -8
 mli 8
 sdl -8
4
 lol 0
 del 0
 zgt *3
 ldl -8
 ret 8
 end 32
 inp $dense
 pro $dense,0
 mes 102,"i1(i4)"
 mes 3,0,4,0,1
 mes 3
 mes 9,4
 lol 0
.1
 rom *6,1,3,*2,*3,*4,*5
 lae .1
 csa 4
2
 loc 97
 ret 4
3
 loc 98
 ret 4
4
 loc 99
 ret 4
5
 loc 100
 ret 4
6
 loc 63
 ret 4
 end 0
 inp $sparse
 pro $sparse,0
 mes 102,"i1(i8)"
 mes 3,0,8,0,1
 mes 3
 mes 9,8
 ldl 0
.2
 rom *6,4I8,-70000I8,*2,9I8,*3,4000I8,*4,100000I8,*5
 lae .2
 csb 8
2
 loc 119
 ret 4
3
 loc 120
 ret 4
4
 loc 121
 ret 4
5
 loc 122
 ret 4
6
 loc 63
 ret 4
 end 0
 exp $main
.3
 rom 4F4
.4
 rom 0.5F8
.5
 rom 1.5F8
.6
 rom 2.5F8
 exp $absent
.7
 rom "!"
.8
 rom "?"
 exp $strcpy
 ina escape
 exp $_setjmp
 exp $longjmp
 exp $malloc
 exa tentative
.9
 rom "%s %u %u %d %g %lld %lx %d\n"
 exp $printf
 exp $free
 pro $main,140
 mes 102,"i4()"
 mes 101,-4,4,4
 mes 101,-16,8,8
 mes 101,-24,8,8
 mes 101,-32,8,8
 mes 101,-64,32,8
 mes 101,-96,32,8
 mes 101,-128,32,8
 mes 101,-136,8,8
 mes 101,-140,4,4
 mes 3
 mes 9,0
 mes 11
 loc 4
 lal -4
 mes 103
 sti 4
 lal -4
 mes 103
 loi 4
 loc 4
 loc 8
 cii
 ldc 1
 mlu 8
 sdl -16
 lor 1
 sdl -24
 ldl -16
 ldc 1
 sbu 8
 com 8
 ldc -16
 and 8
 mes 105,16
 ass 8
 lor 1
 sdl -32
 loe .3
 zrl -96
 zrl -92
 zrl -88
 zrl -84
 zrl -80
 zrl -76
 zrl -72
 zrl -68
 loc 5
 loc 7
 and 4
 lal -96
 loi 1
 loc -8
 and 4
 ior 4
 lal -96
 sti 1
 loc 2000
 loc 3
 slu 4
 loc 16376
 and 4
 lal -96
 loi 2
 loc -16377
 and 4
 ior 4
 lal -96
 sti 2
 loc 700
 stl -92
 lde .4
 sdl -88
 lde .5
 sdl -80
 lde .6
 sdl -72
 lal -96
 loi 32
 lal -128
 mes 102,"{32.8}({32.8},f4)"
 cal $heavier
 asp 44
 lal -128
 lal -64
 blm 32
 lal -4
 mes 103
 loi 4
 mes 102,"i1(i4)"
 cal $dense
 asp 4
 lfr 4
 ldl -32
 sti 1
 ldc 100000
 mes 102,"i1(i8)"
 cal $sparse
 asp 8
 lfr 4
 ldl -32
 adp 1
 sti 1
 lpi $absent
 zer 8
 cmp
 mes 108,0
 zne *1
 lae .7
 bra *2
1
 lae .8
2
 ldl -32
 adp 2
 mes 102,"p(p,p)"
 cal $strcpy
 asp 16
 lae escape
 mes 102,"i4(p)"
 cal $_setjmp
 asp 8
 lfr 4
 zne *3
 loc 1
 lae escape
 mes 102,"v(p,i4)"
 cal $longjmp
 asp 12
3
 ldl -32
 ldl -16
 mes 102,"p(u8)"
 cal $malloc
 asp 8
 lfr 8
 mes 102,"p(p,p)"
 cal $strcpy
 asp 16
 lfr 8
 sdl -136
 loe started
 loe tentative
 adi 4
 lae frame+1
 mes 104
 loi 8
 loc -7
 loc 30000
 loc 30000
 loc 3
 mes 102,"i8(i4,...,i4,i4,i4)"
 cal $product
 asp 16
 lfr 8
 ldl -40
 lol -60
 lal -64
 loi 2
 loc 3
 sru 4
 loc 2047
 and 4
 lal -64
 loi 1
 loc 7
 and 4
 ldl -136
 lae .9
 mes 102,"i4(p,...,p,u4,u4,i4,f8,i8,i8,i4)"
 cal $printf
 asp 56
 ldl -136
 mes 102,"v(p)"
 cal $free
 asp 8
 loc 0
 stl -140
 ldl -24
 mes 105,0
 str 1
 lol -140
 ret 4
 end 140
tentative
 bss 4,0,1
escape
 bss 200,0,1
started
 bss 4,0,1
 mes 107,frame,"size",9
 mes 107,$start,"constructor",65535
 mes 107,$absent,"weak"
 mes 107,escape,"align",8
 mes 107,$_setjmp,"returns_twice"
 mes 107,$longjmp,"noreturn"
 mes 107,$malloc,"malloc"
 mes 5
