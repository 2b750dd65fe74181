/* Control of a terminal (V7). */
#pragma once

#include <sgtty.h>
