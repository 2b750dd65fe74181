/* Terminal modes (V7). The calls fail on anything but a terminal, and change only ECHO, CBREAK and RAW. */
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

/* The special characters. */
struct tchars {
  char t_intrc, t_quitc, t_startc, t_stopc, t_eofc, t_brkc;
};

/* The delays after a newline, a tab, a return, a form feed and a backspace: a mask, then the values under it.
 */
#define NLDELAY 01400
#define NL0 0
#define NL1 0400
#define NL2 01000
#define NL3 01400
#define TBDELAY 06000
#define TAB0 0
#define TAB1 02000
#define TAB2 04000
#define CRDELAY 030000
#define CR0 0
#define CR1 010000
#define CR2 020000
#define CR3 030000
#define VTDELAY 040000
#define FF0 0
#define FF1 040000
#define BSDELAY 0100000
#define BS0 0
#define BS1 0100000
#define ALLDELAY 0177400

#define B0 0
#define B50 1
#define B75 2
#define B110 3
#define B134 4
#define B150 5
#define B200 6
#define B300 7
#define B600 8
#define B1200 9
#define B1800 10
#define B2400 11
#define B4800 12
#define B9600 13
#define EXTA 14
#define EXTB 15

#define TIOCGETD (('t' << 8) | 0)
#define TIOCSETD (('t' << 8) | 1)
#define TIOCHPCL (('t' << 8) | 2)
#define TIOCGETP (('t' << 8) | 8)
#define TIOCSETP (('t' << 8) | 9)
#define TIOCSETN (('t' << 8) | 10)
#define TIOCEXCL (('t' << 8) | 13)
#define TIOCNXCL (('t' << 8) | 14)
#define TIOCSETC (('t' << 8) | 17)
#define TIOCGETC (('t' << 8) | 18)
#define FIOCLEX (('f' << 8) | 1)
#define FIONCLEX (('f' << 8) | 2)

int gtty(int, struct sgttyb*);
int stty(int, struct sgttyb*);
int ioctl(int, int, void*);
