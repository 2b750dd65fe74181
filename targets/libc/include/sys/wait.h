/* Waiting for child processes (POSIX). */
#pragma once

#include <bits/wait_status.h>
#include <sys/types.h>

pid_t wait(int*);
pid_t waitpid(pid_t, int*, int);
