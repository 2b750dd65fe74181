#pragma once

#include <optional>
#include <vector>

#include "em/lower/call_copies.h"
#include "em/lower/debug_information.h"
#include "em/lower/memory.h"

namespace cem::lower {

/// Lowers functions, one after another. Its methods lie in a file for each group below.
class ProcedureLowering {
 public:
  ProcedureLowering(Unit& unit, Names& names, DataEmitter& data, DebugInformation& debug)
      : unit_(unit),
        names_(names),
        data_(data),
        debug_(debug),
        frame_(unit),
        memory_(unit, names, data, code_, frame_),
        wordSize_(unit.model.wordSize()) {}

  void lower(const Function& function, SymbolId name);
  [[nodiscard]] bool usedFloats() const { return usedFloats_; }

 private:
  /// What `__builtin_expect` says of a condition.
  enum class Expectation : std::uint8_t { None, True, False };
  /// Whether the value of an assignment or a call is wanted.
  enum class Result : bool { Dropped, Pushed };

  /// An operand that was evaluated ahead of its turn.
  struct Hoisted {
    const Expr* expression;
    Place place;
  };

  /// Null unless the code is for --check.
  [[nodiscard]] CheckMarks* marks() const { return memory_.marks.get(); }

  // procedure_lowering.cpp
  void receiveParameters();
  void receiveParameter(const Parameter& parameter, bool staysInMemory);
  void addProcedure(SymbolId name);
  void at(SourceLoc location) {
    if (unit_.options.positions) [[unlikely]]
      markPosition(location);
  }
  /// For the start of a statement, or of a part of a loop.
  void atStatement(SourceLoc location) {
    if (unit_.options.positions) [[unlikely]]
      markStatement(location);
  }
  void markStatement(SourceLoc location);
  void markPosition(SourceLoc location);
  void markLine(SourceLoc location);

  // statements.cpp
  void statement(const Stmt& item);
  void statementByKind(const Stmt& item);
  void block(const BlockStmt& item);
  void define(const DefineStmt& item);
  void ifStatement(const IfStmt& item);
  void loop(const LoopStmt& item);
  void returnValue(const Expr* result, const Guard* guard);
  void leaveGuards(const Guard* from, const Guard* to);
  void initialize(const Place& object, const Initializer& initializer);

  // block_variables.cpp
  /// What to restore at the end of a block.
  struct OpenBlock {
    Frame::BlockMark room;
    const Guard* unwindGuard;
    bool sharesLiterals;
  };
  OpenBlock openBlock(const BlockStmt& item);
  void closeBlock(const BlockStmt& item, const OpenBlock& state);
  /// For where `break` and `continue` lead, which pass by the ends of blocks.
  void endSlotsAgain(std::size_t first);
  void markUse(SlotId slot, bool isInUse);

  // unwinding.cpp
  struct Handler {
    const Guard* guard;
    LabelId label;
  };
  void enterCleanupOf(const DefineStmt& definition, const BlockStmt& holder);
  void nameHandler();
  void addHandlers();

  // array_lengths.cpp
  void describeLengths(const Symbol& variable);

  // switches.cpp
  void switchStatement(const SwitchStmt& item);
  void computedGoto(const Expr& target);
  void jumpByTable(std::span<const std::pair<Wide, LabelId>> cases, LabelId otherwise, std::uint64_t size);

  // values.cpp
  void value(const Expr& expression);
  void discard(const Expr& expression);
  void pushOperands(const Expr& first, const Expr& second);
  void negate(const Expr& negation);
  void widenFloat(const Type* type);
  void floatOperation(Opcode opcode, const Type* type);
  void floatConstant(const Expr& constant);
  void convert(const Type* from, const Type* to);
  void arithmetic(const Expr& operation);
  void pointerAdd(const Expr& sum);
  void addIndex(const Expr& sum, bool isWatched = false);
  void conditionalValue(const ConditionalExpr& choice, Result result = Result::Pushed);
  void allocateOnStack(const Expr& size);
  [[noreturn]] void reportUnsupported(const Expr& expression);

  // conditions.cpp
  void branch(const Expr& condition, bool when, LabelId target, Expectation expectation = Expectation::None);
  void branchOnLogical(const Expr& condition, bool when, LabelId target, Expectation expectation);
  struct Comparison;
  Comparison compare(const Expr& comparison);
  void compareWithZero(const Type* type);
  void truthValue(const Expr& condition);

  // places.cpp
  Place place(const Expr& object);
  /// For an access of all of a record, which is volatile if a member is.
  Place wholePlace(const Expr& object);
  Place placeByKind(const Expr& object);
  Place pointee(const Expr& pointer);
  Place placeOfSymbol(const Symbol& symbol);
  void address(const Expr& object);
  bool pushCheckedElement(const Expr& sum, bool mayBePastEnd);
  void checkVariableRange(const Type* array, bool mayBePastEnd);
  void checkRange(Wide least, Wide greatest, std::uint64_t size);
  void load(const Place& where, const Expr& object);
  void hoist(const Expr& operand) {
    if (operand.needsEmptyStack()) [[unlikely]]
      evaluateAhead(operand);
  }
  void evaluateAhead(const Expr& operand);
  [[nodiscard]] const Place* findHoisted(const Expr& expression) const {
    return hoisted_.empty() ? nullptr : searchHoisted(expression);
  }
  [[nodiscard]] const Place* searchHoisted(const Expr& expression) const;

  // assignments.cpp
  Place assign(const Expr& assignment, Result result);
  void storeInto(const Place& where, const Member* bitField, const Expr& source);
  void narrowValue(const Expr& source);
  void update(const UpdateExpr& change, Result result);

  // calls.cpp
  /// Gives the place of a result that is not simple.
  Place call(const CallExpr& expression, Result result);
  Place plainCall(const CallExpr& expression, Result result);
  void pushRecord(const Expr& argument);
  void reportForbiddenCall(const Symbol& function, SourceLoc location);
  LabelId pushReturnAddress();

  // quad_floats.cpp
  [[nodiscard]] bool isSoftQuad(const Type* type) const { return isForeignQuad(type, unit_.model.machine()); }
  void callSupport(std::string_view name, const Type* result, std::span<const Type* const> parameters);
  void quadOperation(Opcode opcode, const Type* type);
  void convertQuad(const Type* from, const Type* to);

  Unit& unit_;
  Names& names_;
  DataEmitter& data_;
  DebugInformation& debug_;
  Code code_;
  Frame frame_;
  Memory memory_;
  Signatures signatures_;
  std::uint64_t wordSize_;
  bool usedFloats_ = false;

  const Function* function_ = nullptr;
  bool exposesParameters_ = false;  ///< Code may walk from one parameter to the next.
  bool wrapsSigned_ = false;
  SlotId resultPointer_ = 0;
  std::vector<Hoisted> hoisted_;
  const UpdateExpr* currentUpdate_ = nullptr;
  Place currentPlace_{};  ///< Holds what a Current node stands for.
  /// The place being computed is not accessed, so it may be just past its array.
  bool isAddressOnly_ = false;

  CallCopies copies_{unit_};
  const Expr* tailCall_ = nullptr;
  bool hasSharedRoom_ = false;
  bool sharesLiterals_ = false;
  std::vector<SlotId> endedSlots_;      ///< Of the blocks so far, where messages tell of their use.
  const Guard* unwindGuard_ = nullptr;  ///< The innermost cleanup in scope, under `-fexceptions`.
  std::vector<Handler> handlers_;
  /// The table that the function's computed jumps share, and the slot in which they leave their target.
  struct Dispatch {
    LabelId label;
    SlotId target;
  };
  std::optional<Dispatch> dispatch_;

  std::string_view positionFile_;
  std::uint32_t positionLine_ = 0;
  std::uint32_t positionColumn_ = 0;
  std::uint32_t statementLine_ = 0;
};

/// The bytes that a PointerAdd with a constant index adds.
inline std::int64_t constantDistance(const Expr& sum) {
  const Wide bytes = sum.right()->integer() * sum.type->base->size;
  return static_cast<std::int64_t>(
      truncated(sum.op == BinaryOp::Add ? bytes : -bytes, sum.type->bits(), true));
}

}  // namespace cem::lower
