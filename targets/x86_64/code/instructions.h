#pragma once

// The processor's registers, operands and instructions, under the names that its manual gives them.

#include <cstdint>

#include "em/module.h"

namespace cem::x86_64 {

/// The low four bits are the number in an instruction.
// clang-format off
enum class Register : std::uint8_t {
  Rax, Rcx, Rdx, Rbx, Rsp, Rbp, Rsi, Rdi, R8, R9, R10, R11, R12, R13, R14, R15,
  Xmm0, Xmm1, Xmm2, Xmm3, Xmm4, Xmm5, Xmm6, Xmm7, Xmm8, Xmm9, Xmm10, Xmm11, Xmm12, Xmm13, Xmm14, Xmm15,
  None,
};
// clang-format on
using enum Register;

constexpr bool isVector(Register holder) { return holder >= Xmm0; }

using RegisterSet = std::uint32_t;

/// None is in no set.
template <class... Registers>
constexpr RegisterSet setOf(Registers... members) {
  return static_cast<RegisterSet>(((std::uint64_t{1} << static_cast<unsigned>(members)) | ...));
}

/// A register, or the memory at `base + (index << scale) + displacement`, or at `symbol + displacement`.
struct Place {
  constexpr Place() = default;
  constexpr Place(Register holder) : base(holder), isRegister(true) {}
  static constexpr Place at(Register base, std::int64_t displacement = 0) {
    Place place;
    place.base = base;
    return place.plus(displacement);
  }
  static constexpr Place atSymbol(em::SymbolId symbol) {
    Place place;
    place.symbol = symbol;
    return place;
  }
  [[nodiscard]] constexpr Place plus(std::int64_t bytes) const {
    Place place = *this;
    place.displacement = static_cast<std::int32_t>(displacement + bytes);
    return place;
  }
  [[nodiscard]] constexpr RegisterSet registers() const { return setOf(base, index); }
  bool operator==(const Place&) const = default;

  Register base = None;
  Register index = None;
  std::uint8_t scale = 0;
  bool isRegister = false;
  std::int32_t displacement = 0;
  em::SymbolId symbol = em::noSymbol;
};

/// How the parts of an encoding are packed, above the byte of its opcode.
namespace encoding {
constexpr std::uint32_t escaped = 0x100;    ///< 0F comes first.
constexpr std::uint32_t readsByte = 0x200;  ///< Its place is a byte, whatever its size.
constexpr unsigned digitShift = 12;
constexpr unsigned prefixShift = 16;

/// An instruction without a register operand has more of its opcode in that field.
constexpr std::uint32_t withDigit(std::uint32_t opcode, std::uint32_t digit) {
  return opcode | digit << digitShift;
}
constexpr std::uint32_t withPrefix(std::uint32_t prefix, std::uint32_t opcode) {
  return prefix << prefixShift | escaped | opcode;
}
}  // namespace encoding

/// Instructions on a register and a place. The register is the destination, but for those named `Store`.
enum class Binary : std::uint32_t {
  Add = 0x03,
  Or = 0x0B,
  Adc = 0x13,
  Sbb = 0x1B,
  And = 0x23,
  Sub = 0x2B,
  Xor = 0x33,
  Cmp = 0x3B,
  Movsxd = 0x63,
  Test = 0x85,
  Xchg = 0x87,
  Store = 0x89,
  Mov = 0x8B,
  Lea = 0x8D,
  Cmovne = encoding::escaped | 0x45,
  StoreShld = encoding::escaped | 0xA5,
  StoreShrd = encoding::escaped | 0xAD,
  Imul = encoding::escaped | 0xAF,
  MovzxByte = encoding::escaped | encoding::readsByte | 0xB6,
  MovzxShort = encoding::escaped | 0xB7,
  Bsf = encoding::escaped | 0xBC,
  Bsr = encoding::escaped | 0xBD,
  MovsxByte = encoding::escaped | encoding::readsByte | 0xBE,
  MovsxShort = encoding::escaped | 0xBF,
  LockCmpxchg = encoding::withPrefix(0xF0, 0xB1),
  LockXadd = encoding::withPrefix(0xF0, 0xC1),

  Movups = encoding::escaped | 0x10,
  StoreUps = encoding::escaped | 0x11,
  Movaps = encoding::escaped | 0x28,
  Ucomiss = encoding::escaped | 0x2E,
  Ucomisd = encoding::withPrefix(0x66, 0x2E),
  Xorps = encoding::escaped | 0x57,
  Movd = encoding::withPrefix(0x66, 0x6E),
  StoreD = encoding::withPrefix(0x66, 0x7E),
};

/// Instructions on one `float` or `double`, which a prefix tells apart.
enum class Scalar : std::uint8_t {
  Mov = 0x10,
  Store = 0x11,
  FromInteger = 0x2A,
  ToInteger = 0x2C,
  Add = 0x58,
  Mul = 0x59,
  ToOtherSize = 0x5A,
  Sub = 0x5C,
  Div = 0x5E,
};

constexpr Binary sized(Scalar operation, std::uint32_t size) {
  return Binary{
      encoding::withPrefix(size == sizeof(float) ? 0xF3 : 0xF2, static_cast<std::uint32_t>(operation))};
}

/// Instructions on a place alone. A shift takes its count from `cl`. Those of the x87 are named with their
/// size.
enum class Unary : std::uint32_t {
  Not = encoding::withDigit(0xF7, 2),
  Neg = encoding::withDigit(0xF7, 3),
  Mul = encoding::withDigit(0xF7, 4),
  Div = encoding::withDigit(0xF7, 6),
  Idiv = encoding::withDigit(0xF7, 7),
  Shl = encoding::withDigit(0xD3, 4),
  Shr = encoding::withDigit(0xD3, 5),
  Sar = encoding::withDigit(0xD3, 7),
  Call = encoding::withDigit(0xFF, 2),
  Jmp = encoding::withDigit(0xFF, 4),
  Prefetcht0 = encoding::withDigit(encoding::escaped | 0x18, 1),
  Fld4 = encoding::withDigit(0xD9, 0),
  Fstp4 = encoding::withDigit(0xD9, 3),
  Fld8 = encoding::withDigit(0xDD, 0),
  Fstp8 = encoding::withDigit(0xDD, 3),
  Fld10 = encoding::withDigit(0xDB, 5),
  Fstp10 = encoding::withDigit(0xDB, 7),
  Fild8 = encoding::withDigit(0xDF, 5),
  Fistp8 = encoding::withDigit(0xDF, 7),
  Fldcw = encoding::withDigit(0xD9, 5),
  Fnstcw = encoding::withDigit(0xD9, 7),
};

/// Instructions and prefixes without operands, as their bytes in order.
enum class Plain : std::uint32_t {
  Notrack = 0x3E,
  Fs = 0x64,
  Data16 = 0x66,
  RexW = 0x48,
  Cdq = 0x99,
  Cqo = 0x4899,
  Leave = 0xC9,
  Ret = 0xC3,
  Ud2 = 0x0F0B,
  RepMovsb = 0xF3A4,
  Mfence = 0x0FAEF0,
  Endbr64 = 0xF30F1EFA,
  Fchs = 0xD9E0,
  Fpop = 0xDDD8,
  Faddp = 0xDEC1,
  Fmulp = 0xDEC9,
  Fsubp = 0xDEE9,
  Fdivp = 0xDEF9,
  Fucomip = 0xDFE9,
};

enum class Condition : std::uint8_t {
  Below = 2,
  AboveOrEqual,
  Equal,
  NotEqual,
  BelowOrEqual,
  Above,
  Sign,
  NoSign,
  Parity,
  NoParity,
  Less,
  GreaterOrEqual,
  LessOrEqual,
  Greater,
  Always,
};

}  // namespace cem::x86_64
