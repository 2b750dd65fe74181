/* Hides glibc's header of this name. Its inline forms of error() need __builtin_va_arg_pack, and the
   functions that <error.h> declares do the same work. */
