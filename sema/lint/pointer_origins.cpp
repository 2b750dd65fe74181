#include "sema/lint/pointer_origins.h"

namespace cem {
namespace {

PointerTarget targetAtDepth(const Expr& pointer, const PointerOrigins* origins, unsigned depth);

PointerTarget targetOfAddress(const Expr& lvalue, const PointerOrigins* origins, unsigned depth) {
  Wide offset = 0;
  const Expr* object = &lvalue;
  for (; object->is(ExprKind::Member); object = object->operand()) offset += object->as<MemberExpr>().offset;
  if (object->is(ExprKind::Variable) || object->is(ExprKind::String)) return {object, offset};
  if (!object->is(ExprKind::Dereference)) return {};
  const PointerTarget outer = targetAtDepth(*object->operand(), origins, depth);
  return {outer.object, outer.offset ? std::optional(*outer.offset + offset) : std::nullopt};
}

PointerTarget targetAtDepth(const Expr& pointer, const PointerOrigins* origins, unsigned depth) {
  const Expr& value = withoutConversions(pointer);
  if (depth-- == 0 || !value.type->isPointer()) return {};
  switch (value.kind) {
    case ExprKind::Decay:
    case ExprKind::AddressOf: return targetOfAddress(*value.operand(), origins, depth);
    case ExprKind::Call: return {&value, 0};
    case ExprKind::PointerAdd: {
      const PointerTarget base = targetAtDepth(*value.left(), origins, depth);
      if (!base.offset || !value.right()->is(ExprKind::Integer)) return {base.object};
      const Wide distance = value.right()->integer() * std::max<std::uint64_t>(value.type->base->size, 1);
      return {base.object, *base.offset + (value.op == BinaryOp::Subtract ? -distance : distance)};
    }
    default: {
      const Symbol* variable = origins != nullptr ? loadedVariable(value) : nullptr;
      const Expr* origin = variable != nullptr ? origins->find(*variable) : nullptr;
      return origin != nullptr ? targetAtDepth(*origin, origins, depth) : PointerTarget{};
    }
  }
}

std::optional<Wide> sizeOfBlock(const CallExpr& call, std::string_view maker) {
  if (call.arguments.size() != (maker == "malloc" ? 1 : 2) || (maker != "malloc" && maker != "calloc"))
    return std::nullopt;
  Wide size = 1;
  for (const Expr* factor : call.arguments) {
    if (!factor->is(ExprKind::Integer) || factor->integer() <= 0 || factor->integer() > INT64_MAX)
      return std::nullopt;
    size *= factor->integer();
  }
  return size;
}

std::optional<Wide> sizeOfVariable(const Expr& variable) {
  const Symbol& symbol = *variable.symbol();
  const Type& type = *variable.type;
  // What a linker script defines has whatever type was handy.
  const bool isForeign = symbol.linkage == Linkage::External && !symbol.isDefined && !symbol.isTentative;
  if (isForeign || symbol.name == nullptr || !type.isComplete || type.size == 0 ||
      (type.isRecord() && type.tag->hasFlexibleArray))
    return std::nullopt;
  return type.size;
}

}  // namespace

void PointerOrigins::note(const Symbol& pointer, const Expr* value) {
  const bool isNull = value != nullptr && value->isConstant() && value->isZero();
  if (pointer.kind != SymbolKind::Automatic || (isNull && !pointer.isParameter)) return;
  const bool isFirst = !pointer.isParameter && values_.find(&pointer) == nullptr;
  values_[&pointer] = isFirst ? value : nullptr;
}

const Expr* PointerOrigins::find(const Symbol& pointer) const {
  const auto* value = values_.find(&pointer);
  return value != nullptr && !pointer.isAddressTaken && pointer.name != nullptr ? *value : nullptr;
}

std::string_view PointerTarget::maker() const {
  const Symbol* function =
      object != nullptr && object->is(ExprKind::Call) ? object->as<CallExpr>().function() : nullptr;
  return function != nullptr && function->linkage == Linkage::External ? function->text() : "";
}

std::optional<Wide> PointerTarget::room() const {
  if (object == nullptr || !offset) return std::nullopt;
  std::optional<Wide> size = object->type->size;
  if (object->is(ExprKind::Call)) size = sizeOfBlock(object->as<CallExpr>(), maker());
  if (object->is(ExprKind::Variable)) size = sizeOfVariable(*object);
  return size && *offset >= 0 && *offset <= *size ? std::optional(*size - *offset) : std::nullopt;
}

PointerTarget targetOfPointer(const Expr& pointer, const PointerOrigins* origins) {
  constexpr unsigned deepestStep = 8;
  return targetAtDepth(pointer, origins, deepestStep);
}

}  // namespace cem
