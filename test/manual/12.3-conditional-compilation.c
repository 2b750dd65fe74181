/* #elif and defined choose a group; a comment hides control lines in a skipped group too.
   RUN: %old -P -DTWO %s | FileCheck %s --implicit-check-not=wrong
   CHECK: right
*/
#ifdef ONE
wrong
/*
#else
*/
wrong
#elif defined(ONE) || !defined(TWO)
wrong
#elif defined(TWO) + defined(ONE) == 1
right
#elif 1
wrong
#else
wrong
#endif
