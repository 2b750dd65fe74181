// Where the objects are that expressions designate. A value that is not simple has a place too.

#include <ranges>

#include "em/lower/procedure_lowering.h"

namespace cem::lower {
namespace {

/// Whether the array may really be longer than its type says: old code ends a struct with `char data[1]`, and
/// allocates more.
bool mayRunOn(const Expr& array) {
  if (array.type->length > 1) return false;
  const Expr* object = &array;
  for (; object->is(ExprKind::Member); object = object->operand()) {
    const Type* holder = object->operand()->type;
    if (holder->isRecord() && !holder->tag->isUnion() &&
        object->as<MemberExpr>().member != &holder->tag->members.back())
      return false;
  }
  return object != &array && (object->is(ExprKind::Dereference) || array.type->length == 0);
}

}  // namespace

Place ProcedureLowering::place(const Expr& object) {
  if (!code_.isReachable()) return Place::onStack();
  if (const Place* ready = findHoisted(object)) return *ready;
  Place where = placeByKind(object);
  where.isVolatile = where.isVolatile || object.type->isVolatile();
  where.isUnaligned = where.isUnaligned || object.isUnaligned();
  return where;
}

Place ProcedureLowering::wholePlace(const Expr& object) {
  Place where = place(object);
  where.isVolatile = where.isVolatile || object.type->holdsVolatile();
  return where;
}

Place ProcedureLowering::placeOfSymbol(const Symbol& symbol) {
  return symbol.kind == SymbolKind::Automatic ? Place::inSlot(frame_.slotOf(symbol))
                                              : Place::atLabel(data_.labelOf(symbol));
}

Place ProcedureLowering::placeByKind(const Expr& object) {
  switch (object.kind) {
    case ExprKind::Variable: return placeOfSymbol(*object.symbol());
    case ExprKind::Member: return place(*object.operand()).plus(object.as<MemberExpr>().offset);
    case ExprKind::Dereference:
      if (marks() == nullptr || (object.traits & Expr::variableArgument) == 0)
        return pointee(*object.operand());
      value(*object.operand());
      marks()->afterVariableArgument(*object.type);
      return Place::onStack();
    case ExprKind::String: return Place::atLabel(data_.labelOfString(object.as<StringExpr>()));
    case ExprKind::Load: return wholePlace(*object.operand());
    case ExprKind::Convert: return place(*object.operand());
    case ExprKind::Call: return call(object.as<CallExpr>(), Result::Pushed);
    case ExprKind::Assign: return assign(object, Result::Pushed);
    case ExprKind::Comma: discard(*object.left()); return place(*object.right());
    case ExprKind::Conditional: conditionalValue(object.as<ConditionalExpr>()); return Place::onStack();
    case ExprKind::CompoundLiteral: {
      const Symbol& symbol = *object.symbol();
      if (symbol.kind == SymbolKind::Automatic && sharesLiterals_) frame_.lendUntilEndOfBlock(symbol);
      if (symbol.kind == SymbolKind::Automatic) initialize(placeOfSymbol(symbol), *symbol.initializer);
      if (symbol.kind == SymbolKind::Automatic && marks() != nullptr) marks()->defineLiteral(symbol);
      return placeOfSymbol(symbol);
    }
    case ExprKind::MakeComplex: {
      const Place whole = Place::inSlot(frame_.temporary(object.type));
      storeInto(whole, nullptr, *object.left());
      storeInto(whole.plus(object.type->base->size), nullptr, *object.right());
      return whole;
    }
    default: reportUnsupported(object);
  }
}

Place ProcedureLowering::pointee(const Expr& pointer) {
  const bool isAddressOnly = std::exchange(isAddressOnly_, false);
  if (pointer.is(ExprKind::PointerAdd)) {
    if (unit_.options.checks && pushCheckedElement(pointer, isAddressOnly)) return Place::onStack();
    if (pointer.right()->isConstant() && !pointer.type->base->hasVariableSize()) {
      return pointee(*pointer.left()).plus(static_cast<std::uint64_t>(constantDistance(pointer)));
    }
  } else if (pointer.is(ExprKind::Convert) && pointer.operand()->type->isPointer()) {
    // --check must see a cast that may lead from a member back to its record.
    const bool isWatched = marks() != nullptr && pointer.type->base->isRecord();
    if (!isWatched) return pointee(*pointer.operand());
  } else if ((pointer.is(ExprKind::Decay) || pointer.is(ExprKind::AddressOf)) &&
             !pointer.operand()->type->isFunction()) {
    Place whole = place(*pointer.operand());
    whole.isVolatile = false;
    return whole;
  } else if (pointer.is(ExprKind::Load) && pointer.operand()->is(ExprKind::Variable)) {
    const Place variable = placeOfSymbol(*pointer.operand()->symbol());
    if (memory_.isRegister(variable)) return {Place::Base::Pointer, false, false, variable.index, 0};
  }
  if (marks() != nullptr) marks()->accessed = &pointer;
  value(pointer);
  return Place::onStack();
}

void ProcedureLowering::address(const Expr& object) {
  if (object.is(ExprKind::Variable) && object.type->isFunction())
    return code_.emitProcedure(Opcode::Lpi, names_.ofEntity(*object.symbol()));
  isAddressOnly_ = object.wholeObject()->is(ExprKind::Dereference);
  memory_.pushAddress(place(object));
}

/// Pushes the address of an element of an array of known size, after a check of the index. False if it is not
/// one.
bool ProcedureLowering::pushCheckedElement(const Expr& sum, bool mayBePastEnd) {
  if (sum.op != BinaryOp::Add || !sum.left()->is(ExprKind::Decay)) return false;
  const Expr& array = *sum.left()->operand();
  const Type* type = array.type;
  if (!type->isArray() || !type->isComplete || mayRunOn(array)) return false;
  // An index that is wider than a pointer is checked before it loses its high bits.
  const bool isNarrowed =
      sum.right()->is(ExprKind::Convert) && sum.right()->operand()->type->size > sum.right()->type->size;
  const Expr& index = isNarrowed && !type->hasVariableSize() ? *sum.right()->operand() : *sum.right();
  const Wide last = Wide{type->length} - (mayBePastEnd ? 0 : 1);
  if (!type->hasVariableSize()) {
    const bool isKnownInside = index.isConstant() && index.integer() >= 0 && index.integer() <= last;
    if (isKnownInside || last > lowMask(index.type->bits() - 1)) return false;
  }
  hoist(index);
  isAddressOnly_ = mayBePastEnd && array.is(ExprKind::Dereference);
  memory_.pushAddress(place(array));
  value(index);
  at(sum.location);
  type->hasVariableSize() ? checkVariableRange(type, mayBePastEnd) : checkRange(0, last, index.type->size);
  convert(index.type, sum.right()->type);
  addIndex(sum);
  return true;
}

/// Checks the index on the stack against a descriptor that is made at run time.
void ProcedureLowering::checkVariableRange(const Type* array, bool mayBePastEnd) {
  Builder& build = unit_.sema.build;
  const Type* type = unit_.sema.types.differenceType();
  Expr* elementSize = build.sizeOf(array->base);
  // Elements without a size are all at one place, so any index is as good as another.
  Expr* length =
      build.conditional(elementSize, build.arithmetic(BinaryOp::Divide, build.sizeOf(array), elementSize),
                        build.integer(lowMask(type->bits() - 1), elementSize->type), elementSize->type);
  const Place descriptor = Place::inSlot(frame_.memoryTemporary(2 * type->size, type->alignment));
  storeInto(descriptor, nullptr, *build.integer(0, type));
  storeInto(descriptor.plus(type->size), nullptr,
            *build.arithmeticWith(BinaryOp::Subtract, length, mayBePastEnd ? 0 : 1));
  memory_.pushAddress(descriptor);
  code_.emit(Opcode::Rck, type->size);
}

void ProcedureLowering::checkRange(Wide least, Wide greatest, std::uint64_t size) {
  if (!code_.isReachable()) return;
  code_.emitData(Opcode::Lae, data_.labelOfRange(least, greatest, static_cast<std::uint32_t>(size)));
  code_.emit(Opcode::Rck, size);
}

void ProcedureLowering::load(const Place& where, const Expr& object) {
  if (where.base >= Place::Base::Pointer) at(object.location);
  if (const Member* field = object.bitField()) return memory_.loadBitField(where, *field);
  memory_.load(where, object.type);
}

void ProcedureLowering::evaluateAhead(const Expr& operand) {
  if (findHoisted(operand) != nullptr) return;
  const std::size_t waiting = hoisted_.size();
  const bool isObject = operand.isLvalue() || operand.is(ExprKind::Member) || !operand.type->isSimple();
  const Place ready =
      isObject ? memory_.stable(place(operand)) : Place::inSlot(frame_.temporary(operand.type));
  if (!isObject) storeInto(ready, nullptr, operand);
  hoisted_.resize(waiting);
  hoisted_.push_back({&operand, ready});
}

const Place* ProcedureLowering::searchHoisted(const Expr& expression) const {
  for (const Hoisted& entry : std::views::reverse(hoisted_)) {
    if (entry.expression == &expression) return &entry.place;
  }
  return nullptr;
}

}  // namespace cem::lower
