#include "targets/machines/chips.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "utils/support/error.h"

namespace cem {
namespace {

std::string inCapitals(std::string text) {
  for (char& letter : text) letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
  return text;
}

bool isMsp430(std::string_view name) {
  return name.starts_with("msp430") || name.starts_with("cc430") || name.starts_with("rf430");
}

/// As in GCC, any name will do: the vendor's <msp430.h> knows which chips exist.
ChipFacts factsOfMsp430(const Chip& chip) {
  ChipFacts facts{.model = chip.hasLargeMemory ? "msp430-large" : "msp430", .family = "msp430"};
  facts.define("__MSP430__");
  if (!chip.mcu.empty() && chip.mcu != "msp430") facts.define(fmt::format("__{}__", inCapitals(chip.mcu)));
  const auto isOfSeries = [&](std::string_view prefix) { return chip.mcu.starts_with(prefix); };
  const auto extendedSeries = {"msp430x",    "msp430f5",   "msp430f6",   "msp430fr",
                               "msp430f241", "msp430f261", "msp430f471", "msp430fg461",
                               "msp430fg6",  "cc430",      "rf430"};
  facts.defineIf(chip.hasLargeMemory || chip.cpu.find("430x") != std::string::npos ||
                     std::ranges::any_of(extendedSeries, isOfSeries),
                 "__MSP430X__");
  facts.defineIf(chip.hasLargeMemory, "__MSP430X_LARGE__");
  return facts;
}

/// The architecture is `rv32`, a letter for each short extension, and then the long ones.
ChipFacts factsOfRiscv(const Chip& chip) {
  if (!chip.abi.empty() && !chip.abi.starts_with("ilp32"))
    throw Error(fmt::format("'-mabi={}' is no ABI of 32-bit RISC-V", chip.abi));
  ChipFacts facts{.model = "riscv32", .family = "riscv32"};
  std::string letters = chip.architecture.substr(std::string_view("rv32").size());
  letters = letters.substr(0, letters.find_first_of("_zx"));
  if (letters.starts_with('g')) letters += "imafd";
  const auto has = [&](char letter) { return letters.find(letter) != std::string::npos; };
  facts.define("__riscv");
  facts.define("__riscv_xlen", "32");
  facts.defineIf(has('e'), "__riscv_32e");
  for (const char* name : {"__riscv_mul", "__riscv_div", "__riscv_muldiv"}) facts.defineIf(has('m'), name);
  facts.defineIf(has('a'), "__riscv_atomic");
  facts.defineIf(has('c'), "__riscv_compressed");
  if (has('f')) facts.define("__riscv_flen", has('d') ? "64" : "32");
  facts.define(chip.abi == "ilp32d"   ? "__riscv_float_abi_double"
               : chip.abi == "ilp32f" ? "__riscv_float_abi_single"
                                      : "__riscv_float_abi_soft");
  return facts;
}

}  // namespace

void ChipFacts::define(std::string_view name, std::string_view value) {
  macros.push_back(fmt::format("{}={}", name, value));
}

void ChipFacts::defineIf(bool condition, std::string_view name) {
  if (condition) define(name);
}

bool isEmbeddedProcessor(std::string_view name) {
  return name.starts_with("cortex-") || name.starts_with("armv") || name.starts_with("rv32") ||
         name.starts_with("430") || isMsp430(name);
}

ChipFacts factsOf(const Chip& chip) {
  if (isMsp430(chip.mcu) || isMsp430(chip.cpu) || chip.cpu.starts_with("430")) return factsOfMsp430(chip);
  if (!chip.mcu.empty()) return factsOfAvr(chip);
  return chip.architecture.starts_with("rv32") ? factsOfRiscv(chip) : factsOfArm(chip);
}

}  // namespace cem
