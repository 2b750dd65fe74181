#include "../stdio/stream.h"

unsigned long __instructionUnknown(const char* instruction) {
  if (__flushStreams) __flushStreams();
  __print(stderr, "the program reached the instruction '%s', which is not modelled\n", instruction);
  __abortProgram();
}
