/* The types of the system calls (V7, POSIX). */
#pragma once

#include <bits/base.h>
#include <bits/file_types.h>
#include <bits/time_types.h>

typedef int pid_t;
typedef unsigned mode_t;
typedef unsigned uid_t;
typedef unsigned gid_t;
typedef unsigned nlink_t;
typedef unsigned long dev_t;
#ifdef __CEM_V7__
typedef unsigned short ino_t;
#else
typedef unsigned long ino_t;
#endif
typedef long blksize_t;
typedef long blkcnt_t;
typedef long suseconds_t;
typedef unsigned long useconds_t;

#if defined(__CEM_POSIX) || !defined(__STDC__)
typedef long daddr_t;
typedef char* caddr_t;
#endif

#ifdef __CEM_POSIX
typedef unsigned char u_char;
typedef unsigned short u_short;
typedef unsigned u_int;
typedef unsigned long u_long;
#endif
