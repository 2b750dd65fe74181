#pragma once

#include <unordered_map>

#include "em/lower/code.h"
#include "em/lower/frame.h"
#include "em/lower/narrowing.h"
#include "em/messages/checking.h"

namespace cem::lower {

/// Adds the messages of em/messages/checking.h to a procedure's code. Lowering calls it only under --check.
class CheckMarks {
 public:
  using Kind = mes::Remark::Kind;

  CheckMarks(Unit& unit, Code& code, Frame& frame)
      : unit_(unit), code_(code), frame_(frame), narrowing_(unit.model) {}

  void start(const Function& function);
  void remark(Kind kind, std::uint64_t amount = 0, std::string_view text = {});
  void use(SlotId slot);
  /// Whether the padding of the slot is out of bounds.
  [[nodiscard]] bool isExact(SlotId slot) const;
  /// Opens or closes a block.
  void bracket(const BlockStmt& block, Kind side);
  void define(const DefineStmt& definition);
  void defineLiteral(const Symbol& literal);
  /// The value is about to be lowered, for an object or a result of that type.
  void expect(const Expr& value, const Type& type) { narrowing_.assign(value, type); }

  // The operands are on the stack.
  void beforeConversion(const Expr& conversion);
  void beforeArithmetic(const Expr& operation);
  void beforePointerSum(const Expr& sum, std::int64_t distance);
  void beforeReturn(const Expr* result);

  // The result is on the stack.
  void afterLoad(const Type& type);
  void afterAddress(const Expr& address);
  void afterArgument(const CallExpr& call, const Expr& argument);
  void afterVariableArgument(const Type& type);

  /// The pointer that is being lowered for an access, which is checked anyway.
  const Expr* accessed = nullptr;

 private:
  std::int64_t idOf(const Symbol& symbol);

  Unit& unit_;
  Code& code_;
  Frame& frame_;
  NarrowingWatch narrowing_;
  const Function* function_ = nullptr;
  // A variable gets a slot only when it is first used, which is usually after its definition.
  std::unordered_map<SlotId, std::int64_t> slotIds_;
  std::unordered_map<const Symbol*, std::int64_t> declaredIds_;
  std::unordered_map<const Symbol*, std::int64_t> usedIds_;
  std::int64_t nextId_ = 0;
};

/// Describes data whose label has just been defined.
void markStaticObject(Unit& unit, SymbolId label, std::uint64_t size, std::string_view name,
                      SourceLoc location);

}  // namespace cem::lower
