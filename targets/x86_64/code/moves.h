#pragma once

// The instructions that put a Value where it is wanted. They leave the flags alone, and change no register
// but their destination and the two below.

#include "targets/x86_64/code/assembler.h"
#include "targets/x86_64/code/value.h"

namespace cem::x86_64 {

/// No Value on the stack is ever in these, so any short sequence of instructions may use them.
constexpr Register scratch = R11;
constexpr Register vectorScratch = Xmm15;

/// Loads a register of either kind.
void load(Assembler& code, Register target, const Value& value);
/// Stores the low `width` bytes in memory.
void store(Assembler& code, const Place& target, std::uint32_t width, const Value& value);
void copyBlock(Assembler& code, const Place& target, const Place& source, std::uint64_t size);

inline void move(Assembler& code, const Place& target, const Value& value) {
  target.isRegister ? load(code, target.base, value) : store(code, target, value.size, value);
}

}  // namespace cem::x86_64
