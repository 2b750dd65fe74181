#pragma once

// All that a program needs to act as the compiler. The driver is built in layers, each a library that uses
// only those before it:
//   options/      reads a command line into Options
//   compilation/  takes one input to EM, names and writes outputs, and runs a program in the interpreter
//   native/       starts cem-llvm and the platform's linker
//   ../tools/     compares models, and draws layouts
//   dispatch/     chooses among those jobs
//   cc/, ack/     the command lines of `cc` and of ACK's passes
//   main/         the programs, whose common frame is here

#include <functional>
#include <span>
#include <string>

#include "frontend/driver/compilation/outputs.h"
#include "frontend/driver/dispatch/dispatch.h"

namespace cem {

using MainFunction = std::function<int(std::span<const std::string> arguments)>;

/// The frame of every `main`: runs `body` on a large stack with the arguments after the program's name, and
/// turns a failure into a message and status 1.
int runMain(int argc, char** argv, const MainFunction& body);

}  // namespace cem
