// The start of a program that is linked by hand. cem links with `--wrap=main` instead, which leaves this file
// out, so that a debugger knows no `main` but the program's own.
#include <unistd.h>

#include "targets/llvm/runtime/machine.h"

int main(int /*count*/, char** arguments) { cem::native::Machine::instance().run(arguments, environ); }
