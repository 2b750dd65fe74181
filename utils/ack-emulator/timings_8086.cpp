// The cycles of each 8086 instruction. Where Intel gives a range, this takes its middle. An instruction of
// the 8087 counts only as the escape that the 8086 sees.

#include <algorithm>
#include <array>

#include "utils/ack-emulator/machines.h"

namespace cem::emulator {
namespace {

enum class Form : std::uint8_t {
  Plain,    ///< Always `first`.
  Operand,  ///< `first` with a register, and `second` and the address's time with memory.
  Branch,   ///< `first`, or `second` if it is taken.
  String,   ///< `first`, or `second` for each repetition.
};

struct Timing {
  std::uint8_t mask;
  std::uint8_t opcode;
  Form form;
  std::uint8_t first;
  std::uint8_t second = 0;
  std::uint8_t operations = 0xff;  ///< A bit for each value of the middle field of the second byte.
};

/// The first row that fits counts.
constexpr auto timings = [] {
  using enum Form;
  // clang-format off
  return std::to_array<Timing>({
    {0xfc, 0x38, Operand, 3, 9},           // cmp
    {0xc6, 0x00, Operand, 3, 16},          // add and its kin, to the operand
    {0xc6, 0x02, Operand, 3, 9},           // from the operand
    {0xc6, 0x04, Plain, 4},                // with the accumulator
    {0xe7, 0x06, Plain, 10},               // push a segment
    {0xe7, 0x07, Plain, 8},                // pop a segment
    {0xf0, 0x40, Plain, 2},                // inc, dec
    {0xf8, 0x50, Plain, 11},               // push
    {0xf8, 0x58, Plain, 8},                // pop
    {0xf0, 0x70, Branch, 4, 16},
    {0xfc, 0x80, Operand, 4, 10, 0x80},    // cmp with a constant
    {0xfc, 0x80, Operand, 4, 17},          // add and its kin, with a constant
    {0xfe, 0x84, Operand, 3, 9},           // test
    {0xfe, 0x86, Operand, 4, 17},          // xchg
    {0xff, 0x8d, Operand, 2, 2},           // lea
    {0xff, 0x8f, Operand, 8, 17},          // pop
    {0xfa, 0x88, Operand, 2, 9},           // mov to the operand
    {0xfa, 0x8a, Operand, 2, 8},           // mov from the operand
    {0xf8, 0x90, Plain, 3},                // xchg
    {0xff, 0x98, Plain, 2},                // cbw
    {0xff, 0x99, Plain, 5},                // cwd
    {0xfc, 0xa0, Plain, 10},               // mov with the accumulator
    {0xfe, 0xa4, String, 18, 17},          // movs
    {0xfe, 0xa6, String, 22, 22},          // cmps
    {0xfe, 0xaa, String, 11, 10},          // stos
    {0xfe, 0xac, String, 12, 13},          // lods
    {0xfe, 0xae, String, 15, 15},          // scas
    {0xff, 0xc2, Plain, 12},               // ret and pop
    {0xff, 0xc3, Plain, 8},                // ret
    {0xfe, 0xc6, Operand, 4, 10},          // mov a constant
    {0xff, 0xcd, Plain, 51},               // int
    {0xfe, 0xd0, Operand, 2, 15},          // shift by one
    {0xfe, 0xd2, Operand, 8, 20},          // shift by cl
    {0xf8, 0xd8, Operand, 2, 8},           // esc
    {0xff, 0xe2, Branch, 5, 17},           // loop
    {0xfc, 0xe0, Branch, 6, 18},           // jcxz, loopz, loopnz
    {0xff, 0xe8, Plain, 19},               // call
    {0xfc, 0xe8, Plain, 15},               // jmp
    {0xfe, 0xf6, Operand, 5, 11, 0x01},    // test a constant
    {0xfe, 0xf6, Operand, 3, 16, 0x0c},    // not, neg
    {0xff, 0xf6, Operand, 74, 80, 0x10},   // mul
    {0xff, 0xf7, Operand, 126, 132, 0x10},
    {0xff, 0xf6, Operand, 89, 95, 0x20},   // imul
    {0xff, 0xf7, Operand, 141, 147, 0x20},
    {0xff, 0xf6, Operand, 85, 91, 0x40},   // div
    {0xff, 0xf7, Operand, 153, 159, 0x40},
    {0xff, 0xf6, Operand, 107, 113, 0x80}, // idiv
    {0xff, 0xf7, Operand, 175, 181, 0x80},
    {0xfe, 0xfe, Operand, 3, 15, 0x03},    // inc, dec
    {0xff, 0xff, Operand, 16, 21, 0x04},   // call
    {0xff, 0xff, Operand, 11, 18, 0x10},   // jmp
    {0xff, 0xff, Operand, 11, 16, 0x40},   // push
    {0xf8, 0xf8, Plain, 2},                // flags
    {0x00, 0x00, Plain, 4},                // mov a constant to a register, and what ACK does not use
  });
  // clang-format on
}();

constexpr int operationCount = 8;

/// By opcode and operation.
constexpr auto timingIndex = [] {
  std::array<std::array<std::uint8_t, operationCount>, 256> rows{};
  for (std::size_t row = timings.size(); row-- > 0;) {
    for (std::size_t opcode = 0; opcode < rows.size(); ++opcode) {
      if ((opcode & timings[row].mask) != timings[row].opcode) continue;
      for (int operation = 0; operation < operationCount; ++operation) {
        if ((timings[row].operations >> operation & 1) != 0) rows[opcode][operation] = row;
      }
    }
  }
  return rows;
}();

int cyclesOfAddress(std::uint8_t operand) {
  constexpr std::array byRegisters{7, 8, 8, 7, 5, 5, 5, 5};
  const bool hasOffset = operand >> 6 != 0;
  const bool isAbsolute = !hasOffset && (operand & 7) == 6;
  return isAbsolute ? 6 : byRegisters[operand & 7] + (hasOffset ? 4 : 0);
}

}  // namespace

int cyclesOn8086(std::span<const std::uint8_t> instruction, Circumstances circumstances) {
  constexpr int forStartOfRepetition = 9;
  constexpr int perShiftedBit = 4;
  const bool repeats = (instruction[0] & 0xfe) == 0xf2 && instruction.size() > 1;
  if (repeats) instruction = instruction.subspan(1);
  const std::uint8_t opcode = instruction[0];
  const std::uint8_t operand = instruction.size() > 1 ? instruction[1] : 0;
  const Timing& timing = timings[timingIndex[opcode][operand >> 3 & 7]];
  switch (timing.form) {
    case Form::Plain: return timing.first;
    case Form::Branch: return circumstances.hasJumped ? timing.second : timing.first;
    case Form::String:
      if (!repeats) return timing.first;
      return circumstances.count == 0 ? forStartOfRepetition : timing.second;
    case Form::Operand: break;
  }
  const int forShift = (opcode & 0xfe) == 0xd2 ? perShiftedBit * (circumstances.count & 0xff) : 0;
  return forShift + (operand >> 6 == 3 ? timing.first : timing.second + cyclesOfAddress(operand));
}

}  // namespace cem::emulator
