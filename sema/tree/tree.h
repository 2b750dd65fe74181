#pragma once

// The typed tree: a program with every name resolved, every conversion explicit and every constant folded.
// Sema rewrites complex arithmetic, variable arrays and builtins into these few forms.

#include <cassert>
#include <cstdint>
#include <span>
#include <string_view>

#include "sema/constants/wide.h"
#include "sema/syntax/syntax.h"
#include "sema/tree/symbol.h"
#include "utils/support/quad.h"

namespace cem {

using syntax::BinaryOp;

enum class ExprKind : std::uint8_t {
  Error,
  Integer,  ///< Also a pointer with a constant value.
  Floating,
  String,
  Variable,  ///< Also a function.
  Member,    ///< Also a part of a complex number.
  CompoundLiteral,
  Conditional,
  Call,
  Update,
  Statements,
  Unsupported,  ///< An error only if it is lowered, since headers hold inline functions that nobody calls.

  // Without operands
  Current,            ///< The value that the innermost Update is replacing.
  StackPointer,       ///< For a later StackRestore.
  VariadicArguments,  ///< The address after the named parameters.

  // With one operand
  Load,  ///< The value of an lvalue.
  Decay,
  AddressOf,
  Dereference,
  Convert,
  Negate,
  Complement,
  Not,
  Likely,  ///< The operand, which is probably not zero.
  Unlikely,
  StackAllocate,
  StackRestore,

  // With two operands
  Arithmetic,  ///< Both have the result's type, but the count of a shift is an `int`.
  Compare,     ///< Both have one type.
  Logical,
  Comma,
  PointerAdd,       ///< Adds or subtracts a `ptrdiff_t` of elements.
  PointerDistance,  ///< In bytes.
  Assign,
  MakeComplex,
};

struct Expr {
  /// Bits of `traits`. The first two pass from operands to the whole.
  static constexpr std::uint8_t effects = 1;
  /// It jumps or moves the stack pointer, so no operand may wait below it.
  static constexpr std::uint8_t emptyStack = 2;
  static constexpr std::uint8_t lvalue = 4;
  static constexpr std::uint8_t unaligned = 8;  ///< The object, or the one pointed at, may be misaligned.
  /// A constant that was computed from a pointer, so that a cast to `void *` makes no null pointer constant.
  static constexpr std::uint8_t fromPointer = 128;
  static constexpr std::uint8_t writtenCast = 64;
  static constexpr std::uint8_t variableArgument = 32;  ///< The object that `va_arg` reads.
  static constexpr std::uint8_t nonZero =
      16;  ///< A conversion of a value that the builtin after it needs so.
  static constexpr std::uint8_t inherited = effects | emptyStack;

  [[nodiscard]] bool hasEffects() const { return (traits & effects) != 0; }
  [[nodiscard]] bool needsEmptyStack() const { return (traits & emptyStack) != 0; }
  [[nodiscard]] bool isLvalue() const { return (traits & lvalue) != 0; }
  [[nodiscard]] bool isUnaligned() const { return (traits & unaligned) != 0; }
  [[nodiscard]] bool is(ExprKind other) const { return kind == other; }
  [[nodiscard]] bool isError() const { return type->isError(); }
  [[nodiscard]] bool isConstant() const { return is(ExprKind::Integer) || is(ExprKind::Floating); }
  [[nodiscard]] bool hasOneOperand() const { return kind >= ExprKind::Load && kind < ExprKind::Arithmetic; }
  [[nodiscard]] bool hasTwoOperands() const { return kind >= ExprKind::Arithmetic; }

  /// Each type of node says which kinds it holds, so that a build with assertions checks every cast.
  static constexpr bool holds(ExprKind /*kind*/) { return true; }
  template <class T>
  [[nodiscard]] const T& as() const {
    assert(T::holds(kind));
    return static_cast<const T&>(*this);
  }
  [[nodiscard]] Expr* operand() const;
  [[nodiscard]] Expr* left() const;
  [[nodiscard]] Expr* right() const;
  [[nodiscard]] Symbol* symbol() const;
  [[nodiscard]] Wide integer() const;
  [[nodiscard]] Quad exactFloating() const;
  /// Rounded, if its format is binary128.
  [[nodiscard]] long double floating() const;
  /// Of a constant.
  [[nodiscard]] bool isZero() const { return is(ExprKind::Integer) ? integer() == 0 : exactFloating() == 0; }
  /// The bit-field that it designates, or null.
  [[nodiscard]] const Member* bitField() const;
  /// The object that it is a member of, however deep, or else itself.
  [[nodiscard]] const Expr* wholeObject() const;

  ExprKind kind = ExprKind::Error;
  BinaryOp op{};
  std::uint8_t traits = 0;
  std::uint8_t complexity = 0;  ///< The tree's height, which orders the operands of a commutative operator.
  SourceLoc location;           ///< Of the operator.
  SourceRange range;
  const Type* type = nullptr;
};

struct IntegerExpr : Expr {
  static constexpr bool holds(ExprKind kind) { return kind == ExprKind::Integer; }

  Unaligned<Wide> value;
};

struct FloatingExpr : Expr {
  static constexpr bool holds(ExprKind kind) { return kind == ExprKind::Floating; }

  Unaligned<long double> value;  ///< `exact`, as nearly as that type can hold it.
  Unaligned<Quad> exact;
};

/// An array of characters. Those wider than a byte take a `char32_t` each in `units`.
struct StringExpr : Expr {
  static constexpr bool holds(ExprKind kind) { return kind == ExprKind::String; }

  [[nodiscard]] bool isWide() const { return type->base->size > 1; }
  /// The character at `index`, which may be that of the terminating zero.
  [[nodiscard]] std::uint32_t at(std::size_t index) const {
    if (index + 1 >= type->length) return 0;
    if (!isWide()) return static_cast<unsigned char>(units[index]);
    char32_t unit = 0;
    std::memcpy(&unit, units.data() + (index * sizeof unit), sizeof unit);
    return unit;
  }

  std::string_view units;  ///< Without the terminating zero.
};

/// The symbol of a compound literal has its initialiser.
struct SymbolExpr : Expr {
  static constexpr bool holds(ExprKind kind) {
    return kind == ExprKind::Variable || kind == ExprKind::CompoundLiteral;
  }

  Symbol* target;
};

struct UnaryExpr : Expr {
  static constexpr bool holds(ExprKind kind) {
    return kind == ExprKind::Member || (kind >= ExprKind::Load && kind < ExprKind::Arithmetic);
  }

  Expr* only;
};

struct BinaryExpr : Expr {
  static constexpr bool holds(ExprKind kind) { return kind >= ExprKind::Arithmetic; }

  Expr* first;
  Expr* second;
};

struct MemberExpr : UnaryExpr {
  static constexpr bool holds(ExprKind kind) { return kind == ExprKind::Member; }

  std::uint64_t offset;
  const Member* member;  ///< Null for a complex part.
};

struct ConditionalExpr : Expr {
  static constexpr bool holds(ExprKind kind) { return kind == ExprKind::Conditional; }

  Expr* condition;
  Expr* whenTrue;
  Expr* whenFalse;
};

struct CallExpr : Expr {
  static constexpr bool holds(ExprKind kind) { return kind == ExprKind::Call; }

  [[nodiscard]] const Type* functionType() const { return callee->type->base; }
  /// The function, if the call is direct.
  [[nodiscard]] Symbol* function() const {
    const bool isAddress = callee->is(ExprKind::Decay) || callee->is(ExprKind::AddressOf);
    return isAddress && callee->operand()->is(ExprKind::Variable) ? callee->operand()->symbol() : nullptr;
  }

  Expr* callee;  ///< A pointer.
  std::span<Expr* const> arguments;
};

/// A compound assignment, an increment or a decrement: `target = value`, where `value` holds a Current.
struct UpdateExpr : Expr {
  static constexpr bool holds(ExprKind kind) { return kind == ExprKind::Update; }

  Expr* target;
  Expr* value;
  Expr* rightOperand;  ///< The part of `value` that was written to the right of the operator.
  bool yieldsOldValue;
};

struct Stmt;

/// Statements inside an expression. Its type is `void`.
struct StatementsExpr : Expr {
  static constexpr bool holds(ExprKind kind) { return kind == ExprKind::Statements; }

  const Stmt* statement;
};

struct UnsupportedExpr : Expr {
  static constexpr bool holds(ExprKind kind) { return kind == ExprKind::Unsupported; }

  std::string_view message;
  bool isOnlyWarning = false;  ///< It then does nothing, and has no value.
};

inline Expr* Expr::operand() const { return as<UnaryExpr>().only; }
inline Expr* Expr::left() const { return as<BinaryExpr>().first; }
inline Expr* Expr::right() const { return as<BinaryExpr>().second; }
inline Symbol* Expr::symbol() const { return as<SymbolExpr>().target; }
inline Wide Expr::integer() const { return as<IntegerExpr>().value; }
inline Quad Expr::exactFloating() const { return as<FloatingExpr>().exact; }
inline long double Expr::floating() const { return as<FloatingExpr>().value; }

inline const Member* Expr::bitField() const {
  const Member* member = is(ExprKind::Member) ? as<MemberExpr>().member : nullptr;
  return member != nullptr && member->isBitField ? member : nullptr;
}

inline const Expr* Expr::wholeObject() const {
  const Expr* object = this;
  while (object->is(ExprKind::Member)) object = object->operand();
  return object;
}

/// One value of an initialiser.
struct InitialValue {
  std::uint64_t offset = 0;
  /// Of the subobject. That of a string can be shorter or longer than the string.
  const Type* type = nullptr;
  const Member* bitField = nullptr;
  Expr* value = nullptr;
};

/// Values that do not overlap, in order of offset. The rest of the object is zero.
struct Initializer {
  std::span<const InitialValue> values;
  std::uint64_t size = 0;  ///< Of the object, with a flexible array's elements.
};

/// Something that holds from a declaration to the end of its block, and that jumps must respect.
struct Guard {
  enum class Kind : std::uint8_t { VariableArray, Cleanup, StatementExpression };

  Kind kind;
  SourceLoc location;
  std::uint32_t depth;
  const Guard* outer;
  const Expr* onExit;  ///< Or null.
};

/// The innermost guard that covers both. Null stands for the function's body.
inline const Guard* commonGuard(const Guard* left, const Guard* right) {
  while (left != right) {
    if (left == nullptr || right == nullptr) return nullptr;
    const Guard*& deeper = left->depth >= right->depth ? left : right;
    deeper = deeper->outer;
  }
  return left;
}

/// A place to jump to: a named label, a case, or where `break` or `continue` leads.
struct Label {
  std::uint32_t number = 0;   ///< From 1 in each function.
  std::uint32_t address = 0;  ///< The value of `&&label`, from 1, if it is taken.
  bool isDefined = false;
  bool isUsed = false;
  SourceLoc location{};
  const Guard* guard = nullptr;
  Identifier* name = nullptr;
  Label* shadowed = nullptr;  ///< By `__label__`.
};

enum class StmtKind : std::uint8_t {
  Evaluate,
  Define,
  Block,
  If,
  Loop,
  Switch,
  Label,
  Goto,
  ComputedGoto,
  Return
};

struct Stmt {
  static constexpr bool holds(StmtKind /*kind*/) { return true; }
  template <class T>
  [[nodiscard]] const T& as() const {
    assert(T::holds(kind));
    return static_cast<const T&>(*this);
  }

  StmtKind kind;
  bool hasLabel;  ///< A jump from outside can land in it, so it is not dead just because what precedes it is.
  SourceLoc location;
};

struct ExprStmt : Stmt {
  static constexpr bool holds(StmtKind kind) {
    return kind == StmtKind::Evaluate || kind == StmtKind::ComputedGoto;
  }

  const Expr* value;
};

/// Declares an object in a block.
struct DefineStmt : Stmt {
  static constexpr bool holds(StmtKind kind) { return kind == StmtKind::Define; }

  Symbol* symbol;
  const Expr* object;              ///< The lvalue to initialise.
  const Initializer* initializer;  ///< Or null.
};

struct BlockStmt : Stmt {
  static constexpr bool holds(StmtKind kind) { return kind == StmtKind::Block; }

  std::span<const Stmt* const> items;
  const Guard* guardAtStart;
  const Guard* guardAtEnd;
};

struct IfStmt : Stmt {
  static constexpr bool holds(StmtKind kind) { return kind == StmtKind::If; }

  const Expr* condition;
  const Stmt* whenTrue;
  const Stmt* whenFalse;  ///< Or null.
};

struct LoopStmt : Stmt {
  static constexpr bool holds(StmtKind kind) { return kind == StmtKind::Loop; }

  const Expr* condition;  ///< Or null.
  const Expr* step;       ///< Or null.
  const Stmt* body;
  const Label* breakLabel;
  const Label* continueLabel;
  bool testsFirst;
};

struct Case {
  Unaligned<Wide> first;
  Unaligned<Wide> last;
  const Label* label;
};

struct SwitchStmt : Stmt {
  static constexpr bool holds(StmtKind kind) { return kind == StmtKind::Switch; }

  const Expr* value;
  const Stmt* body;
  std::span<const Case> cases;  ///< In order of value.
  const Label* defaultLabel;    ///< The break label, if there is no `default`.
  const Label* breakLabel;
};

/// Marks a place among the items of a block.
struct LabelStmt : Stmt {
  static constexpr bool holds(StmtKind kind) { return kind == StmtKind::Label; }

  const Label* label;
};

struct GotoStmt : Stmt {
  static constexpr bool holds(StmtKind kind) { return kind == StmtKind::Goto; }

  const Label* label;
  const Guard* guard;
};

struct ReturnStmt : Stmt {
  static constexpr bool holds(StmtKind kind) { return kind == StmtKind::Return; }

  const Expr* value;  ///< Or null.
  const Guard* guard;
  bool isTailCall = false;  ///< The value is a call, which `musttail` puts in its caller's place.
};

struct Parameter {
  Symbol* symbol;
  const Type* passedAs;  ///< The promoted type, in an old-style definition.
};

struct Function {
  Symbol* symbol = nullptr;
  const Type* type = nullptr;
  std::span<const Parameter> parameters{};
  const Stmt* body = nullptr;
  SourceLoc location{};
  SourceLoc end{};
  std::uint32_t labelCount = 0;
  std::span<const Label* const> addressedLabels{};  ///< In order of address.
  bool callsSetjmp = false;
};

/// A function, an object with linkage, or an alias. An object without an initialiser is zero.
struct Definition {
  Symbol* symbol = nullptr;
  const Function* function = nullptr;
  const Initializer* initializer = nullptr;
};

/// What one top-level declaration defines.
struct TopLevel {
  std::span<const Definition> definitions;
  bool isRetained = false;      ///< Its trees are needed later, so the scratch arena must keep them.
  std::string_view assembly{};  ///< The text of an `asm`, for a native target.
};

}  // namespace cem
