#include "targets/machines/models.h"

#include <fmt/core.h>

#include <array>

#include "utils/support/error.h"

namespace cem {
namespace {

constexpr std::string_view sixteenBits = "i2.2l4.2q8.2p2.2f4.2d8.2 left";

constexpr auto models = std::to_array<NamedModel>({
    {"em22", "16-bit int and pointers", sixteenBits},
    {"em24", "16-bit int, 32-bit pointers", "i2.2l4.2q8.2p4.2f4.2d8.2 left"},
    {"em44", "32-bit int and pointers (the default)", "i4.4 left"},
    {"em48", "32-bit int, 64-bit long and pointers", "l8.8q8.8p8.8d8.8 left"},
    {"host", "x86-64 System V, with the system's headers and libraries", "l8.8q8.8p8.8d8.8x16.16 sysv host"},
    {"pc86", "ACK: 8086 PC without an operating system", sixteenBits},
    {"msdos86", "ACK: MS-DOS on the 8086", sixteenBits},
    {"cpm", "ACK: CP/M on the 8080", sixteenBits},
    {"pdpv7", "ACK: Seventh Edition Unix on the PDP-11", "i2.2l4.2q8.2p2.2f4.2d8.2 left pdp-endian"},
    {"msdos386", "ACK: MS-DOS on the 80386", "i4.2l4.2q8.2p4.2f4.2d8.2 left"},
    {"linux386", "ACK: Linux on the 80386", "d8.8 right"},
    {"osx386", "ACK: Mac OS X on the 80386", "d8.8 right"},
    {"linux68k", "ACK: Linux on the 68020", "d8.8 right big-endian"},
    {"linuxppc", "ACK: Linux on the PowerPC", "d8.8 left big-endian"},
    {"osxppc", "ACK: Mac OS X on the PowerPC", "d8.4 left big-endian"},
    {"qemuppc", "ACK: QEMU's PowerPC machine", "d8.8 left big-endian"},
    {"linuxmips", "ACK: Linux on little-endian MIPS", "d8.8 left"},
    {"rpi", "ACK: the Raspberry Pi's VideoCore IV", "d4.4 left"},
    {"msp430", "TI MSP430", "i2.2l4.2q8.2p2.2f4.2d8.2 sysv msp430"},
    {"msp430-large", "TI MSP430X, with pointers to more than 64 KiB", "i2.2l4.2q8.2p4.2f4.2d8.2 sysv msp430"},
    {"avr", "Microchip AVR, as avr-gcc has it", "s2.1i2.1l4.1q8.1p2.1f4.1d4.1 avr avr"},
    {"arm", "32-bit Arm, EABI", "q8.8d8.8 arm unsigned-char unsigned-wchar"},
    {"cortex", "Arm Cortex without an operating system, as arm-none-eabi-gcc has it",
     "q8.8d8.8 arm unsigned-char unsigned-wchar short-enums long-int32 cortex"},
    {"riscv32", "32-bit RISC-V without an operating system",
     "q8.8d8.8 sysv unsigned-char long-int32 riscv32"},
});

}  // namespace

std::span<const NamedModel> namedModels() { return models; }

bool modelsLinkTogether(std::string_view first, std::string_view other) {
  return DataModel::fromDescription(first).linksWith(DataModel::fromDescription(other));
}

DataModel modelNamed(std::string_view name) {
  for (const NamedModel& row : models) {
    if (row.name == name) return row.model();
  }
  throw Error(fmt::format("unknown model '{}'; --list-models shows them", name));
}

}  // namespace cem
