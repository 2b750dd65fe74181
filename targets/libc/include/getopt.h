/* Command-line options of one letter (POSIX). */
#pragma once

extern char* optarg;
extern int optind, opterr, optopt;

int getopt(int, char* __const__*, __const__ char*);
