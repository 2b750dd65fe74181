/* The System V name for the memory functions of <stdlib.h>. */
#pragma once

#include <stdlib.h>
