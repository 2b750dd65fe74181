/* The System V name for the memory functions of <string.h>. */
#pragma once

#include <string.h>
