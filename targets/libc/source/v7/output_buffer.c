// V7's own buffer for standard output, which its programs hand to setbuf.
#include <stdio.h>

char _sobuf[BUFSIZ];
