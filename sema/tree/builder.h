#pragma once

#include <functional>
#include <initializer_list>
#include <span>

#include "sema/tree/tree.h"
#include "sema/types/type_table.h"

namespace cem {

/// Makes typed trees, and folds those whose operands are constant. It checks nothing: operands must already
/// have the types that tree.h asks for.
class Builder {
 public:
  Builder(TypeTable& types, Arena& arena) : types_(types), arena_(arena) {}

  Expr* error() { return leaf(ExprKind::Error, types_.error()); }
  Expr* leaf(ExprKind kind, const Type* type) { return node<Expr>(kind, type); }
  /// Wraps the value to the type.
  Expr* integer(Wide value, const Type* type);
  Expr* truth(bool value) { return integer(value ? 1 : 0, types_.intType()); }
  Expr* floating(Quad value, const Type* type);
  /// A small number of a simple type.
  Expr* number(int value, const Type* type) {
    return type->isFloating() ? floating(value, type) : integer(value, type);
  }
  Expr* nothing() { return convert(truth(false), types_.voidType()); }
  Expr* string(std::string_view units, const Type* type);
  Expr* unsupported(std::string_view message, const Type* type, SourceLoc location);

  Expr* variable(Symbol* symbol);
  Expr* compoundLiteral(Symbol* symbol);
  Expr* member(Expr* object, const Member& member);
  Expr* complexPart(Expr* object, bool isImaginary);
  Expr* dereference(Expr* pointer);
  Expr* addressOf(Expr* object);
  Expr* decay(Expr* object);
  Expr* load(Expr* object);
  Expr* read(Symbol* symbol) { return load(variable(symbol)); }
  /// The object's bytes as an lvalue of another type.
  Expr* viewAs(Expr* object, const Type* type) {
    return dereference(convert(addressOf(object), types_.pointerTo(type)));
  }

  /// Between simple types, or to `void`. Makes no node where the type stays the same.
  Expr* convert(Expr* value, const Type* type) {
    const Type* from = value->type;
    const bool isSame = from->kind == type->kind && from->base == type->base && from->tag == type->tag &&
                        from->isSameVariety(*type);
    return isSame ? value : cast(value, type);
  }
  /// Likewise, but the result always has that very type.
  Expr* cast(Expr* value, const Type* type);

  /// A `_BitInt` as the ordinary integer in which it is computed. Any other value stays as it is.
  Expr* widened(Expr* value) {
    return value->type->isBitPrecise() ? cast(value, workingType(value->type)) : value;
  }

  Expr* unary(ExprKind kind, Expr* operand, const Type* type);
  Expr* negate(Expr* value);
  Expr* complement(Expr* value);
  Expr* logicalNot(Expr* condition);
  Expr* arithmetic(BinaryOp op, Expr* left, Expr* right);
  /// With a constant of the type that the operator needs.
  Expr* arithmeticWith(BinaryOp op, Expr* left, Wide right);
  Expr* compare(BinaryOp op, Expr* left, Expr* right);
  Expr* compareWithZero(BinaryOp op, Expr* value) { return compare(op, value, number(0, value->type)); }
  Expr* logical(BinaryOp op, Expr* left, Expr* right);
  Expr* pointerAdd(BinaryOp op, Expr* pointer, Expr* index);
  Expr* pointerDistance(Expr* left, Expr* right);
  Expr* makeComplex(Expr* real, Expr* imaginary);
  Expr* conditional(Expr* condition, Expr* whenTrue, Expr* whenFalse, const Type* type);
  Expr* assign(Expr* target, Expr* value);
  Expr* update(Expr* target, Expr* value, Expr* rightOperand, bool yieldsOldValue);
  Expr* call(Expr* callee, std::span<Expr* const> arguments);
  Expr* statements(const Stmt* statement);
  /// `first, second`, where `first` may be null.
  Expr* sequence(Expr* first, Expr* second);
  /// The size in bytes, which for a variable array is not constant.
  Expr* sizeOf(const Type* type);

  Symbol* temporary(const Type* type);
  /// An expression that gives the value again and again. What must run first is appended to `setup`.
  Expr* saved(Expr* value, Expr*& setup);

  template <class T, class... Fields>
  T* statement(StmtKind kind, SourceLoc location, Fields... fields) {
    assert(T::holds(kind));
    return arena_.make<T>(Stmt{kind, false, location}, fields...);
  }
  Stmt* evaluate(const Expr* value) {
    return statement<ExprStmt>(StmtKind::Evaluate, value->range.first, value);
  }

  /// If set, it says whether an operation that rounds must be left to run time, where the mode may differ.
  std::function<bool()> roundsAtRunTime;

 private:
  [[nodiscard]] bool mayRound(const Type* type) const {
    return !type->isFloating() || !roundsAtRunTime || !roundsAtRunTime();
  }
  template <class T>
  T* node(ExprKind kind, const Type* type) {
    T* made = new (arena_.allocate(sizeof(T))) T;
    made->kind = kind;
    made->type = type;
    return made;
  }
  Expr* binary(ExprKind kind, BinaryOp op, Expr* left, Expr* right, const Type* type);
  Expr* part(Expr* object, const Type* type, std::uint64_t offset, const Member* member);
  Expr* address(ExprKind kind, Expr* object, const Type* target);
  Expr* foldCast(const Expr* constant, const Type* type);
  // bit_precise.cpp
  [[nodiscard]] const Type* workingType(const Type* precise) const;
  Expr* narrowed(Expr* value, const Type* precise);

  TypeTable& types_;
  Arena& arena_;
};

}  // namespace cem
