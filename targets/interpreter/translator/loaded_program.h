#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "em/link/linker.h"
#include "em/link/memory_image.h"
#include "sema/model/data_model.h"
#include "targets/interpreter/check/rules.h"
#include "targets/interpreter/translator/catalogue.h"
#include "targets/runtime/startup.h"

namespace cem::interpreter {

/// How the code of one module is run.
struct ModuleTraits {
  /// EM from elsewhere raises traps on overflow and on floating exceptions, which it can catch or ignore.
  bool isFromCem = false;
  bool isLibrary = false;
  bool isChecked = false;              ///< Undefined arithmetic ends the program.
  bool wraps = false;                  ///< Signed overflow is no fault.
  bool refusesNegativeShifts = false;  ///< Whether `checks` has NegativeShift.
  CheckSet
      checks{};  ///< The rules that its own instructions are held to. Those for memory hold in every module.
  CheckSet exemptions{};  ///< Those that a procedure has turned off with `no_sanitize`.
};

/// An instruction label whose address the program holds.
struct CodeLabel {
  em::EntityId procedure = 0;
  em::LabelId label = 0;
};

/// A linked program, with an address for each piece of its data and a number for each place in its code.
class LoadedProgram {
 public:
  /// Smaller numbers are no procedures, so that they can stand for null, SIG_IGN and their kin.
  static constexpr std::uint64_t firstIdentifier = 16;
  /// A slot lies no farther than this above its frame, so this many spare bytes follow the program's memory.
  static constexpr std::int64_t slotReach = std::int64_t{1} << 20;

  /// Modules whose names start with `libraryFolder` are the C library. Throws Error if the program does not
  /// fit.
  LoadedProgram(const em::Program& program, bool isChecked, std::string_view libraryFolder,
                bool checksNegativeShifts = false, CheckSet checks = CheckSet::defaults());

  [[nodiscard]] const em::Program& program() const { return program_; }
  [[nodiscard]] const em::MemoryImage& image() const { return image_; }
  [[nodiscard]] bool isChecked() const { return isChecked_; }
  /// The rules that are on, which are none unless the program is checked.
  [[nodiscard]] const CheckSet& checks() const { return checks_; }
  [[nodiscard]] ModuleTraits traitsOf(em::EntityId procedure) const;
  /// Only a checked program has one. It grows as the program is translated and run.
  [[nodiscard]] Catalogue& catalogue() const { return *catalogue_; }

  [[nodiscard]] unsigned wordSize() const { return program_.wordSize; }
  [[nodiscard]] unsigned pointerSize() const { return program_.pointerSize; }
  /// The bytes that a pointer takes on the stack.
  [[nodiscard]] unsigned pointerSlotSize() const {
    return pointerSize() > wordSize() ? pointerSize() : wordSize();
  }
  [[nodiscard]] unsigned doubleSize() const { return model_ ? model_->doubleFloat.size : sizeof(double); }
  [[nodiscard]] unsigned frameAlignment() const { return frameAlignment_; }
  /// The alignment that every object of this size has, whatever its type.
  [[nodiscard]] unsigned leastAlignment(std::int64_t size) const;

  /// Addresses below this one are null pointers, unless the program has a use for them.
  [[nodiscard]] std::uint64_t lowestAddress() const { return ownsAddressZero_ ? 0 : image_.start; }
  [[nodiscard]] bool keepsLineInMemory() const { return keepsLineInMemory_; }
  /// The address that the operand of `lae` or its kin stands for.
  [[nodiscard]] std::uint64_t addressIn(std::uint32_t module, const em::Line& line) const;
  /// The integer at an address, if it is read-only.
  [[nodiscard]] std::optional<std::uint64_t> constantAt(std::uint64_t address, unsigned size) const;
  /// Where an initialiser of `size` bytes lies, if the one before it ends at `address`.
  [[nodiscard]] std::uint64_t alignedFor(std::uint64_t address, unsigned size) const;
  [[nodiscard]] std::string_view initialStringAt(std::uint64_t address) const;

  [[nodiscard]] static std::uint64_t identifierOf(em::EntityId procedure) {
    return procedure == em::noEntity ? 0 : firstIdentifier + (identifierStep * procedure);
  }
  [[nodiscard]] std::uint64_t identifierCount() const {
    return firstIdentifier + (identifierStep * program_.procedures.size());
  }
  [[nodiscard]] std::optional<em::EntityId> procedureAt(std::uint64_t identifier) const;
  [[nodiscard]] std::optional<CodeLabel> labelAt(std::uint64_t pointer) const;

 private:
  void numberCode();
  void findExemptions();

  const em::Program& program_;
  em::MemoryImage image_;
  std::optional<DataModel> model_;
  std::vector<ModuleTraits> traits_;
  std::vector<CodeLabel> labels_;  ///< Numbered after the procedures.
  unsigned frameAlignment_;
  bool isChecked_;
  CheckSet checks_;
  bool keepsLineInMemory_;
  bool ownsAddressZero_;
  std::unordered_map<em::EntityId, ModuleTraits> exemptProcedures_;
  std::shared_ptr<Catalogue> catalogue_;
};

}  // namespace cem::interpreter
