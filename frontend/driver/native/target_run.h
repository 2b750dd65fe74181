#pragma once

// Runs a program of another processor here: under QEMU, Node or simavr.

#include "frontend/driver/options/options.h"
#include "utils/support/process.h"

namespace cem {

/// The source that a program needs if its simulator is to show its output and its status. Most need none.
std::optional<Input> simulatorSupport(const TargetChoice& target);

/// Whether the bytes are those of a linked program, and not of an object or a source.
bool isLinkedProgram(std::string_view bytes);

/// Turns this process into the program, or into what runs it. Throws Error if it cannot.
[[noreturn]] void becomeTargetProgram(const Options& options, const ScratchFile& program,
                                      const std::vector<std::string>& arguments);

}  // namespace cem
