// A pointer to code is not an address but a small number: the procedures come first, then the labels that
// data points to. So it fits the pointers of any model, and a jump through a damaged one can be refused.
#include "targets/interpreter/translator/loaded_program.h"

#include <fmt/core.h>

#include <algorithm>

#include "em/link/linkage.h"
#include "em/messages/mes.h"
#include "targets/interpreter/translator/exemptions.h"
#include "targets/runtime/device_memory.h"
#include "targets/runtime/memory_limits.h"
#include "targets/runtime/monitor/memory_view.h"
#include "utils/support/error.h"

namespace cem::interpreter {
namespace {

std::uint64_t firstDataAddress(const em::Program& program) {
  constexpr std::uint64_t smallNullRegion = 16;
  constexpr std::uint64_t largeNullRegion = 4096;
  return std::max(roomOf(program).start,
                  isSmallMemory(program.pointerSize) ? smallNullRegion : largeNullRegion);
}

bool wrapsByRequest(const em::Module& module) {
  return std::ranges::any_of(module.lines, [&](const em::Line& line) {
    return em::mes::read<em::mes::Wrapping>(module, line).has_value();
  });
}

/// Takes away the rules that the module's own language does not have.
CheckSet rulesFor(const em::Module& module, bool isFromCem, CheckSet rules) {
  const bool wraps = wrapsByRequest(module);
  if (wraps) rules.set(CheckRule::SignedOverflow, false);
  if (wraps || !isFromCem) rules.set(CheckRule::NegativeShift, false);
  const auto typesItsCalls = [&](const em::Line& line) {
    const auto checked = em::mes::read<em::mes::Checked>(module, line);
    return checked && !checked->hasLooseCalls;
  };
  if (std::ranges::none_of(module.lines, typesItsCalls)) rules.set(CheckRule::FunctionType, false);
  return rules;
}

}  // namespace

LoadedProgram::LoadedProgram(const em::Program& program, bool isChecked, std::string_view libraryFolder,
                             bool checksNegativeShifts, CheckSet checks)
    : program_(program),
      image_(em::layOutData(program, firstDataAddress(program))),
      frameAlignment_(program.wordSize),
      isChecked_(isChecked),
      checks_(isChecked ? checks : CheckSet{}),
      keepsLineInMemory_(readsSourcePosition(program)),
      ownsAddressZero_(keepsLineInMemory_ || (!isChecked && isForSeventhEdition(program.modules))) {
  if (!checksNegativeShifts) checks_.set(CheckRule::NegativeShift, false);
  if (!program.modelDescription.empty()) {
    model_ = DataModel::fromDescription(program.modelDescription);
    frameAlignment_ = std::max(frameAlignment_, model_->greatestAlignment());
  }
  for (const em::Module& module : program.modules) {
    ModuleTraits traits{.isFromCem = !em::modelDescriptionOf(module).empty(),
                        .isLibrary = !libraryFolder.empty() && module.name.starts_with(libraryFolder)};
    // If `abs` or `div` overflows, that is the caller's fault.
    traits.isChecked = isChecked && (!traits.isLibrary || module.name.ends_with("/stdlib/arithmetic.c"));
    if (traits.isChecked) traits.checks = rulesFor(module, traits.isFromCem, checks_);
    traits.wraps = traits.isChecked ? !traits.checks.has(CheckRule::SignedOverflow) : traits.isFromCem;
    traits.refusesNegativeShifts = traits.checks.has(CheckRule::NegativeShift);
    traits_.push_back(traits);
  }
  numberCode();
  if (!isChecked) return;
  findExemptions();
  catalogue_ = std::make_shared<Catalogue>(*this);
}

void LoadedProgram::findExemptions() {
  for (em::EntityId id = 0; id < program_.procedures.size(); ++id) {
    const em::LinkedProcedure& procedure = program_.procedures[id];
    const auto exemptions =
        procedure.isProvided ? std::nullopt : exemptionsOf(program_.modules[procedure.module], procedure);
    if (!exemptions) continue;
    ModuleTraits traits = traits_[procedure.module];
    traits.exemptions = *exemptions;
    for (const CheckRuleInfo& info : checkRules)
      traits.checks.set(info.rule, traits.checks.has(info.rule) && !exemptions->has(info.rule));
    traits.wraps = !traits.checks.has(CheckRule::SignedOverflow);
    traits.refusesNegativeShifts = traits.checks.has(CheckRule::NegativeShift);
    exemptProcedures_[id] = traits;
  }
}

void LoadedProgram::numberCode() {
  for (const em::CodeRelocation& relocation : image_.relocations) {
    if (relocation.label) {
      image_.relocate(relocation, identifierCount() + labels_.size());
      labels_.push_back({relocation.procedure, *relocation.label});
    } else {
      image_.relocate(relocation, identifierOf(relocation.procedure));
    }
  }
  const std::uint64_t count = identifierCount() + labels_.size();
  if (unsignedValue(count, pointerSize()) != count) {
    throw Error(fmt::format(
        "the program has more procedures and case labels than pointers of {} bytes can name", pointerSize()));
  }
}

ModuleTraits LoadedProgram::traitsOf(em::EntityId procedure) const {
  if (const auto exempt = exemptProcedures_.find(procedure); exempt != exemptProcedures_.end())
    return exempt->second;
  const em::LinkedProcedure& linked = program_.procedures[procedure];
  return linked.isProvided ? ModuleTraits{.isFromCem = true, .isLibrary = true} : traits_[linked.module];
}

unsigned LoadedProgram::leastAlignment(std::int64_t size) const {
  // A record is moved as a whole if it is aligned to the word.
  unsigned alignment = std::min<std::int64_t>(size, wordSize());
  if (!model_) return alignment;
  if (size > wordSize()) alignment = std::min(alignment, model_->word.alignment);
  for (const Measure measure : {model_->shortInteger, model_->integer, model_->longInteger, model_->longLong,
                                model_->pointer, model_->singleFloat, model_->doubleFloat, model_->word}) {
    if (measure.size == size) alignment = std::min(alignment, measure.alignment);
  }
  return alignment;
}

std::uint64_t LoadedProgram::addressIn(std::uint32_t module, const em::Line& line) const {
  if (line.kind != em::OperandKind::Data) return line.value;
  return image_.addressOf(program_.resolve(module, line.index)) + line.value;
}

std::optional<std::uint64_t> LoadedProgram::constantAt(std::uint64_t address, unsigned size) const {
  if (address < image_.start || address > image_.readOnlyEnd || size > image_.readOnlyEnd - address) {
    return std::nullopt;
  }
  std::uint64_t value = 0;
  const std::uint64_t offset = address - image_.start;
  if (offset < image_.bytes.size()) image_.bytes.copy(reinterpret_cast<char*>(&value), size, offset);
  return value;
}

std::uint64_t LoadedProgram::alignedFor(std::uint64_t address, unsigned size) const {
  const std::uint64_t alignment = std::min(size, wordSize());
  return (address + alignment - 1) & -alignment;
}

std::string_view LoadedProgram::initialStringAt(std::uint64_t address) const {
  const std::uint64_t offset = address - image_.start;
  return offset < image_.bytes.size() ? image_.bytes.c_str() + offset : "";
}

std::optional<em::EntityId> LoadedProgram::procedureAt(std::uint64_t identifier) const {
  if (identifier < firstIdentifier || identifier >= identifierCount() || identifier % identifierStep != 0)
    return std::nullopt;
  return (identifier - firstIdentifier) / identifierStep;
}

std::optional<CodeLabel> LoadedProgram::labelAt(std::uint64_t pointer) const {
  const std::uint64_t index = pointer - identifierCount();
  return index < labels_.size() ? std::optional(labels_[index]) : std::nullopt;
}

}  // namespace cem::interpreter
