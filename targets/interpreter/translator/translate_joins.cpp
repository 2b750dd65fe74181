// Labels and plain jumps. The paths of `c ? a : b` meet with a value on the stack, which each would have to
// move to its home. If the value is then only stored or returned, each path does that itself.
#include <unordered_set>

#include "em/instructions.h"
#include "em/messages/coverage.h"
#include "targets/interpreter/translator/translator.h"

namespace cem::interpreter {
namespace {

using em::Opcode;

/// The labels that control can come to other than by `bra` or from the line before.
std::unordered_set<em::LabelId> labelsOfBranches(const em::Procedure& procedure) {
  std::unordered_set<em::LabelId> labels;
  for (const em::LabelTable& table : procedure.tables)
    labels.insert(table.labels.begin(), table.labels.end());
  for (const em::Line& line : procedure.code) {
    if (em::isInstruction(line.opcode) && em::infoOf(line.opcode).flow == em::Flow::Branch)
      labels.insert(line.value);
  }
  return labels;
}

}  // namespace

void Translator::findJoins() {
  if (isDynamic_) return;
  const std::unordered_set<em::LabelId> branchedTo = labelsOfBranches(procedure_);
  const em::Line* next = nullptr;
  for (std::size_t index = procedure_.code.size(); index-- > 0;) {
    const em::Line& line = procedure_.code[index];
    if (line.opcode == Opcode::Mes && !em::mes::read<em::mes::Count>(module_, line)) continue;
    if (line.opcode == Opcode::Label && next != nullptr) {
      if (next->opcode == Opcode::Ret && (next->value == 0 || isScalarSize(next->value))) {
        joins_[line.value] = next;
        continue;
      }
      const bool stores = next->opcode == Opcode::Stl || next->opcode == Opcode::Sdl;
      if (stores && !branchedTo.contains(line.value)) joins_[line.value] = next;
    }
    next = &line;
  }
}

const em::Line* Translator::joinAt(em::LabelId label) const {
  const auto found = joins_.find(label);
  return found != joins_.end() ? found->second : nullptr;
}

void Translator::jumpTo(em::LabelId label) {
  if (const em::Line* join = joinAt(label)) {
    translateLine(*join);
    if (join->opcode == Opcode::Ret) return;
  }
  stack_.flush();
  if (tracker_) tracker_->beforeJump(label);
  if (peek().opcode != Opcode::Label || peek().value != label) code_.emitJump(labelFor(label));
}

/// A store moves in front of its label. A return is repeated there, since a branch may come to it.
void Translator::bindLabel(em::LabelId label) {
  const em::Line* join = joinAt(label);
  const bool stores = join != nullptr && join->opcode != Opcode::Ret;
  const bool bringsValue = join != nullptr && stack_.depth() > 0 && stack_.depth() == depths_.before[index_];
  if (bringsValue && (stores || !stack_.at(0).isAtHome())) translateLine(*join);

  stack_.flush();
  if (tracker_) tracker_->beforeJump(label);
  code_.bind(labelFor(label));
  stack_.reset(isDynamic_ ? 0 : depths_.before[index_]);
  if (tracker_) tracker_->afterLabel(label);
  if (stores) stack_.discard(advance().opcode == Opcode::Stl ? word_ : 2 * word_);
}

}  // namespace cem::interpreter
