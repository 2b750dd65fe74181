#include <sgtty.h>

#include "../internal.h"

static int control(int file, int request, void* argument) {
  if (__monitor(MonitorControl, file, request, argument) == -1) return -1;
  if (request == TIOCGETP) *(struct sgttyb*)argument = (struct sgttyb){.sg_flags = ECHO | CRMOD | ANYP};
  return 0;
}

int ioctl(int file, int request, void* argument) { return control(file, request, argument); }
int gtty(int file, struct sgttyb* modes) { return control(file, TIOCGETP, modes); }
int stty(int file, struct sgttyb* modes) { return control(file, TIOCSETP, modes); }
