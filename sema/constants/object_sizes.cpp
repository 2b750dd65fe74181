#include "sema/constants/object_sizes.h"

namespace cem {
namespace {

using RoomLeft = std::optional<std::uint64_t>;

RoomLeft advancedBy(RoomLeft room, Wide distance) {
  if (!room || distance < 0 || distance > *room) return std::nullopt;
  return *room - static_cast<std::uint64_t>(distance);
}

/// An array or a record that ends its holder may be longer than its type says, and so may a member of a
/// union.
bool mayExceedItsType(const MemberExpr& part) {
  const Type* holder = part.operand()->type;
  if (!holder->isRecord() || holder->tag->isUnion()) return true;
  return !part.type->isScalar() && (part.member == &holder->tag->members.back() || part.type->size == 0);
}

RoomLeft bytesFrom(const Expr& object, Extent extent) {
  if (object.is(ExprKind::Dereference)) return bytesAfter(*object.operand(), extent);
  if (object.is(ExprKind::Member)) {
    const auto& part = object.as<MemberExpr>();
    if (extent == Extent::Member && !mayExceedItsType(part)) return part.type->size;
    return advancedBy(bytesFrom(*part.operand(), extent), part.offset);
  }
  if (object.is(ExprKind::String)) return object.type->size;
  if (!SymbolExpr::holds(object.kind)) return std::nullopt;
  const Type* type = object.type;
  const bool isOpen = !type->isComplete || type->isFunction() || type->hasVariableSize() || type->size == 0 ||
                      object.symbol()->flags.has(Flag::Weak) ||
                      (type->isRecord() && type->tag->hasFlexibleArray);
  return isOpen ? std::nullopt : RoomLeft(type->size);
}

}  // namespace

std::optional<std::uint64_t> bytesAfter(const Expr& pointer, Extent extent) {
  if (!pointer.type->isPointer()) return std::nullopt;
  switch (pointer.kind) {
    case ExprKind::Convert: return bytesAfter(*pointer.operand(), extent);
    case ExprKind::Decay:
    case ExprKind::AddressOf: return bytesFrom(*pointer.operand(), extent);
    case ExprKind::PointerAdd:
      if (pointer.op != BinaryOp::Add || !pointer.right()->isConstant() ||
          pointer.type->base->hasVariableSize())
        return std::nullopt;
      return advancedBy(bytesAfter(*pointer.left(), extent),
                        pointer.right()->integer() * pointer.type->base->size);
    default: return std::nullopt;
  }
}

}  // namespace cem
