#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#include "../internal.h"

#ifdef __CEM_V7__
enum { LongestPassword = 8 };
#else
enum { LongestPassword = 128 };
#endif

/// Reads from the terminal without an echo, or from standard input if there is no terminal.
char* getpass(const char* prompt) {
  static char password[LongestPassword + 1];
  const int terminal = __monitor(MonitorOpen, "/dev/tty", O_RDONLY);
  const int file = terminal != -1 ? terminal : STDIN_FILENO;
  // An interrupt waits, or it would leave the terminal without its echo.
  const long blocked = __monitor(MonitorBlockSignals, SIG_BLOCK, 1L << (SIGINT - 1));
  const int modes = __monitor(MonitorTerminalModes, file, 0);
  __monitor(MonitorWrite, STDERR_FILENO, prompt, lengthOf(prompt));

  size_t length = 0;
  for (char byte; __monitor(MonitorRead, file, &byte, sizeof byte) == 1 && byte != '\n';) {
    if (length < LongestPassword) password[length++] = byte;
  }
  password[length] = '\0';

  if (modes != -1) {
    __monitor(MonitorTerminalModes, file, modes);
    __monitor(MonitorWrite, STDERR_FILENO, "\n", (size_t)1);
  }
  if (terminal != -1) __monitor(MonitorClose, terminal);
  __monitor(MonitorBlockSignals, SIG_SETMASK, blocked);
  return password;
}
