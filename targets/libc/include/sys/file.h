/* The BSD name for the flags of open and lseek. */
#pragma once

#include <fcntl.h>

#define L_SET SEEK_SET
#define L_INCR SEEK_CUR
#define L_XTND SEEK_END
