#include "targets/machines/native_targets.h"

#include <algorithm>
#include <array>

#include "utils/support/split.h"

namespace cem {
namespace {

using enum TargetSystem;

constexpr TargetTool lld{"ld.lld-19 ld.lld", "lld-19"};

// clang-format off
constexpr auto targetRows = std::to_array<NativeTarget>({
    {"aarch64-linux-gnu", "64-bit Arm with Linux", "aarch64 arm64", Linux,
     "l8.8q8.8p8.8d8.8x16.16 arm unsigned-char unsigned-wchar aarch64-linux-gnu",
     "libc6-dev-arm64-cross libgcc-12-dev-arm64-cross", lld, {"qemu-aarch64", "qemu-user"}, "armv8-a"},
    {"riscv64-linux-gnu", "64-bit RISC-V with Linux", "riscv64", Linux,
     "l8.8q8.8p8.8d8.8x16.16 sysv unsigned-char riscv64-linux-gnu",
     "libc6-dev-riscv64-cross libgcc-12-dev-riscv64-cross", lld, {"qemu-riscv64", "qemu-user"}, "rv64gc"},
    {"arm-linux-gnueabihf", "32-bit Arm with Linux and hard floats", "arm armv7 armv7a armv7l", Linux,
     "q8.8d8.8 arm unsigned-char unsigned-wchar arm-linux-gnueabihf",
     "libc6-dev-armhf-cross libgcc-12-dev-armhf-cross", lld, {"qemu-arm", "qemu-user"}, "armv7-a"},
    {"i686-linux-gnu", "32-bit x86 with Linux; also -m32", "i686 i386", Linux,
     "x12.4 sysv i686-linux-gnu",
     "libc6-dev-i386-cross libgcc-12-dev-i386-cross", lld, {"qemu-i386", "qemu-user"}},
    {"powerpc-linux-gnu", "32-bit big-endian PowerPC with Linux", "powerpc ppc", Linux,
     "q8.8d8.8x16.16 sysv unsigned-char big-endian powerpc-linux-gnu",
     "libc6-dev-powerpc-cross libgcc-12-dev-powerpc-cross",
     {"powerpc-linux-gnu-ld", "binutils-powerpc-linux-gnu"}, {"qemu-ppc", "qemu-user"}},
    {"wasm32-wasi", "WebAssembly with WASI", "wasm32", Wasi,
     "q8.8d8.8x16.16 sysv wasm32-wasi",
     "wasi-libc libclang-rt-19-dev-wasm32", {"wasm-ld-19 wasm-ld", "lld-19"}, {"node", "nodejs"}},
    {"arm-none-eabi", "Arm Cortex-M, as -mcpu= says", "arm thumb", CortexM, "",
     "picolibc-arm-none-eabi gcc-arm-none-eabi",
     {"arm-none-eabi-ld", "binutils-arm-none-eabi"}, {"qemu-system-arm", "qemu-system-arm"}},
    {"avr", "Microchip AVR, as -mmcu= says", "avr", Avr, "",
     "avr-libc gcc-avr", {"avr-ld", "binutils-avr"}, {"simavr", "simavr"}},
    {"msp430", "TI MSP430; objects only", "msp430", Msp430},
});
// clang-format on

/// The parts after the architecture, without those that say nothing.
std::string systemOfTriple(std::string_view triple) {
  std::string system;
  const std::vector<std::string> parts = splitAt('-', triple);
  for (std::size_t index = 1; index < parts.size(); ++index) {
    const std::string& part = parts[index];
    if (part != "unknown" && part != "pc" && part != "none" && part != "elf" && part != "gnu")
      system += part == "wasip1" ? "wasi" : part;
  }
  return system;
}

}  // namespace

std::span<const NativeTarget> nativeTargets() { return targetRows; }

const NativeTarget* findTarget(std::string_view triple) {
  for (const NativeTarget& row : targetRows) {
    if (std::ranges::count(splitAt(' ', row.architectures), triple.substr(0, triple.find('-'))) != 0 &&
        systemOfTriple(triple) == systemOfTriple(row.name))
      return &row;
  }
  return nullptr;
}

bool isHostTriple(std::string_view triple) {
  return triple.starts_with("x86_64-") && systemOfTriple(triple) == systemOfTriple(hostTriple);
}

}  // namespace cem
