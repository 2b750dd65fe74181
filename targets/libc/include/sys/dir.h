/* The records that a program for -std=v7 reads from a folder. A name of the full length has no null after it.
 */
#pragma once

#ifndef DIRSIZ
#define DIRSIZ 14
#endif

struct direct {
  unsigned short d_ino;
  char d_name[DIRSIZ];
};
