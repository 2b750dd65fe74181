#pragma once

// What a microcontroller has beside its data memory, as far as a portable model provides it.

#include <cstdint>
#include <span>
#include <string_view>

namespace cem {

/// Both ends belong to it.
struct AddressRange {
  bool operator==(const AddressRange&) const = default;

  std::uint64_t first = 0;
  std::uint64_t last = 0;
};

/// Where an object goes that is declared with `progmem` or `__flash`.
constexpr std::string_view programMemorySection = ".progmem.data";

struct Devices {
  /// Names the instructions that `asm` may use, and the folder of share/cem/vendor whose headers stand in for
  /// the vendor's assembly. Empty if the machine is no microcontroller.
  std::string_view family{};
  std::span<const AddressRange> memory{};  ///< Where registers lie, and no object of the program does.
  std::string_view headerFolder{};         ///< Where Debian puts the vendor's headers.
  bool hasProgramMemory = false;           ///< And EEPROM, each with addresses of its own.
};

/// Below these lie the processor's own registers, so a null pointer is still caught.
inline constexpr AddressRange avrRegisters[] = {{0x20, 0xfff}};
/// With the information memory, which holds calibration constants.
inline constexpr AddressRange msp430Registers[] = {{0, 0x10ff}};
/// The peripherals and the system space of Cortex-M.
inline constexpr AddressRange armRegisters[] = {{0x4000'0000, 0x5fff'ffff}, {0xe000'0000, 0xe00f'ffff}};
/// RISC-V has no standard map. This covers the peripherals of the common chips.
inline constexpr AddressRange riscvRegisters[] = {{0x1000'0000, 0x6fff'ffff}};

inline constexpr Devices avrDevices{"avr", avrRegisters, "/usr/lib/avr/include", true};
inline constexpr Devices msp430Devices{"msp430", msp430Registers, "/usr/msp430/include"};
inline constexpr Devices armDevices{"arm", armRegisters};
inline constexpr Devices riscvDevices{"riscv", riscvRegisters};

}  // namespace cem
