#pragma once

// clang-format off

/// EM's instructions in the order of their compact codes: the name, the OperandClass, the Flow, what is popped
/// (top first) and what is pushed. Each letter is one value:
///
///   w  a word           n  as many bytes as the operand says       s  a conversion's source
///   d  two words        p  a pointer                               t  a conversion's target
///   ?  an amount that only the running program knows
#define CEM_EM_INSTRUCTIONS(ROW) \
  ROW(Aar, OptionalSize, Next,   "pnp", "p")  /* address of an array element */ \
  ROW(Adf, OptionalSize, Next,   "nn",  "n")  /* add floats */ \
  ROW(Adi, OptionalSize, Next,   "nn",  "n")  /* add signed */ \
  ROW(Adp, Offset,       Next,   "p",   "p")  /* add a constant to a pointer */ \
  ROW(Ads, OptionalSize, Next,   "np",  "p")  /* add an integer to a pointer */ \
  ROW(Adu, OptionalSize, Next,   "nn",  "n")  /* add unsigned */ \
  ROW(And, OptionalSize, Next,   "nn",  "n")  /* bitwise and */ \
  ROW(Asp, Offset,       Next,   "n",   "")   /* pop bytes, or push if negative */ \
  ROW(Ass, OptionalSize, Next,   "?",   "")   /* the same, by a popped amount */ \
  ROW(Beq, Label,        Branch, "ww",  "")   /* branch if equal */ \
  ROW(Bge, Label,        Branch, "ww",  "")   /* branch if greater or equal */ \
  ROW(Bgt, Label,        Branch, "ww",  "")   /* branch if greater */ \
  ROW(Ble, Label,        Branch, "ww",  "")   /* branch if less or equal */ \
  ROW(Blm, SizeOrZero,   Next,   "pp",  "")   /* copy a block */ \
  ROW(Bls, OptionalSize, Next,   "npp", "")   /* copy a block of a popped size */ \
  ROW(Blt, Label,        Branch, "ww",  "")   /* branch if less */ \
  ROW(Bne, Label,        Branch, "ww",  "")   /* branch if unequal */ \
  ROW(Bra, Label,        Jump,   "",    "")   /* jump */ \
  ROW(Cai, None,         Call,   "p",   "")   /* call through a pointer */ \
  ROW(Cal, Procedure,    Call,   "",    "")   /* call */ \
  ROW(Cff, None,         Next,   "wws", "t")  /* float to float */ \
  ROW(Cfi, None,         Next,   "wws", "t")  /* float to signed */ \
  ROW(Cfu, None,         Next,   "wws", "t")  /* float to unsigned */ \
  ROW(Cif, None,         Next,   "wws", "t")  /* signed to float */ \
  ROW(Cii, None,         Next,   "wws", "t")  /* signed to signed */ \
  ROW(Ciu, None,         Next,   "wws", "t")  /* signed to unsigned */ \
  ROW(Cmf, OptionalSize, Next,   "nn",  "w")  /* compare floats */ \
  ROW(Cmi, OptionalSize, Next,   "nn",  "w")  /* compare signed */ \
  ROW(Cmp, None,         Next,   "pp",  "w")  /* compare pointers */ \
  ROW(Cms, OptionalSize, Next,   "nn",  "w")  /* compare bits for equality */ \
  ROW(Cmu, OptionalSize, Next,   "nn",  "w")  /* compare unsigned */ \
  ROW(Com, OptionalSize, Next,   "n",   "n")  /* complement */ \
  ROW(Csa, OptionalSize, Case,   "pn",  "")   /* jump by index */ \
  ROW(Csb, OptionalSize, Case,   "pn",  "")   /* jump by search */ \
  ROW(Cuf, None,         Next,   "wws", "t")  /* unsigned to float */ \
  ROW(Cui, None,         Next,   "wws", "t")  /* unsigned to signed */ \
  ROW(Cuu, None,         Next,   "wws", "t")  /* unsigned to unsigned */ \
  ROW(Dch, None,         Next,   "p",   "p")  /* the caller's local base */ \
  ROW(Dec, None,         Next,   "w",   "w")  /* subtract one */ \
  ROW(Dee, Global,       Next,   "",    "")   /* decrement a global */ \
  ROW(Del, Local,        Next,   "",    "")   /* decrement a local */ \
  ROW(Dup, Size,         Next,   "n",   "nn") /* duplicate */ \
  ROW(Dus, OptionalSize, Next,   "?",   "")   /* duplicate a popped size */ \
  ROW(Dvf, OptionalSize, Next,   "nn",  "n")  /* divide floats */ \
  ROW(Dvi, OptionalSize, Next,   "nn",  "n")  /* divide signed */ \
  ROW(Dvu, OptionalSize, Next,   "nn",  "n")  /* divide unsigned */ \
  ROW(Exg, OptionalSize, Next,   "nn",  "nn") /* exchange */ \
  ROW(Fef, OptionalSize, Next,   "n",   "nw") /* split into fraction and exponent */ \
  ROW(Fif, OptionalSize, Next,   "nn",  "nn") /* multiply, split at the point */ \
  ROW(Fil, Global,       Next,   "",    "")   /* set the source file */ \
  ROW(Gto, Global,       Leave,  "",    "")   /* jump out of procedures */ \
  ROW(Inc, None,         Next,   "w",   "w")  /* add one */ \
  ROW(Ine, Global,       Next,   "",    "")   /* increment a global */ \
  ROW(Inl, Local,        Next,   "",    "")   /* increment a local */ \
  ROW(Inn, OptionalSize, Next,   "wn",  "w")  /* test a bit of a set */ \
  ROW(Ior, OptionalSize, Next,   "nn",  "n")  /* bitwise or */ \
  ROW(Lae, Global,       Next,   "",    "p")  /* address of a global */ \
  ROW(Lal, Local,        Next,   "",    "p")  /* address of a local */ \
  ROW(Lar, OptionalSize, Next,   "?",   "")   /* load an array element */ \
  ROW(Ldc, DoubleWord,   Next,   "",    "d")  /* constant of two words */ \
  ROW(Lde, Global,       Next,   "",    "d")  /* load two words of a global */ \
  ROW(Ldf, Offset,       Next,   "p",   "d")  /* load two words at an offset */ \
  ROW(Ldl, Local,        Next,   "",    "d")  /* load two words of a local */ \
  ROW(Lfr, Size,         Next,   "",    "n")  /* load the last call's result */ \
  ROW(Lil, Local,        Next,   "",    "w")  /* load through a local pointer */ \
  ROW(Lim, None,         Next,   "",    "w")  /* load the mask of ignored traps */ \
  ROW(Lin, Count,        Next,   "",    "")   /* set the source line */ \
  ROW(Lni, None,         Next,   "",    "")   /* advance the source line */ \
  ROW(Loc, Word,         Next,   "",    "w")  /* constant */ \
  ROW(Loe, Global,       Next,   "",    "w")  /* load a global */ \
  ROW(Lof, Offset,       Next,   "p",   "w")  /* load a word at an offset */ \
  ROW(Loi, ObjectSize,   Next,   "p",   "n")  /* load through a pointer */ \
  ROW(Lol, Local,        Next,   "",    "w")  /* load a local */ \
  ROW(Lor, Register,     Next,   "",    "p")  /* load a machine register */ \
  ROW(Los, OptionalSize, Next,   "?",   "")   /* load a popped size */ \
  ROW(Lpb, None,         Next,   "p",   "p")  /* local base to argument base */ \
  ROW(Lpi, Procedure,    Next,   "",    "p")  /* pointer to a procedure */ \
  ROW(Lxa, Count,        Next,   "",    "p")  /* an enclosing argument base */ \
  ROW(Lxl, Count,        Next,   "",    "p")  /* an enclosing local base */ \
  ROW(Mlf, OptionalSize, Next,   "nn",  "n")  /* multiply floats */ \
  ROW(Mli, OptionalSize, Next,   "nn",  "n")  /* multiply signed */ \
  ROW(Mlu, OptionalSize, Next,   "nn",  "n")  /* multiply unsigned */ \
  ROW(Mon, None,         Next,   "?",   "")   /* call the system */ \
  ROW(Ngf, OptionalSize, Next,   "n",   "n")  /* negate a float */ \
  ROW(Ngi, OptionalSize, Next,   "n",   "n")  /* negate signed */ \
  ROW(Nop, None,         Next,   "",    "")   /* nothing */ \
  ROW(Rck, OptionalSize, Next,   "pn",  "n")  /* trap if out of range */ \
  ROW(Ret, SizeOrZero,   Leave,  "n",   "")   /* return */ \
  ROW(Rmi, OptionalSize, Next,   "nn",  "n")  /* signed remainder */ \
  ROW(Rmu, OptionalSize, Next,   "nn",  "n")  /* unsigned remainder */ \
  ROW(Rol, OptionalSize, Next,   "wn",  "n")  /* rotate left */ \
  ROW(Ror, OptionalSize, Next,   "wn",  "n")  /* rotate right */ \
  ROW(Rtt, None,         Leave,  "",    "")   /* return from a trap handler */ \
  ROW(Sar, OptionalSize, Next,   "?",   "")   /* store an array element */ \
  ROW(Sbf, OptionalSize, Next,   "nn",  "n")  /* subtract floats */ \
  ROW(Sbi, OptionalSize, Next,   "nn",  "n")  /* subtract signed */ \
  ROW(Sbs, OptionalSize, Next,   "pp",  "n")  /* subtract pointers */ \
  ROW(Sbu, OptionalSize, Next,   "nn",  "n")  /* subtract unsigned */ \
  ROW(Sde, Global,       Next,   "d",   "")   /* store two words in a global */ \
  ROW(Sdf, Offset,       Next,   "pd",  "")   /* store two words at an offset */ \
  ROW(Sdl, Local,        Next,   "d",   "")   /* store two words in a local */ \
  ROW(Set, OptionalSize, Next,   "w",   "n")  /* a set with one bit */ \
  ROW(Sig, None,         Next,   "p",   "p")  /* exchange the trap handler */ \
  ROW(Sil, Local,        Next,   "w",   "")   /* store through a local pointer */ \
  ROW(Sim, None,         Next,   "w",   "")   /* store the mask of ignored traps */ \
  ROW(Sli, OptionalSize, Next,   "wn",  "n")  /* shift signed left */ \
  ROW(Slu, OptionalSize, Next,   "wn",  "n")  /* shift unsigned left */ \
  ROW(Sri, OptionalSize, Next,   "wn",  "n")  /* shift signed right */ \
  ROW(Sru, OptionalSize, Next,   "wn",  "n")  /* shift unsigned right */ \
  ROW(Ste, Global,       Next,   "w",   "")   /* store in a global */ \
  ROW(Stf, Offset,       Next,   "pw",  "")   /* store a word at an offset */ \
  ROW(Sti, ObjectSize,   Next,   "pn",  "")   /* store through a pointer */ \
  ROW(Stl, Local,        Next,   "w",   "")   /* store in a local */ \
  ROW(Str, Register,     Next,   "p",   "")   /* store in a machine register */ \
  ROW(Sts, OptionalSize, Next,   "?",   "")   /* store a popped size */ \
  ROW(Teq, None,         Next,   "w",   "w")  /* 1 if zero */ \
  ROW(Tge, None,         Next,   "w",   "w")  /* 1 if not negative */ \
  ROW(Tgt, None,         Next,   "w",   "w")  /* 1 if positive */ \
  ROW(Tle, None,         Next,   "w",   "w")  /* 1 if not positive */ \
  ROW(Tlt, None,         Next,   "w",   "w")  /* 1 if negative */ \
  ROW(Tne, None,         Next,   "w",   "w")  /* 1 if not zero */ \
  ROW(Trp, None,         Call,   "w",   "")   /* raise a trap */ \
  ROW(Xor, OptionalSize, Next,   "nn",  "n")  /* bitwise exclusive or */ \
  ROW(Zeq, Label,        Branch, "w",   "")   /* branch if zero */ \
  ROW(Zer, OptionalSize, Next,   "",    "n")  /* zero bytes */ \
  ROW(Zge, Label,        Branch, "w",   "")   /* branch if not negative */ \
  ROW(Zgt, Label,        Branch, "w",   "")   /* branch if positive */ \
  ROW(Zle, Label,        Branch, "w",   "")   /* branch if not positive */ \
  ROW(Zlt, Label,        Branch, "w",   "")   /* branch if negative */ \
  ROW(Zne, Label,        Branch, "w",   "")   /* branch if not zero */ \
  ROW(Zre, Global,       Next,   "",    "")   /* clear a global */ \
  ROW(Zrf, OptionalSize, Next,   "",    "n")  /* floating zero */ \
  ROW(Zrl, Local,        Next,   "",    "")   /* clear a local */

/// The pseudo-instructions in the order of their compact codes, each with its arguments: `n` an integer, `d` a
/// data label, `p` a procedure and `v` any value. A last letter may be followed by `?` (optional) or `*` (any
/// number).
#define CEM_EM_PSEUDOS(ROW) \
  ROW(Bss, "nvn") /* a block filled with one value */ \
  ROW(Con, "vv*") /* initialised data */ \
  ROW(End, "n?")  /* ends a procedure */ \
  ROW(Exa, "d")   /* external data */ \
  ROW(Exc, "nn")  /* exchanges two runs of earlier lines */ \
  ROW(Exp, "p")   /* external procedure */ \
  ROW(Hol, "nvn") /* as bss, and addressed by plain numbers */ \
  ROW(Ina, "d")   /* internal data */ \
  ROW(Inp, "p")   /* internal procedure */ \
  ROW(Mes, "nv*") /* a message to later passes */ \
  ROW(Pro, "pn?") /* starts a procedure */ \
  ROW(Rom, "vv*") /* read-only data */

// clang-format on
