/* The system calls of V7 and a few later ones (POSIX). */
#pragma once

#include <getopt.h>
#include <sys/types.h>

#define STDIN_FILENO 0
#define STDOUT_FILENO 1
#define STDERR_FILENO 2

#define F_OK 0
#define X_OK 1
#define W_OK 2
#define R_OK 4

extern char** environ;

ssize_t read(int, void*, size_t);
ssize_t write(int, __const__ void*, size_t);
off_t lseek(int, off_t, int);
int close(int);
int dup(int);
int dup2(int, int);
int pipe(int*);
int isatty(int);
int ftruncate(int, off_t);

int access(__const__ char*, int);
int link(__const__ char*, __const__ char*);
int unlink(__const__ char*);
int chown(__const__ char*, uid_t, gid_t);
void sync(void);
int rmdir(__const__ char*);
int chdir(__const__ char*);
char* getcwd(char*, size_t);

pid_t fork(void);
int execl(__const__ char*, __const__ char*, ...);
int execle(__const__ char*, __const__ char*, ...);
int execlp(__const__ char*, __const__ char*, ...);
int execv(__const__ char*, char* __const__*);
int execve(__const__ char*, char* __const__*, char* __const__*);
int execvp(__const__ char*, char* __const__*);
void _exit(int) __CEM_NORETURN;
pid_t getpid(void);
pid_t getppid(void);
uid_t getuid(void);
uid_t geteuid(void);
gid_t getgid(void);
gid_t getegid(void);
int setuid(uid_t);
int setgid(gid_t);
int nice(int);

unsigned alarm(unsigned);
int pause(void);
unsigned sleep(unsigned);
int usleep(useconds_t);

int brk(void*);
void* sbrk(__INTPTR_TYPE__);
void swab(__const__ void*, void*, ssize_t);
