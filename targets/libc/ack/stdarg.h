/* For cem-ack. The list is a pointer into the arguments, as ACK's is, and ACK's header lacks va_copy. */

#include "../freestanding/stdarg.h"
