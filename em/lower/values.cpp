// Expressions whose value goes on the stack, or nowhere.

#include <bit>
#include <cmath>

#include "em/instructions.h"
#include "em/lower/procedure_lowering.h"
#include "sema/model/float_bits.h"

namespace cem::lower {
namespace {

constexpr auto stackPointerRegister = static_cast<int>(em::MachineRegister::StackPointer);

struct ArithmeticOpcodes {
  Opcode forSigned;
  Opcode forUnsigned;
  Opcode forFloat;
  bool commutes;
};

/// In the order of BinaryOp.
constexpr auto arithmeticOpcodes = std::to_array<ArithmeticOpcodes>({
    {Opcode::Mli, Opcode::Mlu, Opcode::Mlf, true},
    {Opcode::Dvi, Opcode::Dvu, Opcode::Dvf, false},
    {Opcode::Rmi, Opcode::Rmu, {}, false},
    {Opcode::Adi, Opcode::Adu, Opcode::Adf, true},
    {Opcode::Sbi, Opcode::Sbu, Opcode::Sbf, false},
    {Opcode::Sli, Opcode::Slu, {}, false},
    {Opcode::Sri, Opcode::Sru, {}, false},
    {Opcode::And, Opcode::And, {}, true},
    {Opcode::Xor, Opcode::Xor, {}, true},
    {Opcode::Ior, Opcode::Ior, {}, true},
});
static_assert(arithmeticOpcodes.size() == static_cast<std::size_t>(BinaryOp::BitOr) + 1);

/// Whether each value of one integer type is a value of the other.
bool holdsAllOf(const Type* to, const Type* from) {
  if (from->isBool()) return true;
  return from->isSigned == to->isSigned ? from->size <= to->size : to->isSigned && from->size < to->size;
}

}  // namespace

void ProcedureLowering::value(const Expr& expression) {
  if (!code_.isReachable()) return;
  const Type* type = expression.type;
  if (const Place* ready = findHoisted(expression)) return memory_.load(*ready, type);
  switch (expression.kind) {
    case ExprKind::Integer: return memory_.pushConstant(expression.integer(), memory_.stackSize(type));
    case ExprKind::Floating: return floatConstant(expression);
    case ExprKind::Load: {
      const Expr& object = *expression.operand();
      const bool isLocal = object.is(ExprKind::Variable) && object.symbol()->kind == SymbolKind::Automatic;
      if (!isLocal || !memory_.loadRegister(frame_.slotOf(*object.symbol()))) load(place(object), object);
      return;
    }
    case ExprKind::Current:
      return memory_.isRegister(currentPlace_) ? memory_.load(currentPlace_, type)
                                               : load(currentPlace_, *currentUpdate_->target);
    case ExprKind::Decay:
    case ExprKind::AddressOf:
      address(*expression.operand());
      if (marks() != nullptr) marks()->afterAddress(expression);
      return;
    case ExprKind::Convert:
      if (type->isBool()) return truthValue(*expression.operand());
      value(*expression.operand());
      if (expression.operand()->type->isFloating()) at(expression.location);
      if (marks() != nullptr) marks()->beforeConversion(expression);
      return convert(expression.operand()->type, type);
    case ExprKind::Negate: return negate(expression);
    case ExprKind::Complement: value(*expression.operand()); return code_.emit(Opcode::Com, type->size);
    case ExprKind::Likely:
    case ExprKind::Unlikely: return value(*expression.operand());
    case ExprKind::Not:
    case ExprKind::Compare:
    case ExprKind::Logical: return truthValue(expression);
    case ExprKind::Arithmetic: return arithmetic(expression);
    case ExprKind::PointerAdd: return pointerAdd(expression);
    case ExprKind::PointerDistance:
      pushOperands(*expression.left(), *expression.right());
      if (marks() != nullptr) at(expression.location);
      return code_.emit(Opcode::Sbs, type->size);
    case ExprKind::Comma: discard(*expression.left()); return value(*expression.right());
    case ExprKind::Conditional: return conditionalValue(expression.as<ConditionalExpr>());
    case ExprKind::Assign: assign(expression, Result::Pushed); return;
    case ExprKind::Update: return update(expression.as<UpdateExpr>(), Result::Pushed);
    case ExprKind::Call: call(expression.as<CallExpr>(), Result::Pushed); return;
    case ExprKind::StackPointer: return code_.emit(Opcode::Lor, stackPointerRegister);
    case ExprKind::StackAllocate: return allocateOnStack(*expression.operand());
    case ExprKind::VariadicArguments: return code_.emit(Opcode::Lal, frame_.parameterBytes());
    default: return reportUnsupported(expression);
  }
}

void ProcedureLowering::discard(const Expr& expression) {
  // A division or a load through a pointer that is written for nothing is still checked.
  const bool matters = expression.hasEffects() || (unit_.options.checks && !expression.isConstant());
  if (!code_.isReachable() || !matters || findHoisted(expression) != nullptr) return;
  switch (expression.kind) {
    case ExprKind::Assign: assign(expression, Result::Dropped); return;
    case ExprKind::Update: return update(expression.as<UpdateExpr>(), Result::Dropped);
    case ExprKind::Call: call(expression.as<CallExpr>(), Result::Dropped); return;
    case ExprKind::Convert: return discard(*expression.operand());
    case ExprKind::Statements: return statement(*expression.as<StatementsExpr>().statement);
    case ExprKind::Conditional: return conditionalValue(expression.as<ConditionalExpr>(), Result::Dropped);
    case ExprKind::Unsupported:
      if (!expression.as<UnsupportedExpr>().isOnlyWarning) reportUnsupported(expression);
      unit_.sema.diagnostics.warning(Warning::Asm, expression.location, "{}",
                                     expression.as<UnsupportedExpr>().message);
      return;
    case ExprKind::Comma: discard(*expression.left()); return discard(*expression.right());
    case ExprKind::Logical: {
      const LabelId end = code_.newLabel();
      branch(*expression.left(), expression.op == BinaryOp::LogicalOr, end);
      discard(*expression.right());
      return code_.place(end);
    }
    case ExprKind::StackRestore:
      value(*expression.operand());
      code_.add(unit_.message(mes::DynamicStack{}));
      return code_.emit(Opcode::Str, stackPointerRegister);
    default:
      if (!expression.type->isSimple()) {
        const Place where = memory_.stable(place(expression));
        const Type* type = expression.type;
        if (where.isVolatile && expression.is(ExprKind::Load))
          memory_.copy(where, Place::inSlot(frame_.temporary(type)), type->size, type->alignment);
        return;
      }
      value(expression);
      code_.emit(Opcode::Asp, memory_.stackSize(expression.type));
  }
}

void ProcedureLowering::reportUnsupported(const Expr& expression) {
  const std::string_view message = expression.is(ExprKind::Unsupported)
                                       ? expression.as<UnsupportedExpr>().message
                                       : "this expression is not supported";
  unit_.sema.diagnostics.fatal(expression.location, "{}", message);
}

void ProcedureLowering::pushOperands(const Expr& first, const Expr& second) {
  const bool hoists = second.needsEmptyStack();
  const std::size_t waiting = hoists ? hoisted_.size() : 0;
  if (hoists) [[unlikely]] {
    evaluateAhead(first);
    evaluateAhead(second);
  }
  value(first);
  widenFloat(first.type);
  value(second);
  widenFloat(second.type);
  if (hoists) [[unlikely]]
    hoisted_.resize(waiting);
}

/// EM computes on whole words, so a float that is narrower than one is widened for each operation.
void ProcedureLowering::widenFloat(const Type* type) {
  if (type->size < wordSize_ && type->isFloating()) memory_.convert(Opcode::Cff, type->size, wordSize_);
}

/// The operands have been widened.
void ProcedureLowering::floatOperation(Opcode opcode, const Type* type) {
  if (isSoftQuad(type)) return quadOperation(opcode, type);
  usedFloats_ = true;
  code_.emit(opcode, memory_.stackSize(type));
  if (type->size < wordSize_ && opcode != Opcode::Cmf) memory_.convert(Opcode::Cff, wordSize_, type->size);
}

void ProcedureLowering::floatConstant(const Expr& constant) {
  const std::uint64_t size = constant.type->size;
  usedFloats_ = true;
  if (const FloatFormat format = constant.type->floatFormat; !hasTextInEm(format))
    return memory_.pushConstant(static_cast<Wide>(bitsOfFloat(constant.exactFloating(), format)),
                                memory_.stackSize(size));
  if (constant.isZero() && !std::signbit(constant.floating()))
    return floatOperation(Opcode::Zrf, constant.type);
  memory_.loadBytes(Place::atLabel(data_.labelOfFloat(constant.floating(), static_cast<std::uint32_t>(size))),
                    size);
}

void ProcedureLowering::convert(const Type* from, const Type* to) {
  const std::uint64_t fromSize = from->isFloating() ? from->size : memory_.stackSize(from);
  const std::uint64_t toSize = to->isFloating() ? to->size : memory_.stackSize(to);
  if (to->isBool() && !from->isBool()) {
    compareWithZero(from);
    return code_.emit(Opcode::Tne);
  }
  if (!from->isFloating() && !to->isFloating()) {
    memory_.resize(fromSize, toSize, from->isSigned);
    if (to->size < wordSize_ && !holdsAllOf(to, from)) memory_.extend(to->size, to->isSigned);
    return;
  }
  usedFloats_ = true;
  if (isSoftQuad(from) || isSoftQuad(to)) return convertQuad(from, to);
  if (from->isFloating() && to->isFloating() && fromSize == toSize) return;
  if (!from->isFloating())
    return memory_.convert(from->isSigned ? Opcode::Cif : Opcode::Cuf, fromSize, toSize);
  if (to->isFloating()) return memory_.convert(Opcode::Cff, fromSize, toSize);
  // ACK's back ends convert only to whole words. A check needs the real size.
  memory_.convert(to->isSigned ? Opcode::Cfi : Opcode::Cfu, fromSize,
                  unit_.options.checks ? to->size : toSize);
  if (to->size < wordSize_) memory_.extend(to->size, to->isSigned);
}

void ProcedureLowering::negate(const Expr& negation) {
  const Type* type = negation.type;
  const bool wraps = !type->isFloating() && (!type->isSigned || wrapsSigned_);
  if (wraps) {
    hoist(*negation.operand());
    memory_.pushConstant(0, type->size);
  }
  value(*negation.operand());
  at(negation.location);
  if (!type->isFloating()) return code_.emit(wraps ? Opcode::Sbu : Opcode::Ngi, type->size);
  widenFloat(type);
  floatOperation(Opcode::Ngf, type);
}

void ProcedureLowering::arithmetic(const Expr& operation) {
  const ArithmeticOpcodes& opcodes = arithmeticOpcodes[static_cast<std::size_t>(operation.op)];
  const Expr* first = operation.left();
  const Expr* second = operation.right();
  if (opcodes.commutes && second->complexity > first->complexity) std::swap(first, second);
  pushOperands(*first, *second);
  at(operation.location);
  const Type* type = operation.type;
  if (type->isFloating()) return floatOperation(opcodes.forFloat, type);
  if (marks() != nullptr) marks()->beforeArithmetic(operation);
  const bool canOverflow = operation.op != BinaryOp::Divide && operation.op != BinaryOp::Remainder &&
                           operation.op != BinaryOp::ShiftRight;
  code_.emit(type->isSigned && !(canOverflow && wrapsSigned_) ? opcodes.forSigned : opcodes.forUnsigned,
             type->size);
}

void ProcedureLowering::pointerAdd(const Expr& sum) {
  const Type* element = sum.type->base;
  const Expr& index = *sum.right();
  const bool isWatched = marks() != nullptr && marks()->accessed != &sum;
  if (index.isConstant() && !element->hasVariableSize()) {
    value(*sum.left());
    if (isWatched) marks()->beforePointerSum(sum, constantDistance(sum));
    return memory_.addToPointer(constantDistance(sum));
  }
  pushOperands(*sum.left(), index);
  addIndex(sum, isWatched);
}

/// Adds the index on the stack to the pointer under it.
void ProcedureLowering::addIndex(const Expr& sum, bool isWatched) {
  const Type* element = sum.type->base;
  const std::uint64_t size = sum.right()->type->size;
  if (element->hasVariableSize()) {
    memory_.load(placeOfSymbol(*element->sizeVariable), element->sizeVariable->type);
    code_.emit(Opcode::Mlu, size);
  } else if (!std::has_single_bit(element->size)) {
    memory_.pushConstant(element->size, size);
    code_.emit(Opcode::Mlu, size);
  } else if (element->size > 1) {
    code_.emit(Opcode::Loc, std::countr_zero(element->size));
    code_.emit(Opcode::Slu, size);
  }
  if (sum.op == BinaryOp::Subtract) code_.emit(Opcode::Ngi, size);
  if (isWatched) marks()->beforePointerSum(sum, 0);
  code_.emit(Opcode::Ads, size);
}

void ProcedureLowering::conditionalValue(const ConditionalExpr& choice, Result result) {
  const auto arm = [&](const Expr& operand) {
    if (result == Result::Dropped) return discard(operand);
    if (operand.type->isSimple()) {
      value(operand);
      if (marks() != nullptr && operand.type->isPointer()) marks()->remark(CheckMarks::Kind::Pointer);
      return;
    }
    // The two arms must agree on being aligned, and on being plain.
    Place where = place(operand);
    if (where.isUnaligned || where.isVolatile) {
      const Place copy = Place::inSlot(frame_.temporary(operand.type));
      memory_.copy(memory_.stable(where), copy, operand.type->size, 1);
      where = copy;
    }
    memory_.pushAddress(where);
  };
  const LabelId otherwise = code_.newLabel();
  const LabelId end = code_.newLabel();
  branch(*choice.condition, false, otherwise);
  arm(*choice.whenTrue);
  code_.jump(end);
  code_.place(otherwise);
  arm(*choice.whenFalse);
  code_.place(end);
}

void ProcedureLowering::allocateOnStack(const Expr& size) {
  const std::uint64_t width = size.type->size;
  const std::uint32_t alignment = std::max(unit_.model.greatestAlignment(), unit_.model.wordSize());
  // ~(size - 1) is -size, and rounding that down rounds the size up.
  value(size);
  if (marks() != nullptr) marks()->remark(CheckMarks::Kind::RoomWanted, width);
  memory_.pushConstant(1, width);
  code_.emit(Opcode::Sbu, width);
  code_.emit(Opcode::Com, width);
  memory_.pushConstant(-Wide{alignment}, width);
  code_.emit(Opcode::And, width);
  code_.add(unit_.message(mes::DynamicStack{static_cast<std::int64_t>(alignment)}));
  code_.emit(Opcode::Ass, width);
  code_.emit(Opcode::Lor, stackPointerRegister);
  if (marks() != nullptr) marks()->remark(CheckMarks::Kind::RoomMade);
}

}  // namespace cem::lower
