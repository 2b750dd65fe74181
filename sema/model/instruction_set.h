#pragma once

// What C can say of one family of processors: the constraints and registers of `asm`, the optional features,
// and the builtins behind its intrinsic headers. Each family has one record, in a file of its own. The code
// that reads a record knows no processor.

#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace cem {

/// Where an operand of `asm` can be.
enum class OperandPlace : std::uint8_t { Register, Memory, Immediate };

/// One or more letters of a constraint. Those that every processor has, such as `r` and `m`, need no row.
struct ConstraintLetters {
  std::string_view written;
  OperandPlace place = OperandPlace::Register;
  std::string_view forBackEnd{};  ///< Where LLVM spells them differently.
  // The range of an immediate.
  std::int64_t least = std::numeric_limits<std::int64_t>::min();
  std::int64_t greatest = std::numeric_limits<std::int64_t>::max();
};

/// What `-mNAME` and the `target` attribute turn on. The name is also LLVM's.
struct ProcessorFeature {
  std::string_view name;
  std::string_view implies{};  ///< With commas between the names.
  std::string_view macro{};    ///< Where it is not the name in capitals between underscores.
};

/// A builtin that stands for an instruction.
struct ProcessorBuiltin {
  std::string_view types;     ///< The result and the parameters, in the letters of Clang's tables.
  std::string_view features;  ///< What it needs: `,` means "and", and `|` means "or".
};

struct InstructionSet {
  /// Null if there is no such feature.
  [[nodiscard]] const ProcessorFeature* feature(std::string_view name) const;

  std::span<const ConstraintLetters> constraints{};
  std::string_view flagConditions{};   ///< What may follow `=@cc`, with commas between them.
  std::string_view alwaysClobbered{};  ///< By any `asm`, with commas between the names.
  /// The back end's name for a register, or nothing if there is no such register.
  std::optional<std::string> (*registerNamed)(std::string_view name) = nullptr;
  /// A statement with no more operands and clobbers than this can have them all in registers.
  unsigned spareRegisters = 0;
  bool hasDialects = false;         ///< `{one|other}` in the text chooses between two syntaxes.
  std::string_view sizeSuffixes{};  ///< What `%z0` gives for an integer of 1, 2, 4 and more bytes.

  std::span<const ProcessorFeature> features{};
  std::string_view baselineFeatures{};  ///< With commas between the names.
  std::string_view headerFolder{};      ///< Under `share/cem`.
  /// Null if there is no builtin of that name.
  const ProcessorBuiltin* (*builtinNamed)(std::string_view name) = nullptr;
};

extern const InstructionSet x86InstructionSet;
extern const InstructionSet aarch64InstructionSet;
extern const InstructionSet riscvInstructionSet;
extern const InstructionSet armInstructionSet;
extern const InstructionSet powerPcInstructionSet;
extern const InstructionSet wasmInstructionSet;
extern const InstructionSet avrInstructionSet;
extern const InstructionSet msp430InstructionSet;

/// The features that are on, as options or attributes change them one by one.
class FeatureSet {
 public:
  explicit FeatureSet(const InstructionSet& instructions) : instructions_(&instructions) {}
  static FeatureSet baseline(const InstructionSet& instructions);

  /// `NAME` turns on a feature and what it implies; `no-NAME` turns off one and what implies it. False if
  /// there is no such feature.
  bool apply(std::string_view word);

  /// Each feature that has been touched, as in `+sse3,-avx`.
  [[nodiscard]] std::string changes() const;
  /// Those that announce the features which are on.
  [[nodiscard]] std::vector<std::string> macros() const;

 private:
  void set(const ProcessorFeature& feature, bool isOn);

  const InstructionSet* instructions_;
  std::vector<std::pair<const ProcessorFeature*, bool>> states_;
};

}  // namespace cem
