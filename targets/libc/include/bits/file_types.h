/* The types that <stdio.h> shares with the system's headers. */
#pragma once

typedef long off_t;
typedef __PTRDIFF_TYPE__ ssize_t;

#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
