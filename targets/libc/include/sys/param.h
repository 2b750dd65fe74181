/* Parameters of the system (V7, BSD). */
#pragma once

#include <limits.h>
#include <sys/types.h>

#define HZ 60
#define NBBY 8
#define NOFILE 20
#define MAXPATHLEN 1024

#ifdef __STDC__
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#else
#include <bits/v7_parameters.h>
#endif
