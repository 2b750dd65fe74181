/* Terminal modes (V7). The calls succeed on a terminal and fail on anything else, but change no mode. */
#pragma once

struct sgttyb {
  char sg_ispeed;
  char sg_ospeed;
  char sg_erase;
  char sg_kill;
  int sg_flags;
};

#define TANDEM 01
#define CBREAK 02
#define LCASE 04
#define ECHO 010
#define CRMOD 020
#define RAW 040
#define ODDP 0100
#define EVENP 0200
#define ANYP 0300
#define XTABS 06000

#define TIOCGETP (('t' << 8) | 8)
#define TIOCSETP (('t' << 8) | 9)
#define TIOCSETN (('t' << 8) | 10)

int gtty(int, struct sgttyb*);
int stty(int, struct sgttyb*);
int ioctl(int, int, void*);
