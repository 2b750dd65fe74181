// Two questions are settled here so that running code need not ask them. Where does a variable's block end,
// given that a jump can leave it? And can a register be read before it is set? Most cannot, and cost nothing.
#include "targets/interpreter/translator/frame_survey.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "em/instructions.h"
#include "targets/interpreter/translator/loaded_program.h"
#include "utils/support/error.h"

namespace cem::interpreter {
namespace {

using em::mes::Remark;

/// The registers that may be unset at some place, by their rank among those that are followed.
class UnsetRegisters {
 public:
  UnsetRegisters(std::size_t count, bool areUnset)
      : words_((count / wordBits) + 1, areUnset ? ~std::uint64_t{0} : 0) {}

  [[nodiscard]] bool has(std::size_t rank) const { return (words_[rank / wordBits] & bitOf(rank)) != 0; }
  void add(std::size_t rank) { words_[rank / wordBits] |= bitOf(rank); }
  void remove(std::size_t rank) { words_[rank / wordBits] &= ~bitOf(rank); }
  void clear() { std::ranges::fill(words_, 0); }
  /// Says whether it has grown.
  bool join(const UnsetRegisters& other) {
    bool hasGrown = false;
    for (std::size_t index = 0; index < words_.size(); ++index) {
      hasGrown = hasGrown || (other.words_[index] & ~words_[index]) != 0;
      words_[index] |= other.words_[index];
    }
    return hasGrown;
  }

 private:
  static constexpr std::size_t wordBits = 64;
  static std::uint64_t bitOf(std::size_t rank) { return std::uint64_t{1} << (rank % wordBits); }

  std::vector<std::uint64_t> words_;
};

bool setsWholeLocal(std::span<const em::Line> code, std::size_t index) {
  using enum em::Opcode;
  const em::Opcode opcode = code[index].opcode;
  return opcode == Stl || opcode == Sdl || opcode == Zrl ||
         (opcode == Lal && index + 1 < code.size() && code[index + 1].opcode == Sti);
}

}  // namespace

FrameSurvey::FrameSurvey(const em::Module& module, const em::Procedure& procedure, bool seeksDoubts)
    : module_(module), procedure_(procedure), uses_(procedure.code.size()) {
  std::vector<Block> closed;
  std::vector<Block> open;
  for (std::size_t index = 0; index < procedure.code.size(); ++index) {
    const em::Line& line = procedure.code[index];
    if (line.isInstructionLabel()) labelLines_[line.value] = index;
    if (const auto local = em::mes::read<em::mes::LocalObject>(module, line)) {
      if (local->offset < -procedure.localBytes || local->offset > LoadedProgram::slotReach ||
          local->room > std::max(-local->offset, LoadedProgram::slotReach - local->offset)) {
        throw Error(fmt::format("{} describes a variable that lies outside its frame", module.name));
      }
      variables_[local->id].described = *local;
    }
    const auto remark = em::mes::read<Remark>(module, line);
    if (remark && remark->kind == Remark::Kind::Open) open.push_back({index});
    if (!remark || open.empty()) continue;
    if (remark->kind == Remark::Kind::Declare || remark->kind == Remark::Kind::Unset) {
      open.back().variables.push_back(remark->amount);
    } else if (remark->kind == Remark::Kind::Close) {
      open.back().close = index;
      closed.push_back(std::move(open.back()));
      open.pop_back();
    }
  }
  findUses();
  findEndings(closed);
  if (seeksDoubts) findDoubts();
}

const FrameSurvey::Variable* FrameSurvey::variableNumbered(std::int64_t id) const {
  const auto found = variables_.find(id);
  return found != variables_.end() ? &found->second : nullptr;
}

/// Blocks share slots, so an offset means the variable that was last named there. Code that is rewritten
/// after lowering has more instructions than it has messages.
void FrameSurvey::findUses() {
  std::map<std::int64_t, const Variable*> latest;
  const auto name = [&](const Variable& variable) {
    const em::mes::LocalObject& local = variable.described;
    if (local.room == 0) return;
    latest.erase(latest.lower_bound(local.offset), latest.lower_bound(local.offset + local.room));
    latest[local.offset] = &variable;
  };
  for (const auto& [id, variable] : variables_) name(variable);
  for (std::size_t index = 0; index < procedure_.code.size(); ++index) {
    const em::Line& line = procedure_.code[index];
    const auto use = em::mes::read<em::mes::LocalUse>(module_, line);
    if (use && variables_.contains(use->id)) name(variables_[use->id]);
    if (!em::isInstruction(line.opcode) || em::infoOf(line.opcode).operand != em::OperandClass::Local)
      continue;
    const auto after = latest.upper_bound(line.value);
    const Variable* variable = after != latest.begin() ? std::prev(after)->second : nullptr;
    if (variable != nullptr && line.value < variable->described.offset + variable->described.room)
      uses_[index] = variable;
  }
}

const FrameSurvey::Variables& FrameSurvey::endingAt(std::size_t line) const {
  static const Variables nothing;
  const auto found = endings_.find(line);
  return found != endings_.end() ? found->second : nothing;
}

std::vector<em::LabelId> FrameSurvey::targetsAt(std::size_t line) const {
  const em::Line& jump = procedure_.code[line];
  if (!em::isInstruction(jump.opcode)) return {};
  if (em::infoOf(jump.opcode).flow == em::Flow::Case) return procedure_.caseTargets(line);
  if (jump.kind == em::OperandKind::Label) return {em::LabelId(jump.value)};
  return {};
}

void FrameSurvey::findEndings(const std::vector<Block>& blocks) {
  for (const Block& block : blocks) {
    std::vector<std::size_t> exits{block.close};
    for (std::size_t line = block.open; line < block.close; ++line) {
      for (const em::LabelId label : targetsAt(line)) {
        const std::size_t target = labelLines_[label];
        if ((target < block.open || target > block.close) && std::ranges::count(exits, target) == 0)
          exits.push_back(target);
      }
    }
    for (const std::int64_t id : block.variables) {
      const Variable* variable = variableNumbered(id);
      if (variable == nullptr || !variable->isInMemory()) continue;
      for (const std::size_t exit : exits) endings_[exit].push_back(variable);
    }
  }
}

void FrameSurvey::findDoubts() {
  std::unordered_map<std::int64_t, std::size_t> ranks;
  for (const auto& [id, variable] : variables_) {
    if (!variable.isInMemory() && variable.described.offset < 0 &&
        !variable.described.declaration.name.empty())
      ranks.emplace(id, ranks.size());
  }
  const std::span<const em::Line> code = procedure_.code;
  std::unordered_map<em::LabelId, UnsetRegisters> atLabels;
  const auto atLabel = [&](em::LabelId label) -> UnsetRegisters& {
    return atLabels.try_emplace(label, ranks.size(), false).first->second;
  };
  for (bool hasChanged = !ranks.empty(); std::exchange(hasChanged, false);) {
    // A jump can pass an initialiser, so all start unset.
    UnsetRegisters unset(ranks.size(), true);
    for (std::size_t index = 0; index < code.size(); ++index) {
      const em::Line& line = code[index];
      if (line.isInstructionLabel()) unset.join(atLabel(line.value));
      const auto remark = em::mes::read<Remark>(module_, line);
      if (remark && remark->kind == Remark::Kind::Unset && ranks.contains(remark->amount))
        unset.add(ranks[remark->amount]);
      const auto use = em::mes::read<em::mes::LocalUse>(module_, line);
      if (use && ranks.contains(use->id) && index + 1 < code.size()) {
        if (setsWholeLocal(code, index + 1)) unset.remove(ranks[use->id]);
        if (unset.has(ranks[use->id])) variables_[use->id].isDoubtful = true;
      }
      for (const em::LabelId label : targetsAt(index))
        hasChanged |= atLabel(label).join(unset) && labelLines_[label] < index;
      if (em::isInstruction(line.opcode) && !em::infoOf(line.opcode).fallsThrough()) unset.clear();
    }
  }
}

}  // namespace cem::interpreter
