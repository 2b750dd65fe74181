/* Moves large parts of the static C and C++ libraries, which a compilation does not run, from between those
   that it does. A pattern that matches nothing does no harm. */
SECTIONS {
  .text.rare : {
    *libstdc++.a:*locale*.o(.text .text._*)
    *libstdc++.a:*facets.o(.text .text._*)
    *libstdc++.a:*_members*.o(.text .text._*)
    *libstdc++.a:*stream-inst.o(.text .text._*)
    *libstdc++.a:*wstring-inst.o(.text .text._*)
    *libstdc++.a:floating_*.o(.text .text._*)
    *libstdc++.a:cp-demangle.o(.text .text.*)
    *libc.a:*printf*.o(.text)
    *libc.a:*scanf*.o(.text)
    *libc.a:*conv*.o(.text)
    *libc.a:strto*_l.o(.text)
    *libc.a:*ftime_l.o(.text)
  }
} INSERT AFTER .fini;
