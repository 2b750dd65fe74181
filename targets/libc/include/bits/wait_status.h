/* The status of a child process, for <stdlib.h> and <sys/wait.h>. */
#pragma once

#define WNOHANG 1

#define WTERMSIG(status) ((status) & 0x7f)
#define WEXITSTATUS(status) (((unsigned)(status) >> 8) & 0xff)
#define WSTOPSIG(status) WEXITSTATUS(status)
#define WIFEXITED(status) (WTERMSIG(status) == 0)
#define WIFSTOPPED(status) (WTERMSIG(status) == 0x7f)
#define WIFSIGNALED(status) ((unsigned)(WTERMSIG(status) - 1) < 0x7e)
