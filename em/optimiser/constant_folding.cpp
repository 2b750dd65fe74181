#include "em/optimiser/constant_folding.h"

#include <climits>

namespace cem::em::optimiser {
namespace {

using Folded = std::optional<std::int64_t>;

template <class Integer>
std::int64_t compareConstants(Integer left, Integer right) {
  return left < right ? -1 : (left > right ? 1 : 0);
}

/// The condition that the last two letters of a test or a branch name.
bool conditionHolds(Opcode opcode, std::int64_t comparison) {
  const std::string_view condition = mnemonicOf(opcode).substr(1);
  if (comparison == 0) return condition == "eq" || condition == "le" || condition == "ge";
  return condition == "ne" || condition.starts_with(comparison < 0 ? 'l' : 'g');
}

Folded foldSigned(Opcode opcode, std::int64_t left, std::int64_t right, std::int64_t size) {
  std::int64_t result = 0;
  bool fails = false;
  switch (opcode) {
    case Opcode::Adi: fails = __builtin_add_overflow(left, right, &result); break;
    case Opcode::Sbi: fails = __builtin_sub_overflow(left, right, &result); break;
    case Opcode::Mli: fails = __builtin_mul_overflow(left, right, &result); break;
    case Opcode::Dvi: return right > 0 ? Folded(left / right) : std::nullopt;
    case Opcode::Rmi: return right > 0 ? Folded(left % right) : std::nullopt;
    case Opcode::Cmi: return compareConstants(left, right);
    default: return std::nullopt;
  }
  return fails || result != signExtend(result, size) ? std::nullopt : Folded(result);
}

Folded foldShift(Opcode opcode, std::int64_t value, std::int64_t count, std::int64_t size) {
  if (count < 0 || count >= size * CHAR_BIT) return std::nullopt;
  if (opcode == Opcode::Sri) return value >> count;
  if (opcode == Opcode::Sru) return zeroExtend(value, size) >> count;
  const std::int64_t result = signExtend(value << count, size);
  return opcode == Opcode::Slu || (value >= 0 && result >> count == value) ? Folded(result) : std::nullopt;
}

Folded foldBinary(const Instruction& operation, std::int64_t left, std::int64_t right) {
  using enum Opcode;
  const std::int64_t size = operation.value;
  if (size <= 0) return std::nullopt;  // As for `cmp`, which names no size.
  const std::uint64_t leftBits = zeroExtend(left, size);
  const std::uint64_t rightBits = zeroExtend(right, size);
  switch (operation.opcode) {
    case Adu: return leftBits + rightBits;
    case Sbu: return leftBits - rightBits;
    case Mlu: return leftBits * rightBits;
    case Dvu: return right != 0 ? Folded(leftBits / rightBits) : std::nullopt;
    case Rmu: return right != 0 ? Folded(leftBits % rightBits) : std::nullopt;
    case And: return left & right;
    case Ior: return left | right;
    case Xor: return left ^ right;
    case Cmu: return compareConstants(leftBits, rightBits);
    case Cms: return left != right ? 1 : 0;
    case Sli:
    case Slu:
    case Sri:
    case Sru: return foldShift(operation.opcode, left, right, size);
    default: return foldSigned(operation.opcode, left, right, size);
  }
}

Folded foldUnary(const Instruction& operation, std::int64_t value, const Target& target) {
  using enum Opcode;
  switch (operation.opcode) {
    case Ngi: return foldSigned(Sbi, 0, value, operation.value);
    case Com: return ~value;
    case Cii:
      return operation.value >= target.wordSize ? Folded(signExtend(value, operation.index)) : std::nullopt;
    case Cuu:
      return operation.index >= target.wordSize && operation.value >= target.wordSize
                 ? Folded(zeroExtend(value, operation.index))
                 : std::nullopt;
    case Teq:
    case Tne:
    case Tlt:
    case Tle:
    case Tgt:
    case Tge: return conditionHolds(operation.opcode, value) ? 1 : 0;
    default: return std::nullopt;
  }
}

/// The constants just before the last instruction, if each is exactly one of its operands.
std::span<const Instruction> constantOperands(const Code& code) {
  const Instruction& operation = code.back();
  const std::string_view values = infoOf(operation.opcode).pops;
  const std::size_t count = isConversion(operation.opcode) ? 1 : values.size();
  if (count == 0 || count > 2 || code.size() <= count) return {};
  const std::span<const Instruction> operands = std::span(code).last(count + 1).first(count);
  std::int64_t bytes = 0;
  for (const Instruction& operand : operands) {
    if (!operand.isConstant() || operand.effect.pushed > std::int64_t{sizeof operand.value}) return {};
    bytes += operand.effect.pushed;
  }
  const bool isFirstWhole =
      count == 1 || values.back() != 'n' || operands[0].effect.pushed == operation.value;
  return bytes == operation.effect.popped && isFirstWhole ? operands : std::span<const Instruction>();
}

}  // namespace

bool foldConstants(Code& code, const Target& target) {
  const Instruction operation = code.back();
  const std::span<const Instruction> operands = constantOperands(code);
  if (operands.empty()) return false;
  const std::int64_t left = operands.front().value;
  const std::int64_t right = operands.size() == 2 ? operands.back().value : 0;
  const std::size_t start = code.size() - operands.size() - 1;

  if (infoOf(operation.opcode).flow == Flow::Branch) {
    code.resize(start);
    if (conditionHolds(operation.opcode, compareConstants(left, right))) {
      code.push_back(
          target.instruction({Opcode::Bra, OperandKind::Label, 0, operation.value}, operation.position));
    }
    return true;
  }
  const std::int64_t size = operation.effect.pushed;
  if ((size != target.wordSize && size != 2 * target.wordSize) || size > std::int64_t{sizeof left})
    return false;
  const Folded result =
      operands.size() == 2 ? foldBinary(operation, left, right) : foldUnary(operation, left, target);
  if (!result) return false;
  code.resize(start);
  code.push_back(
      target.instruction(size == target.wordSize ? Opcode::Loc : Opcode::Ldc, *result, operation.position));
  return true;
}

}  // namespace cem::em::optimiser
