/* The string functions of V7 and BSD. */
#pragma once

#include <bits/base.h>

char* index(__const__ char*, int);
char* rindex(__const__ char*, int);
int bcmp(__const__ void*, __const__ void*, size_t);
void bcopy(__const__ void*, void*, size_t);
void bzero(void*, size_t);
int ffs(int);
int strcasecmp(__const__ char*, __const__ char*);
int strncasecmp(__const__ char*, __const__ char*, size_t);

/* BSD's <strings.h> is where programs of its day found strcpy and its kin. */
#ifndef __STDC__
#include <string.h>
#endif
