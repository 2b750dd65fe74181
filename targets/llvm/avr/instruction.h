#pragma once

// An instruction of the AVR: what it reads and writes, and how assembly spells it.

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace cem::avr {

/// A set of registers and flags. The first 32 bits stand for the registers.
using Places = std::uint64_t;

constexpr int registerCount = 32;
constexpr int zeroRegister = 1;
constexpr int firstUpperRegister = 16;  ///< From here on, a register can be combined with a constant.
constexpr int firstWordRegister = 24;   ///< From here on, so can a pair.
constexpr int pointerX = 26;
constexpr int pointerY = 28;
constexpr int pointerZ = 30;
constexpr int statusPort = 63;
constexpr int largestSmall = 63;  ///< Of a displacement, and of the constant of `adiw`.
constexpr int byteMask = 0xFF;

constexpr Places registers(int first, int count = 1) { return ((Places{1} << count) - 1) << first; }

constexpr Places carryFlag = Places{1} << 32;
constexpr Places zeroFlag = Places{1} << 33;
constexpr Places negativeFlag = Places{1} << 34;
constexpr Places signFlags = Places{1} << 35;  ///< V and S, which are always written together.
constexpr Places transferFlag = Places{1} << 36;
constexpr Places logicFlags = zeroFlag | negativeFlag | signFlags;
constexpr Places arithmeticFlags = logicFlags | carryFlag;
constexpr Places allFlags = arithmeticFlags | transferFlag;
constexpr Places everywhere = allFlags | registers(0, registerCount);
constexpr Places lostInCall = allFlags | registers(0) | registers(18, 10) | registers(pointerZ, 2);

/// In the order of the table in instruction.cpp.
// clang-format off
enum class Op : std::uint8_t {
  Add, Adc, Sub, Sbc, And, Or, Eor, Mov, Cp, Cpc,
  Subi, Sbci, Andi, Ori, Ldi, Cpi,
  Com, Neg, Inc, Dec, Lsl, Rol, Lsr, Ror, Asr, Swap, Clr, Tst, Bst, Bld,
  Movw, Adiw, Sbiw, Mul,
  Ldd, Std, Lds, Sts, In, Out, Push, Pop,
  // Each branch stands beside its opposite.
  Breq, Brne, Brlo, Brsh, Brlt, Brge, Brmi, Brpl,
  Jump, Call, Return, Label,
  Skip,     ///< Any that may skip the next. Only the last steps make these.
  Other,    ///< Kept as it is written.
  Nothing,  ///< What a pass leaves in the place of one that it removes.
};
// clang-format on

struct Instruction {
  /// Gives nothing for an unknown one. A call or a return is taken to read every register.
  static std::optional<Instruction> parse(std::string_view line);

  [[nodiscard]] Places reads() const;
  [[nodiscard]] Places writes() const;
  /// Whether it does nothing but give values to what it writes.
  [[nodiscard]] bool isPure() const;
  [[nodiscard]] bool isBranch() const { return op >= Op::Breq && op <= Op::Brpl; }
  [[nodiscard]] bool hasTarget() const { return isBranch() || op == Op::Jump; }
  [[nodiscard]] bool goesOn() const { return op != Op::Jump && op != Op::Return; }
  /// Whether its operand is that number, and no symbol.
  [[nodiscard]] bool has(int value) const { return text.empty() && number == value; }
  /// Whether it may be a step of a sequence that a device wants within a few cycles.
  [[nodiscard]] bool isTimed() const;
  /// In bytes. For inline assembly it is an upper bound.
  [[nodiscard]] int size() const;
  /// The same with other registers in the place of `count` that start at `from`, if the AVR has that.
  [[nodiscard]] std::optional<Instruction> renamed(int from, int to, int count) const;
  /// Its lines, without the notes.
  [[nodiscard]] std::string print() const;
  /// Turns it into another, which keeps the notes.
  void become(Instruction other);
  void remove() { become({}); }

  Op op = Op::Nothing;
  int first = 0;   ///< The register that holds the result or the data.
  int second = 0;  ///< The other register, or the pointer.
  int number =
      0;  ///< A constant, a displacement, an address or a port. Of `Other` and of a branch, its size.
  std::string
      text{};  ///< A symbolic operand in the place of that. Of `Other`, `Skip` and `Return`, all of it.
  Places alsoReads = 0;
  Places alsoWrites = 0;
  bool isLong = false;     ///< Of a call or a jump: it takes two words.
  bool usesStack = false;  ///< Of `Other`: it sets the stack pointer, or calls.
  bool isInline = false;   ///< Of `Other`: it is the text of an `asm` statement.
  std::string notes{};     ///< The lines before it that serve only a debugger.
};

using Code = std::vector<Instruction>;

inline Op oppositeOf(Op branch) {
  const int first = static_cast<int>(Op::Breq);
  return static_cast<Op>(first + ((static_cast<int>(branch) - first) ^ 1));
}

inline Instruction naming(Op op, std::string label) { return {.op = op, .text = std::move(label)}; }

/// Drops what was removed. The last instruction, which is a label, must stay.
void compact(Code& code);
int sizeOf(const Code& code);

std::string_view trimmed(std::string_view text);
/// A decimal number that is all of the text.
std::optional<int> numberIn(std::string_view text);

}  // namespace cem::avr
