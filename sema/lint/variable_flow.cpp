#include "sema/lint/variable_flow.h"

#include <algorithm>

namespace cem {

namespace {

/// The number of bits for a variable, if there is room for them.
std::size_t partsOf(const Type& type, std::size_t used) {
  constexpr std::size_t mostParts = 8;
  constexpr std::size_t mostUsed = 32;
  const bool isSplit = type.isRecord() && !type.isVector() && !type.tag->isUnion() && used < mostUsed &&
                       type.tag->members.size() <= mostParts;
  return isSplit ? type.tag->members.size() : 1;
}

/// The member of the whole variable that holds the object, or null.
const Member* outermostMember(const Expr& object) {
  const Member* member = nullptr;
  for (const Expr* part = &object; part->is(ExprKind::Member); part = part->operand())
    member = part->as<MemberExpr>().member;
  return member;
}

}  // namespace

const Expr* arrayIndexedBy(const Expr& pointer) {
  if (!pointer.is(ExprKind::PointerAdd) || !pointer.left()->is(ExprKind::Decay)) return nullptr;
  return pointer.left()->operand()->is(ExprKind::Variable) ? pointer.left()->operand() : nullptr;
}

const Expr* objectReadThrough(const CallExpr& call, std::size_t index) {
  const Expr& address = withoutConversions(*call.arguments[index]);
  if ((!address.is(ExprKind::Decay) && !address.is(ExprKind::AddressOf)) ||
      !address.operand()->is(ExprKind::Variable) || call.function() == nullptr)
    return nullptr;
  const std::string_view name = call.function()->text();
  const Type& target = *call.arguments[index]->type->base;
  const bool isRead = (target.isConst() && target.isScalar() && !call.function()->isDefined) ||
                      (index == 0 && (name == "strcat" || name == "strncat")) ||
                      (index > 0 && name == "printf" && target.isCharacter());
  const auto isElsewhere = [&](const Expr* other) {
    return other != call.arguments[index] && other->type->isPointer() &&
           targetOfPointer(*other, nullptr).local() == address.operand()->symbol();
  };
  return isRead && std::ranges::none_of(call.arguments, isElsewhere) ? address.operand() : nullptr;
}

VariableSet VariableFlow::bitsOf(const Expr& object) const {
  const Symbol* symbol = object.wholeObject()->symbol();
  const auto first = std::ranges::find(watched_, symbol);
  if (first == watched_.end()) return 0;
  const auto shift = first - watched_.begin();
  if (!symbol->type->isRecord()) return VariableSet{1} << shift;
  const auto count =
      std::find_if(first, watched_.end(), [&](const Symbol* other) { return other != symbol; }) - first;
  const Member* member = count > 1 ? outermostMember(object) : nullptr;
  for (std::ptrdiff_t index = 0; member != nullptr && index < count; ++index) {
    if (&symbol->type->tag->members[index] == member) return VariableSet{1} << (shift + index);
  }
  return static_cast<VariableSet>(lowMask(static_cast<unsigned>(count))) << shift;
}

VariableSet VariableFlow::freedBitOf(const Symbol* pointer) const {
  const auto found = std::ranges::find(released_, pointer);
  return found == released_.end() ? 0 : VariableSet{1} << (found - released_.begin());
}

void VariableFlow::watch(const Symbol& symbol) {
  if (symbol.kind != SymbolKind::Automatic || symbol.name == nullptr || symbol.values != nullptr ||
      symbol.target != nullptr || symbol.type->size == 0 || symbol.type->holdsVolatile() ||
      function_.callsSetjmp || watched_.size() == std::numeric_limits<VariableSet>::digits)
    return;
  const VariableSet others = watchedBits();
  watched_.resize(watched_.size() + partsOf(*symbol.type, watched_.size()), &symbol);
  const VariableSet kept = others | ~watchedBits();
  state_.maybeSet &= kept;
  state_.missed &= kept;
  settled_ &= kept;
  carried_ &= kept;
  excused_ &= kept;
}

void VariableFlow::readSuspect(const Expr& object) {
  const VariableSet bits = bitsOf(object);
  if (bits == 0 || (bits & settled_) != 0) return;
  const Expr& variable = *object.wholeObject();
  const bool isCertain = (state_.maybeSet & bits) == 0;
  if (!isCertain && ((state_.missed & ~excused_ & bits) == 0 || variable.symbol()->isAddressTaken ||
                     !variable.type->isScalar()))
    return;
  settled_ |= bitsOf(variable);
  findings_.push_back({&object, bits, isCertain});
}

void VariableFlow::change(const Expr& object, bool givesValue) {
  const Symbol* symbol = object.wholeObject()->symbol();
  if (symbol->kind != SymbolKind::Automatic) return;
  if (loopDepth_ > 0) changes_[symbol] = clock_;
  if (state_.freed != 0) state_.freed &= ~freedBitOf(symbol);
  if (state_.dangling == symbol) state_.dangling = nullptr;
  if (outerPointer_ == symbol) outerPointer_ = nullptr;
  const VariableSet bits = bitsOf(object);
  state_.maybeSet |= bits;
  state_.missed &= ~bits;
  if (givesValue) set_ |= bits;
}

void VariableFlow::release(const Symbol& pointer) {
  if (freedBitOf(&pointer) == 0 && released_.size() < std::numeric_limits<VariableSet>::digits)
    released_.push_back(&pointer);
  state_.freed |= freedBitOf(&pointer);
}

void VariableFlow::pointAt(const Symbol& pointer, const Expr* value) {
  lint_.origins.note(pointer, value);
  if (value == nullptr || (!value->is(ExprKind::Decay) && !value->is(ExprKind::AddressOf)) ||
      pointer.kind != SymbolKind::Automatic || pointer.name == nullptr || pointer.isAddressTaken)
    return;
  const Symbol* local = targetOfPointer(*value, nullptr).local();
  if (local == nullptr || local->scopeDepth <= pointer.scopeDepth) return;
  outerPointer_ = &pointer;
  innerVariable_ = local;
}

void VariableFlow::endBlock(const BlockStmt& block) {
  if (outerPointer_ == nullptr) return;
  const auto definesIt = [&](const Stmt* item) {
    return item->kind == StmtKind::Define && item->as<DefineStmt>().symbol == innerVariable_;
  };
  if (std::ranges::any_of(block.items, definesIt)) state_.dangling = std::exchange(outerPointer_, nullptr);
}

void VariableFlow::useSuspectPointer(const Expr& pointer) {
  const Expr* base = &withoutConversions(pointer);
  if (base->is(ExprKind::PointerAdd)) base = base->left();
  const Symbol* variable = loadedVariable(*base);
  if (!state_.isReachable || variable == nullptr) return;
  if (const VariableSet bit = state_.freed & freedBitOf(variable)) {
    state_.freed &= ~bit;
    lint_.warn(Warning::UseAfterFree, base->range, "'{}' is used after it was freed", variable->text());
  } else if (variable == state_.dangling) {
    state_.dangling = nullptr;
    lint_.warn(Warning::DanglingPointer, base->range, "'{}' can point at a variable whose block has ended",
               variable->text());
  }
}

void VariableFlow::reportFindings() {
  for (const auto& [object, bit, isCertain] : findings_) {
    const Symbol& symbol = *object->wholeObject()->symbol();
    const Member* member = outermostMember(*object);
    const std::string name = member != nullptr && member->name != nullptr
                                 ? fmt::format("{}.{}", symbol.text(), member->name->name())
                                 : std::string(symbol.text());
    lint_.warn(isCertain ? Warning::Uninitialized : Warning::SometimesUninitialized, object->range,
               "'{}' is used uninitialized{}", name, isCertain ? "" : " on one of the paths that lead here");
    lint_.sema.diagnostics.note(symbol.location, "'{}' is declared here", symbol.text());
  }
}

}  // namespace cem
