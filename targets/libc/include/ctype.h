/* Character handling (C17 7.4). */
#pragma once

#include <bits/base.h>

int isalnum(int);
int isalpha(int);
int iscntrl(int);
int isdigit(int);
int isgraph(int);
int islower(int);
int isprint(int);
int ispunct(int);
int isspace(int);
int isupper(int);
int isxdigit(int);
int tolower(int);
int toupper(int);

#ifdef __CEM_C99
int isblank(int);
#endif

#if defined(__CEM_POSIX) || !defined(__STDC__)
int isascii(int);
int toascii(int);
#define _tolower(letter) ((letter) - 'A' + 'a')
#define _toupper(letter) ((letter) - 'a' + 'A')
#endif
