/* String handling (C17 7.24). */
#pragma once

#include <bits/base.h>

void* memcpy(void*, __const__ void*, size_t);
void* memmove(void*, __const__ void*, size_t);
void* memset(void*, int, size_t);
int memcmp(__const__ void*, __const__ void*, size_t);
void* memchr(__const__ void*, int, size_t);

char* strcpy(char*, __const__ char*);
char* strncpy(char*, __const__ char*, size_t);
char* strcat(char*, __const__ char*);
char* strncat(char*, __const__ char*, size_t);
int strcmp(__const__ char*, __const__ char*);
int strncmp(__const__ char*, __const__ char*, size_t);
int strcoll(__const__ char*, __const__ char*);
size_t strxfrm(char*, __const__ char*, size_t);
char* strchr(__const__ char*, int);
char* strrchr(__const__ char*, int);
size_t strspn(__const__ char*, __const__ char*);
size_t strcspn(__const__ char*, __const__ char*);
char* strpbrk(__const__ char*, __const__ char*);
char* strstr(__const__ char*, __const__ char*);
char* strtok(char*, __const__ char*);
char* strerror(int);
size_t strlen(__const__ char*);

#if defined(__CEM_POSIX) || defined(__CEM_C23)
void* memccpy(void*, __const__ void*, int, size_t);
char* strdup(__const__ char*);
char* strndup(__const__ char*, size_t);
#endif

#ifdef __CEM_C23
#define __STDC_VERSION_STRING_H__ 202311L
void* memset_explicit(void*, int, size_t);
#define memchr(array, ...) __CEM_FOUND(void, array, memchr(array, __VA_ARGS__))
#define strchr(array, ...) __CEM_FOUND(char, array, strchr(array, __VA_ARGS__))
#define strrchr(array, ...) __CEM_FOUND(char, array, strrchr(array, __VA_ARGS__))
#define strpbrk(array, ...) __CEM_FOUND(char, array, strpbrk(array, __VA_ARGS__))
#define strstr(array, ...) __CEM_FOUND(char, array, strstr(array, __VA_ARGS__))
#endif

#ifdef __CEM_POSIX
#include <strings.h>
char* stpcpy(char*, __const__ char*);
char* stpncpy(char*, __const__ char*, size_t);
size_t strnlen(__const__ char*, size_t);
char* strtok_r(char*, __const__ char*, char**);
char* strsep(char**, __const__ char*);
#endif

#ifdef _GNU_SOURCE
void* mempcpy(void*, __const__ void*, size_t);
void* memmem(__const__ void*, size_t, __const__ void*, size_t);
#endif
