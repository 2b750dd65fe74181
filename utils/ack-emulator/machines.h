#pragma once

// The two machines. Each runs a program whose console is standard input and output, and throws Error if the
// program asks for anything else.

#include <cstdint>
#include <span>
#include <string_view>

namespace cem::emulator {

constexpr std::size_t memorySize = 0x10000;

struct Outcome {
  int status = 0;  ///< What the program gave to `exit`.
  std::uint64_t cycles = 0;
};

Outcome runOnCpm(std::string_view program);
Outcome runOnPc86(std::string_view image);

/// What the time of an 8086 instruction depends on, apart from its bytes.
struct Circumstances {
  bool hasJumped = false;
  std::uint16_t count = 0;  ///< `cx` before it.
};

/// By Intel's tables, for memory without wait states, aligned words and a full queue of instructions.
int cyclesOn8086(std::span<const std::uint8_t> instruction, Circumstances circumstances);

}  // namespace cem::emulator
