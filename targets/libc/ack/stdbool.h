/* For cem-ack. ACK's header makes bool an int, which does not turn other values into 1. */

#include "../freestanding/stdbool.h"
