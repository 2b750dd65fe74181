// CP/M's console on an 8080. The z80ex library runs the instructions, since a Z80 has them all, but the
// cycles are the 8080's.

#include <fmt/core.h>
#include <z80ex/z80ex.h>

#include <algorithm>
#include <array>
#include <climits>
#include <cstdio>
#include <memory>

#include "utils/ack-emulator/machines.h"
#include "utils/support/error.h"

namespace cem::emulator {
namespace {

/// By opcode. 0 stands for those that only a Z80 has, and for `hlt`.
// clang-format off
constexpr std::array<std::uint8_t, 256> cyclesOn8080{
  4, 10,  7,  5,  5,  5,  7,  4,  0, 10,  7,  5,  5,  5,  7,  4,
  0, 10,  7,  5,  5,  5,  7,  4,  0, 10,  7,  5,  5,  5,  7,  4,
  0, 10, 16,  5,  5,  5,  7,  4,  0, 10, 16,  5,  5,  5,  7,  4,
  0, 10, 13,  5, 10, 10, 10,  4,  0, 10, 13,  5,  5,  5,  7,  4,
  5,  5,  5,  5,  5,  5,  7,  5,  5,  5,  5,  5,  5,  5,  7,  5,
  5,  5,  5,  5,  5,  5,  7,  5,  5,  5,  5,  5,  5,  5,  7,  5,
  5,  5,  5,  5,  5,  5,  7,  5,  5,  5,  5,  5,  5,  5,  7,  5,
  7,  7,  7,  7,  7,  7,  0,  7,  5,  5,  5,  5,  5,  5,  7,  5,
  4,  4,  4,  4,  4,  4,  7,  4,  4,  4,  4,  4,  4,  4,  7,  4,
  4,  4,  4,  4,  4,  4,  7,  4,  4,  4,  4,  4,  4,  4,  7,  4,
  4,  4,  4,  4,  4,  4,  7,  4,  4,  4,  4,  4,  4,  4,  7,  4,
  4,  4,  4,  4,  4,  4,  7,  4,  4,  4,  4,  4,  4,  4,  7,  4,
  5, 10, 10, 10, 11, 11,  7, 11,  5, 10, 10,  0, 11, 17,  7, 11,
  5, 10, 10, 10, 11, 11,  7, 11,  5,  0, 10, 10, 11,  0,  7, 11,
  5, 10, 10, 18, 11, 11,  7, 11,  5,  5, 10,  4, 11,  0,  7, 11,
  5, 10, 10,  4, 11, 11,  7, 11,  5,  5, 10,  4, 11,  0,  7, 11,
};
// clang-format on

class CpmMachine {
 public:
  explicit CpmMachine(std::string_view program) {
    constexpr std::uint8_t jump = 0xc3;
    constexpr std::uint8_t leave = 0xc9;
    if (program.size() > systemEntry - programStart) throw Error("the program does not fit in memory");
    std::ranges::copy(program, &memory_[programStart]);
    std::ranges::copy(std::array<std::uint8_t, 3>{jump, systemEntry & 0xff, systemEntry >> 8}, &memory_[5]);
    memory_[systemEntry] = leave;
    z80ex_set_reg(processor_.get(), regPC, programStart);
    z80ex_set_reg(processor_.get(), regSP, memorySize - 2);  // It holds 0, the address of a restart.
  }

  Outcome run() {
    constexpr std::uint8_t loadStackPointer = 0x31;
    constexpr int forTakenCallOrReturn = 6;
    Outcome outcome;
    for (std::uint16_t place = programStart; place != 0; place = valueOf(regPC)) {
      if (place == systemEntry) serve();
      const std::uint8_t opcode = memory_[place];
      if (cyclesOn8080[opcode] == 0)
        throw Error(fmt::format("the 8080 cannot run {:#04x}, at {:#06x}", opcode, place));
      const std::uint16_t stack = valueOf(regSP);
      // ACK's `_exit` drops its argument, when it goes back to CP/M's stack.
      if (opcode == loadStackPointer) outcome.status = memory_[(stack + 2) % memorySize];
      z80ex_step(processor_.get());
      const bool isConditionalCallOrReturn = (opcode & 0xc3) == 0xc0;
      outcome.cycles += cyclesOn8080[opcode];
      if (isConditionalCallOrReturn && valueOf(regSP) != stack) outcome.cycles += forTakenCallOrReturn;
    }
    return outcome;
  }

 private:
  static constexpr std::uint16_t programStart = 0x100;
  static constexpr std::uint16_t systemEntry = 0xfe06;

  enum class Service : std::uint8_t {
    ReadCharacter = 1,
    WriteCharacter = 2,
    WriteText = 9,
    ReadLine = 10,
    User = 32
  };

  [[nodiscard]] std::uint16_t valueOf(Z80_REG_T name) const { return z80ex_get_reg(processor_.get(), name); }

  void serve() {
    std::uint16_t argument = valueOf(regDE);
    const int number = valueOf(regBC) & 0xff;
    int result = 0;
    switch (static_cast<Service>(number)) {
      case Service::ReadCharacter: result = read(); break;
      case Service::WriteCharacter: write(static_cast<char>(argument)); break;
      case Service::WriteText:
        for (; argument != 0 && memory_[argument] != '$'; ++argument)
          write(static_cast<char>(memory_[argument]));
        break;
      case Service::ReadLine: readLine(argument); break;
      case Service::User: break;
      default: throw Error(fmt::format("CP/M's function {} is not emulated", number));
    }
    z80ex_set_reg(processor_.get(), regAF, result << CHAR_BIT);
    z80ex_set_reg(processor_.get(), regHL, result);
  }

  static void write(char character) {
    if (character != '\r') std::putchar(character);
  }

  static int read() {
    const int character = std::getchar();
    if (character == EOF) throw Error("the program reads past the end of its input");
    return character == '\n' ? '\r' : character;
  }

  /// The buffer holds its capacity, the length and the text.
  void readLine(std::uint16_t buffer) {
    std::uint8_t length = 0;
    for (int character = 0; length < memory_[buffer] && character != '\r';) {
      character = read();
      if (character != '\r')
        memory_[(buffer + 2 + length++) % memorySize] = static_cast<std::uint8_t>(character);
    }
    memory_[(buffer + 1) % memorySize] = length;
  }

  static Z80EX_CONTEXT* newProcessor(std::uint8_t* memory) {
    const auto load = [](Z80EX_CONTEXT*, Z80EX_WORD address, int, void* bytes) {
      return static_cast<std::uint8_t*>(bytes)[address];
    };
    const auto store = [](Z80EX_CONTEXT*, Z80EX_WORD address, Z80EX_BYTE value, void* bytes) {
      static_cast<std::uint8_t*>(bytes)[address] = value;
    };
    const auto input = [](Z80EX_CONTEXT*, Z80EX_WORD, void*) { return Z80EX_BYTE{0}; };
    const auto output = [](Z80EX_CONTEXT*, Z80EX_WORD, Z80EX_BYTE, void*) {};
    return z80ex_create(load, memory, store, memory, input, nullptr, output, nullptr, nullptr, nullptr);
  }

  std::array<std::uint8_t, memorySize> memory_{};
  std::unique_ptr<Z80EX_CONTEXT, decltype(&z80ex_destroy)> processor_{newProcessor(memory_.data()),
                                                                      z80ex_destroy};
};

}  // namespace

Outcome runOnCpm(std::string_view program) { return CpmMachine(program).run(); }

}  // namespace cem::emulator
