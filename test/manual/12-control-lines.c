/* Comments may stand within a control line and hide one; an empty line is skipped, and so is what follows the
   arguments.
   RUN: %old -Werror -P %s | FileCheck %s --implicit-check-not=wrong
   CHECK: right
*/
#
# /* nothing */
#	/* over two
   lines */ define NAME right
#ifdef NAME and these words /* and
#else
   this comment */
NAME
#else wrong
wrong
#endif wrong
#undef NAME wrong
#ifndef NAME wrong
#endif
