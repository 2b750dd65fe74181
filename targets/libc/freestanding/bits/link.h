/* Hides glibc's header of this name, whose vector types would keep out all of <link.h>. It describes only
   the registers that an auditing library sees. */
