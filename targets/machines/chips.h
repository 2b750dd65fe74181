#pragma once

// What GCC's options for a microcontroller say: which model suits the chip, and which macros the vendor's
// headers expect. Nothing here depends on how the code will run, so a native target can ask too.

#include <string>
#include <string_view>
#include <vector>

namespace cem {

/// The values of the options, each empty if it was not given.
struct Chip {
  /// Whether an option names a chip or its architecture. The others only refine one.
  [[nodiscard]] bool isNamed() const { return !mcu.empty() || !cpu.empty() || !architecture.empty(); }

  std::string mcu{};           ///< `-mmcu=`
  std::string cpu{};           ///< `-mcpu=`
  std::string architecture{};  ///< `-march=`
  std::string floatUnit{};     ///< `-mfpu=`
  std::string floatAbi{};      ///< `-mfloat-abi=`
  std::string abi{};           ///< `-mabi=`
  bool isThumb = false;
  bool hasLargeMemory = false;  ///< The MSP430's `-mlarge`.
};

struct ChipFacts {
  void define(std::string_view name, std::string_view value = "1");
  void defineIf(bool condition, std::string_view name);

  std::string_view model{};           ///< The name of its model.
  std::string_view family{};          ///< The name of the model that it refines, which may be the same.
  std::vector<std::string> macros{};  ///< As `NAME=VALUE`.
  std::string plainMacro{};           ///< One that takes a name from the program, as `AVR` does.
  std::string_view architecture{};    ///< An AVR's, such as `avr5`.
};

/// Throws Error if the chip is unknown, or if the options do not suit it.
ChipFacts factsOf(const Chip& chip);

/// Whether the value of `-march=` or `-mcpu=` is that of a microcontroller's processor.
bool isEmbeddedProcessor(std::string_view name);

// The same for each family.
ChipFacts factsOfAvr(const Chip& chip);
ChipFacts factsOfArm(const Chip& chip);

}  // namespace cem
