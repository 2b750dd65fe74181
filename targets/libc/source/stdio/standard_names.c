// For programs that declare the standard streams themselves instead of including <stdio.h>.
#include <stdio.h>

#undef stdin
#undef stdout
#undef stderr

FILE* stdin = &__stdin;
FILE* stdout = &__stdout;
FILE* stderr = &__stderr;
