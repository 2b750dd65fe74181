#pragma once

#include "em/module.h"
#include "frontend/driver/options/options.h"
#include "utils/support/process.h"

namespace cem {

/// `--emit=llvm`, `asm`, `obj` and `exe`.
int emitNative(const Options& options);

/// The executable that `--run --native` would run.
ScratchFile linkNativeProgram(const Options& options);

/// `--run --native`. The process becomes the program, so this returns only by an exception.
int runNative(const Options& options);

/// For what only LLVM can make. Throws Error if the options demand the other.
void refuseDirectBackEnd(const Options& options);

/// Whether cem-llvm was built.
bool hasCodeGenerator();

/// The start of a command that has cem-llvm make IR, assembly or an object as the options ask.
/// Throws Error if cem was built without LLVM.
Command codeGenerator(const Options& options, Emit product);

/// Has such a command translate one module of the model `host`.
ScratchFile generateCode(Command generator, const em::Module& module,
                         const Diagnostics::Printer& printer = {});

/// Tells the front end of a native target how code will be made, and defines the macros by which a program
/// learns of that. `level` is what follows `-O`.
void announceCodeOptions(Options& options, char level);

/// The options for the front end on the way to LLVM, which is better off without the EM optimiser.
Options frontEndOptions(Options options);

}  // namespace cem
