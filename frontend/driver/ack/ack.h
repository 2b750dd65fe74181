#pragma once

#include <span>
#include <string>

namespace cem {

/// The program `cem-ack`: ACK's preprocessor if it is given one file, and ACK's C pass if it is given two.
/// Gives the exit status, or throws Error or Abandoned.
int runAsAckPass(std::span<const std::string> arguments);

}  // namespace cem
