#include <fcntl.h>
#include <sgtty.h>

#include "../internal.h"

static int control(int file, int request, void* argument) {
  if (request == FIOCLEX || request == FIONCLEX)
    return __monitor(MonitorFileControl, file, F_SETFD, request == FIOCLEX ? FD_CLOEXEC : 0);
  if (__monitor(MonitorControl, file, request, argument) == -1) return -1;
  struct sgttyb* const modes = argument;
  if (request == TIOCSETP || request == TIOCSETN)
    return __monitor(MonitorTerminalModes, file, modes->sg_flags & (ECHO | CBREAK | RAW)) == -1 ? -1 : 0;
  if (request == TIOCGETP)
    *modes = (struct sgttyb){.sg_flags = (int)__monitor(MonitorTerminalModes, file, -1) | CRMOD | ANYP};
  if (request == TIOCGETC) *(struct tchars*)argument = (struct tchars){0177, 034, 021, 023, 04, -1};
  return 0;
}

int ioctl(int file, int request, void* argument) { return control(file, request, argument); }
int gtty(int file, struct sgttyb* modes) { return control(file, TIOCGETP, modes); }
int stty(int file, struct sgttyb* modes) { return control(file, TIOCSETP, modes); }

char* ttyname(int file) {
  static char name[] = "/dev/tty";
  return __monitor(MonitorIsTerminal, file) == 1 ? name : NULL;
}

/// No terminal has a line in /etc/ttys.
int ttyslot(void) { return 0; }
