#pragma once

#include <deque>

#include "em/name_table.h"
#include "targets/machines/system_v.h"
#include "targets/x86_64/code/instructions.h"

namespace cem::x86_64 {

constexpr std::array generalArguments{Rdi, Rsi, Rdx, Rcx, R8, R9};

constexpr Register vectorArgument(unsigned index) {
  return static_cast<Register>(static_cast<unsigned>(Xmm0) + index);
}

/// How one argument or result travels.
struct Passing {
  std::uint32_t size = 0;  ///< On EM's stack.
  std::uint32_t typeSize = 0;
  std::uint32_t alignment = 0;
  bool isSigned = false;
  bool isAggregate = false;
  bool isInMemory = false;
  std::uint8_t extendedCount = 0;                 ///< Of a result: how many of the x87's registers hold it.
  std::array<Register, 2> registers{None, None};  ///< For each eightbyte.
  std::uint32_t stackOffset = 0;                  ///< Of an argument in memory.
};

/// A signature in the terms of the machine.
struct CallLayout {
  Passing result;
  std::vector<Passing> arguments;
  system_v::Eightbytes resultAsArgument{};  ///< For `va_arg`.
  std::uint32_t operandBytes = 0;           ///< On EM's stack, with the hidden pointer.
  std::uint32_t stackBytes = 0;
  unsigned generalCount = 0;
  unsigned vectorCount = 0;
  bool isVariadic = false;
};

/// A file has many calls but few signatures, so each is parsed and classified once.
class CallLayouts {
 public:
  /// The reference stays valid.
  const CallLayout& of(std::string_view signature);

 private:
  em::NameTable numbers_;
  Arena spellings_;
  std::deque<CallLayout> layouts_;
};

}  // namespace cem::x86_64
