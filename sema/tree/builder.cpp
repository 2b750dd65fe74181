#include "sema/tree/builder.h"

#include <algorithm>
#include <cmath>

#include "sema/constants/folding.h"

namespace cem {
namespace {

/// A call counts as several operators, so that it runs before operands that would have to wait in registers.
constexpr std::uint8_t callComplexity = 4;
constexpr std::uint8_t greatestComplexity = 200;

void inheritFrom(Expr* whole, const Expr* operand) {
  whole->traits |= operand->traits & Expr::inherited;
  whole->complexity =
      std::max<std::uint8_t>(whole->complexity, std::min(operand->complexity, greatestComplexity) + 1);
}

Expr* placedAt(Expr* made, const Expr* first, const Expr* last) {
  made->location = first->location;
  made->range = {first->range.first, last->range.last};
  return made;
}

bool haveSameBase(const ConstantAddress& left, const ConstantAddress& right) {
  if (left.base == right.base) return true;
  return left.base != nullptr && right.base != nullptr && left.base->is(ExprKind::Variable) &&
         right.base->is(ExprKind::Variable) && left.base->symbol() == right.base->symbol();
}

}  // namespace

Expr* Builder::integer(Wide value, const Type* type) {
  auto* made = node<IntegerExpr>(ExprKind::Integer, type);
  made->value = value >= 0 && value <= INT8_MAX && !type->isBitPrecise() ? value : wrapTo(value, type);
  return made;
}

Expr* Builder::floating(Quad value, const Type* type) {
  auto* made = node<FloatingExpr>(ExprKind::Floating, type);
  made->exact = roundQuadTo(value, type);
  made->value = static_cast<long double>(made->exactFloating());
  return made;
}

Expr* Builder::string(std::string_view units, const Type* type) {
  auto* made = node<StringExpr>(ExprKind::String, type);
  made->units = units;
  made->traits = Expr::lvalue;
  return made;
}

Expr* Builder::unsupported(std::string_view message, const Type* type, SourceLoc location) {
  auto* made = node<UnsupportedExpr>(ExprKind::Unsupported, type);
  made->message = message;
  made->location = location;
  made->traits = Expr::effects;
  return made;
}

Expr* Builder::variable(Symbol* symbol) {
  auto* made = node<SymbolExpr>(ExprKind::Variable, symbol->type);
  made->target = symbol;
  made->traits = symbol->kind == SymbolKind::Function ? 0 : Expr::lvalue;
  return made;
}

Expr* Builder::compoundLiteral(Symbol* symbol) {
  Expr* made = variable(symbol);
  made->kind = ExprKind::CompoundLiteral;
  for (const InitialValue& item : symbol->initializer->values) inheritFrom(made, item.value);
  return made;
}

Expr* Builder::part(Expr* object, const Type* type, std::uint64_t offset, const Member* member) {
  auto* made = node<MemberExpr>(
      ExprKind::Member, types_.qualified(type, object->type->qualifiers &
                                                   (constQualifier | volatileQualifier | flashQualifier)));
  made->only = object;
  made->offset = offset;
  made->member = member;
  made->traits = object->traits;
  made->complexity = object->complexity;
  return placedAt(made, object, object);
}

Expr* Builder::member(Expr* object, const Member& member) {
  Expr* made = part(object, member.type, member.offset, &member);
  if (!member.isBitField && (member.alignment < member.type->alignment || member.type->isUnderAligned))
    made->traits |= Expr::unaligned;
  return made;
}

Expr* Builder::complexPart(Expr* object, bool isImaginary) {
  const Type* type = object->type->base;
  return part(object, type, isImaginary ? type->size : 0, nullptr);
}

Expr* Builder::dereference(Expr* pointer) {
  const Type* type = pointer->type->base;
  Expr* made = unary(ExprKind::Dereference, pointer, type);
  if (!type->isFunction()) made->traits |= Expr::lvalue;
  if (pointer->isUnaligned() || type->isUnderAligned) made->traits |= Expr::unaligned;
  return made;
}

Expr* Builder::address(ExprKind kind, Expr* object, const Type* target) {
  const Type* type = types_.pointerTo(target);
  const Expr* whole = object->wholeObject();
  if (whole->is(ExprKind::Variable) || whole->is(ExprKind::CompoundLiteral))
    whole->symbol()->isAddressTaken = true;
  if (whole->is(ExprKind::Dereference) && whole->operand()->is(ExprKind::Integer)) {
    // The old `offsetof`: &((struct s *)0)->member.
    if (const auto place = constantAddressOf(object))
      return placedAt(integer(place->offset, type), object, object);
  }
  Expr* made = unary(kind, object, type);
  made->traits |= object->traits & Expr::unaligned;
  return made;
}

Expr* Builder::addressOf(Expr* object) { return address(ExprKind::AddressOf, object, object->type); }

Expr* Builder::decay(Expr* object) {
  return address(ExprKind::Decay, object, object->type->isArray() ? object->type->base : object->type);
}

Expr* Builder::load(Expr* object) {
  Expr* made = unary(ExprKind::Load, object, object->type->unqualified);
  if (object->type->holdsVolatile()) made->traits |= Expr::effects;
  return made;
}

Expr* Builder::foldCast(const Expr* constant, const Type* type) {
  if (type->isBool()) return integer(constant->isZero() ? 0 : 1, type);
  if (constant->is(ExprKind::Integer)) {
    return type->isFloating() ? floating(integerToQuad(constant->integer(), constant->type, type), type)
                              : integer(constant->integer(), type);
  }
  if (type->isFloating()) return floating(constant->exactFloating(), type);
  const std::optional<Wide> whole = floatingToInteger(constant->exactFloating(), type);
  return whole ? integer(*whole, type) : nullptr;
}

Expr* Builder::cast(Expr* value, const Type* type) {
  type = type->unqualified;
  if (value->isConstant() && type->isSimple() && mayRound(type)) {
    if (Expr* folded = foldCast(value, type)) return placedAt(folded, value, value);
  }
  return type->isBitPrecise() ? narrowed(value, type) : unary(ExprKind::Convert, value, type);
}

Expr* Builder::unary(ExprKind kind, Expr* operand, const Type* type) {
  auto* made = node<UnaryExpr>(kind, type);
  made->only = operand;
  inheritFrom(made, operand);
  if (kind == ExprKind::StackAllocate || kind == ExprKind::StackRestore) made->traits |= Expr::inherited;
  return placedAt(made, operand, operand);
}

Expr* Builder::binary(ExprKind kind, BinaryOp op, Expr* left, Expr* right, const Type* type) {
  auto* made = node<BinaryExpr>(kind, type);
  made->op = op;
  made->first = left;
  made->second = right;
  inheritFrom(made, left);
  inheritFrom(made, right);
  return placedAt(made, left, right);
}

Expr* Builder::negate(Expr* value) {
  if (value->is(ExprKind::Floating)) return floating(-value->exactFloating(), value->type);
  if (value->is(ExprKind::Integer))
    return integer(static_cast<Wide>(-static_cast<UnsignedWide>(value->integer())), value->type);
  if (value->type->isBitPrecise()) return cast(negate(widened(value)), value->type);
  return unary(ExprKind::Negate, value, value->type);
}

Expr* Builder::complement(Expr* value) {
  if (value->type->isBitPrecise()) return cast(complement(widened(value)), value->type);
  return value->isConstant() ? integer(~value->integer(), value->type)
                             : unary(ExprKind::Complement, value, value->type);
}

Expr* Builder::logicalNot(Expr* condition) {
  return condition->isConstant() ? truth(condition->isZero())
                                 : unary(ExprKind::Not, condition, types_.intType());
}

Expr* Builder::arithmetic(BinaryOp op, Expr* left, Expr* right) {
  const Type* type = left->type;
  if (left->isConstant() && right->isConstant() && mayRound(type)) {
    if (type->isFloating())
      return floating(foldQuads(op, left->exactFloating(), right->exactFloating(), type), type);
    if (const auto value = foldInteger(op, left->integer(), right->integer(), type))
      return integer(*value, type);
  }
  if (type->isBitPrecise()) [[unlikely]]
    return cast(arithmetic(op, widened(left), widened(right)), type);
  return binary(ExprKind::Arithmetic, op, left, right, type);
}

Expr* Builder::arithmeticWith(BinaryOp op, Expr* left, Wide right) {
  const bool isShift = op == BinaryOp::ShiftLeft || op == BinaryOp::ShiftRight;
  return arithmetic(op, left, integer(right, isShift ? types_.intType() : left->type));
}

Expr* Builder::compare(BinaryOp op, Expr* left, Expr* right) {
  if (left->isConstant() && right->isConstant()) return truth(foldComparison(op, left, right));
  return binary(ExprKind::Compare, op, widened(left), widened(right), types_.intType());
}

Expr* Builder::logical(BinaryOp op, Expr* left, Expr* right) {
  if (left->isConstant()) {
    const bool decides = left->isZero() == (op == BinaryOp::LogicalAnd);
    if (decides) return truth(!left->isZero());
    if (right->isConstant()) return truth(!right->isZero());
  }
  return binary(ExprKind::Logical, op, left, right, types_.intType());
}

Expr* Builder::pointerAdd(BinaryOp op, Expr* pointer, Expr* index) {
  Expr* sum =
      binary(ExprKind::PointerAdd, op, pointer, convert(index, types_.differenceType()), pointer->type);
  sum->traits |= pointer->traits & Expr::unaligned;
  if (pointer->isConstant()) {
    if (const auto place = constantAddress(sum)) return integer(place->offset, pointer->type);
  }
  return sum;
}

Expr* Builder::pointerDistance(Expr* left, Expr* right) {
  const auto to = constantAddress(left);
  const auto from = to ? constantAddress(right) : std::nullopt;
  if (to && from && haveSameBase(*to, *from))
    return integer(Wide{to->offset} - from->offset, types_.differenceType());
  return binary(ExprKind::PointerDistance, BinaryOp::Subtract, left, right, types_.differenceType());
}

Expr* Builder::makeComplex(Expr* real, Expr* imaginary) {
  return binary(ExprKind::MakeComplex, {}, real, imaginary, types_.complexOf(real->type));
}

Expr* Builder::conditional(Expr* condition, Expr* whenTrue, Expr* whenFalse, const Type* type) {
  if (condition->isConstant()) {
    Expr* chosen = condition->isZero() ? whenFalse : whenTrue;
    return type->isSimple() ? cast(chosen, type) : chosen;
  }
  auto* made = node<ConditionalExpr>(ExprKind::Conditional, type);
  made->condition = condition;
  made->whenTrue = whenTrue;
  made->whenFalse = whenFalse;
  for (const Expr* operand : {condition, whenTrue, whenFalse}) inheritFrom(made, operand);
  return placedAt(made, condition, whenFalse);
}

Expr* Builder::assign(Expr* target, Expr* value) {
  Expr* made = binary(ExprKind::Assign, {}, target, value, target->type->unqualified);
  made->traits |= Expr::effects;
  return made;
}

Expr* Builder::update(Expr* target, Expr* value, Expr* rightOperand, bool yieldsOldValue) {
  auto* made = node<UpdateExpr>(ExprKind::Update, target->type->unqualified);
  made->target = target;
  made->value = value;
  made->rightOperand = rightOperand;
  made->yieldsOldValue = yieldsOldValue;
  made->traits = Expr::effects;
  inheritFrom(made, target);
  inheritFrom(made, value);
  return placedAt(made, target, target);
}

Expr* Builder::call(Expr* callee, std::span<Expr* const> arguments) {
  auto* made = node<CallExpr>(ExprKind::Call, callee->type->base->base->unqualified);
  made->callee = callee;
  made->arguments = arguments;
  made->traits = Expr::effects;
  made->complexity = callComplexity;
  inheritFrom(made, callee);
  for (const Expr* argument : arguments) inheritFrom(made, argument);
  return placedAt(made, callee, callee);
}

Expr* Builder::statements(const Stmt* statement) {
  auto* made = node<StatementsExpr>(ExprKind::Statements, types_.voidType());
  made->statement = statement;
  made->traits = Expr::inherited;
  made->complexity = callComplexity;
  return made;
}

Expr* Builder::sequence(Expr* first, Expr* second) {
  return first == nullptr ? second : binary(ExprKind::Comma, BinaryOp::Comma, first, second, second->type);
}

Expr* Builder::sizeOf(const Type* type) {
  return type->hasVariableSize() ? read(type->sizeVariable) : integer(type->size, types_.sizeType());
}

Symbol* Builder::temporary(const Type* type) {
  return arena_.make<Symbol>(Symbol{.type = type->unqualified});
}

Expr* Builder::saved(Expr* value, Expr*& setup) {
  if (value->isConstant()) return value;
  Symbol* holder = temporary(value->type);
  setup = sequence(setup, assign(variable(holder), value));
  return placedAt(read(holder), value, value);
}

}  // namespace cem
