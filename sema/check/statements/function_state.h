#pragma once

#include <vector>

#include "sema/sema.h"

namespace cem {

/// The innermost `switch` around the statement being checked.
struct SwitchState {
  const Type* type = nullptr;  ///< Of the promoted value.
  const Guard* guard = nullptr;
  std::vector<Case> cases;
  const Label* defaultLabel = nullptr;
};

/// What sema knows of the function that it is inside.
struct FunctionState {
  Symbol* symbol = nullptr;
  const Type* result = nullptr;
  Symbol* nameVariable = nullptr;  ///< `__func__`, once it is used.
  bool callsSetjmp = false;
  unsigned constantDepth = 0;  ///< Inside an expression that must be constant.
  bool isReachable = true;     ///< Whether control can come to the statement being checked.

  const Guard* guard = nullptr;
  Label* breakLabel = nullptr;
  Label* continueLabel = nullptr;
  SwitchState* innermostSwitch = nullptr;

  std::uint32_t labelCount = 0;
  /// Counts the labels so far that a jump from outside their statement can reach.
  std::uint32_t entryCount = 0;
  std::vector<Label*> namedLabels;
  std::vector<Label*> localLabels;  ///< Of the `__label__` declarations in scope.
  std::vector<const Label*> addressedLabels;
  std::vector<const GotoStmt*> gotos;
  SourceLoc mustTail{};  ///< Of that attribute, until the `return` after it is checked.
  /// The statement expressions in the current statement whose ends control cannot reach.
  std::vector<const Expr*> deadEnds{};
};

/// Checks an expression in which everything must be folded that can be.
template <class Check>
Expr* asConstant(FunctionState* function, Check check) {
  if (function == nullptr) return check();
  const Deeper inConstant(function->constantDepth);
  return check();
}

}  // namespace cem
