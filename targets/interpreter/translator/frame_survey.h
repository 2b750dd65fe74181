#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "em/messages/checking.h"
#include "em/procedure.h"
#include "targets/interpreter/translator/catalogue.h"

namespace cem::interpreter {

/// What the messages in a procedure say of its variables, gathered before it is translated.
class FrameSurvey {
 public:
  struct Variable {
    [[nodiscard]] bool isInMemory() const { return described.kind >= em::mes::LocalObject::Kind::Exact; }
    [[nodiscard]] bool hasStates() const { return isInMemory() || isDoubtful; }

    em::mes::LocalObject described{};
    ObjectKey object = Catalogue::none;  ///< If it has states.
    /// A register that may be read before it is set. It is then watched as memory is.
    bool isDoubtful = false;
  };
  using Variables = std::vector<const Variable*>;

  /// Throws Error if a variable lies outside the frame.
  FrameSurvey(const em::Module& module, const em::Procedure& procedure, bool seeksDoubts);

  [[nodiscard]] std::unordered_map<std::int64_t, Variable>& variables() { return variables_; }
  /// Null if there is none.
  [[nodiscard]] const Variable* variableNumbered(std::int64_t id) const;
  [[nodiscard]] const Variable* variableUsedAt(std::size_t line) const { return uses_[line]; }
  /// Those whose blocks are left by control that comes to this label, or to this end of a block.
  [[nodiscard]] const Variables& endingAt(std::size_t line) const;

 private:
  struct Block {
    std::size_t open = 0;
    std::size_t close = 0;
    std::vector<std::int64_t> variables{};
  };

  void findUses();
  void findEndings(const std::vector<Block>& blocks);
  void findDoubts();
  [[nodiscard]] std::vector<em::LabelId> targetsAt(std::size_t line) const;

  const em::Module& module_;
  const em::Procedure& procedure_;
  std::unordered_map<std::int64_t, Variable> variables_;
  Variables uses_;  ///< By line.
  std::unordered_map<em::LabelId, std::size_t> labelLines_;
  std::unordered_map<std::size_t, Variables> endings_;
};

}  // namespace cem::interpreter
