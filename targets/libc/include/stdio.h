/* Input and output (C17 7.21). */
#pragma once

#include <bits/base.h>

typedef struct __Stream FILE;
typedef long fpos_t;

#define EOF (-1)
#ifdef __CEM_C23
#define __STDC_VERSION_STDIO_H__ 202311L
#define _PRINTF_NAN_LEN_MAX 4
#endif
#if __SIZEOF_POINTER__ == 2
#define BUFSIZ 512
#else
#define BUFSIZ 4096
#endif
#define FOPEN_MAX 16
#define FILENAME_MAX 1024
#define L_tmpnam 20
#define TMP_MAX 10000
#define _IOFBF 0
#define _IOLBF 1
#define _IONBF 2
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2

/* These are constant addresses, which old programs use in initializers. */
extern FILE __stdin, __stdout, __stderr;
#define stdin (&__stdin)
#define stdout (&__stdout)
#define stderr (&__stderr)

FILE* fopen(__const__ char*, __const__ char*);
FILE* freopen(__const__ char*, __const__ char*, FILE*);
int fclose(FILE*);
int fflush(FILE*);
void setbuf(FILE*, char*);

int printf(__const__ char*, ...) __CEM_PRINTF(1, 2);
int fprintf(FILE*, __const__ char*, ...) __CEM_PRINTF(2, 3);
int scanf(__const__ char*, ...) __CEM_SCANF(1, 2);
int fscanf(FILE*, __const__ char*, ...) __CEM_SCANF(2, 3);
int sscanf(__const__ char*, __const__ char*, ...) __CEM_SCANF(2, 3);

int fgetc(FILE*);
int getc(FILE*);
int getchar(void);
int ungetc(int, FILE*);
char* fgets(char*, int, FILE*);
int fputc(int, FILE*);
int putc(int, FILE*);
int putchar(int);
int fputs(__const__ char*, FILE*);
int puts(__const__ char*);
size_t fread(void*, size_t, size_t, FILE*);
size_t fwrite(__const__ void*, size_t, size_t, FILE*);

int fseek(FILE*, long, int);
long ftell(FILE*);
void rewind(FILE*);
void clearerr(FILE*);
int feof(FILE*);
int ferror(FILE*);

#if __STDC_VERSION__ < 201112L
char* gets(char*);
#endif

/* Programs older than the standard use these names for themselves, or declare them with other types. */
#ifdef __STDC__
int remove(__const__ char*);
int rename(__const__ char*, __const__ char*);
FILE* tmpfile(void);
char* tmpnam(char*);
int setvbuf(FILE*, char*, int, size_t);
int sprintf(char*, __const__ char*, ...) __CEM_PRINTF(2, 3);
int vprintf(__const__ char*, __builtin_va_list) __CEM_PRINTF(1, 0);
int vfprintf(FILE*, __const__ char*, __builtin_va_list) __CEM_PRINTF(2, 0);
int vsprintf(char*, __const__ char*, __builtin_va_list) __CEM_PRINTF(2, 0);
int fgetpos(FILE*, fpos_t*);
int fsetpos(FILE*, __const__ fpos_t*);
void perror(__const__ char*);
#else
#define _NFILE FOPEN_MAX
#endif

#ifdef __CEM_C99
int snprintf(char*, size_t, __const__ char*, ...) __CEM_PRINTF(3, 4);
int vsnprintf(char*, size_t, __const__ char*, __builtin_va_list) __CEM_PRINTF(3, 0);
int vscanf(__const__ char*, __builtin_va_list) __CEM_SCANF(1, 0);
int vfscanf(FILE*, __const__ char*, __builtin_va_list) __CEM_SCANF(2, 0);
int vsscanf(__const__ char*, __const__ char*, __builtin_va_list) __CEM_SCANF(2, 0);
#endif

#if defined(__CEM_POSIX) || !defined(__STDC__)
FILE* fdopen(int, __const__ char*);
int fileno(FILE*);
FILE* popen(__const__ char*, __const__ char*);
int pclose(FILE*);
#endif

#ifdef __CEM_POSIX
#include <bits/file_types.h>
#ifndef _VA_LIST_DEFINED
#define _VA_LIST_DEFINED
typedef __builtin_va_list va_list;
#endif
#define P_tmpdir "/tmp"
int fseeko(FILE*, off_t, int);
off_t ftello(FILE*);
int getw(FILE*);
int putw(int, FILE*);
ssize_t getline(char**, size_t*, FILE*);
ssize_t getdelim(char**, size_t*, int, FILE*);
int dprintf(int, __const__ char*, ...) __CEM_PRINTF(2, 3);
int vdprintf(int, __const__ char*, __builtin_va_list) __CEM_PRINTF(2, 0);
#endif

#ifdef _GNU_SOURCE
int asprintf(char**, __const__ char*, ...) __CEM_PRINTF(2, 3);
int vasprintf(char**, __const__ char*, __builtin_va_list) __CEM_PRINTF(2, 0);
#endif
