// EM has neither types nor objects, so under --check lowering says what the interpreter cannot see. It adds
// only messages: the instructions, the frames and the data stay as they are.

#include "em/lower/check_marks.h"

#include <algorithm>

#include "em/lower/signature.h"
#include "utils/support/source_manager.h"

namespace cem::lower {
namespace {

mes::Declaration declarationAt(const Unit& unit, std::string_view name, SourceLoc location) {
  if (!location.isValid()) return {name, {}};
  const Position position = unit.sema.diagnostics.sources().position(location);
  return {name, position.file, position.line, position.column};
}

bool isObjectPointer(const Type& type) { return type.isPointer() && !type.base->isFunction(); }

mes::LocalObject::Kind kindOfLocal(const Slot& slot) {
  using enum mes::LocalObject::Kind;
  if (slot.isRegister) return slot.registerClass == em::RegisterClass::Pointer ? PointerRegister : Register;
  const bool isExact = slot.symbol != nullptr && slot.offset < 0 &&
                       (slot.symbol->type->isSimple() || slot.symbol->type->isArray());
  return isExact ? Exact : Padded;
}

}  // namespace

void markStaticObject(Unit& unit, SymbolId label, std::uint64_t size, std::string_view name,
                      SourceLoc location) {
  unit.add(unit.message(
      mes::StaticObject{label, static_cast<std::int64_t>(size), declarationAt(unit, name, location)}));
}

void CheckMarks::start(const Function& function) {
  function_ = &function;
  slotIds_.clear();
  declaredIds_.clear();
  usedIds_.clear();
  nextId_ = 0;
  narrowing_.start(function);
  const AttributeValues* values = function.symbol->values;
  if (values != nullptr && !values->uncheckedRules.empty()) remark(Kind::Exempt, 0, values->uncheckedRules);
}

void CheckMarks::remark(Kind kind, std::uint64_t amount, std::string_view text) {
  code_.add(unit_.message(mes::Remark{kind, static_cast<std::int64_t>(amount), text}));
}

std::int64_t CheckMarks::idOf(const Symbol& symbol) {
  if (const auto used = usedIds_.find(&symbol); used != usedIds_.end()) return used->second;
  return declaredIds_[&symbol] = nextId_++;
}

bool CheckMarks::isExact(SlotId slot) const {
  return kindOfLocal(frame_[slot]) == mes::LocalObject::Kind::Exact;
}

void CheckMarks::use(SlotId slotId) {
  if (!code_.isReachable()) return;
  const Slot& slot = frame_[slotId];
  const Symbol* symbol = slot.symbol;
  const auto [entry, isNew] = slotIds_.try_emplace(slotId);
  if (isNew) {
    // The definition may have given the variable its number already.
    const auto declared = declaredIds_.extract(symbol);
    entry->second = declared ? declared.mapped() : nextId_++;
    if (symbol != nullptr) usedIds_[symbol] = entry->second;
  }
  const std::int64_t id = entry->second;
  if (isNew) {
    const bool fillsSlot = symbol == nullptr || slot.isRegister;
    code_.add(unit_.message(mes::LocalObject{
        id, kindOfLocal(slot), slot.offset, static_cast<std::int64_t>(slot.size),
        static_cast<std::int64_t>(fillsSlot ? slot.size : std::min(symbol->type->size, slot.size)),
        symbol != nullptr ? declarationAt(unit_, symbol->text(), symbol->location) : mes::Declaration{}}));
  }
  code_.add(unit_.message(mes::LocalUse{id}));
}

void CheckMarks::bracket(const BlockStmt& block, Kind side) {
  if (&block != function_->body) code_.addAnyway(unit_.message(mes::Remark{side}));
}

void CheckMarks::define(const DefineStmt& definition) {
  const Symbol& symbol = *definition.symbol;
  if (symbol.kind != SymbolKind::Automatic) return;
  if (symbol.type->hasVariableSize()) return remark(Kind::RoomNamed, 0, symbol.text());
  // An over-aligned variable lies in a temporary.
  const Symbol& holder = symbol.target != nullptr ? *symbol.target : symbol;
  if (definition.initializer == nullptr) {
    remark(Kind::Unset, idOf(holder));
  } else if (symbol.isAddressTaken) {
    remark(Kind::Declare, idOf(holder));
  }
}

void CheckMarks::defineLiteral(const Symbol& literal) { remark(Kind::Declare, idOf(literal)); }

void CheckMarks::beforeConversion(const Expr& conversion) {
  const Type& from = *conversion.operand()->type;
  const Type& to = *conversion.type;
  if ((conversion.traits & Expr::nonZero) != 0) {
    remark(Kind::NonZero, from.size);
  } else if (narrowing_.watches(conversion)) {
    const std::array kinds{from.isSigned ? 'i' : 'u', to.isSigned ? 'i' : 'u'};
    remark(Kind::Narrowing, from.size, {kinds.data(), kinds.size()});
  } else if (from.isPointer() && to.isPointer() && to.base->isRecord() && !from.base->isRecord()) {
    remark(Kind::Record, to.base->size);
  }
}

void CheckMarks::beforeArithmetic(const Expr& operation) {
  if (!narrowing_.watches(operation)) return;
  switch (operation.op) {
    case BinaryOp::Add: return remark(Kind::Wrapping, 0, "+");
    case BinaryOp::Subtract: return remark(Kind::Wrapping, 0, "-");
    case BinaryOp::Multiply: return remark(Kind::Wrapping, 0, "*");
    default: return remark(Kind::Wrapping, 0, "<<");
  }
}

/// `distance` is that of a constant index.
void CheckMarks::beforePointerSum(const Expr& sum, std::int64_t distance) {
  const Expr& pointer = *sum.left();
  const bool isSurelyObject = pointer.is(ExprKind::Decay) || pointer.is(ExprKind::AddressOf);
  if (isSurelyObject || pointer.isConstant()) return;
  if (!sum.right()->isConstant() || sum.type->base->hasVariableSize()) {
    remark(Kind::Advance, sum.right()->type->size);
  } else if (distance != 0 && !pointer.is(ExprKind::Current)) {
    remark(Kind::Step, distance);
  }
}

void CheckMarks::beforeReturn(const Expr* result) {
  const Symbol& function = *function_->symbol;
  if (result == nullptr && function.text() != "main") remark(Kind::NoResult);
  if (result != nullptr && function.values != nullptr && function.values->returnsNonNull &&
      result->type->isPointer())
    remark(Kind::NonNull, 0, function.text());
}

void CheckMarks::afterLoad(const Type& type) {
  if (isObjectPointer(type)) remark(Kind::Loaded);
  if (type.isBool()) remark(Kind::Truth);
}

/// Old code ends a record with `char data[1]` and allocates more, so such a member has no bounds of its own.
void CheckMarks::afterAddress(const Expr& address) {
  const Expr& array = *address.operand();
  if (!address.is(ExprKind::Decay) || !array.is(ExprKind::Member) || !array.type->isArray()) return;
  if (array.type->isComplete && !array.type->hasVariableSize() && array.type->length > 1)
    remark(Kind::Member, array.type->size, array.as<MemberExpr>().member->name->name());
}

void CheckMarks::afterArgument(const CallExpr& call, const Expr& argument) {
  const Symbol* function = call.function();
  if (function == nullptr || function->values == nullptr || !argument.type->isPointer()) return;
  const auto position = std::ranges::find(call.arguments, &argument) - call.arguments.begin();
  const std::uint64_t promised = function->values->nonNullArguments;
  if (position < std::numeric_limits<std::uint64_t>::digits && (promised >> position & 1U) != 0)
    remark(Kind::NonNull, position + 1, function->text());
}

void CheckMarks::afterVariableArgument(const Type& type) {
  remark(Kind::Argument, 0, Signatures().of(&type, {}));
}

}  // namespace cem::lower
