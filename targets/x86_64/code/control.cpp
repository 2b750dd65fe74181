// Labels, branches, truth values and `switch`.

#include "targets/x86_64/code/translator.h"

namespace cem::x86_64 {
namespace {

/// By Ordering, then by Relation. Floats are compared the other way round, and are equal only without Parity.
constexpr auto conditions = [] {
  using enum Condition;
  return std::to_array<std::array<Condition, 6>>({
      {Less, LessOrEqual, Equal, NotEqual, GreaterOrEqual, Greater},
      {Below, BelowOrEqual, Equal, NotEqual, AboveOrEqual, Above},
      {Above, AboveOrEqual, Equal, NotEqual, BelowOrEqual, Below},
  });
}();

em::LabelId labelOf(const em::Operand& operand) {
  if (operand.kind != em::OperandKind::Label) decline("a case table with a gap");
  return static_cast<em::LabelId>(operand.value);
}

}  // namespace

void Translator::placeLabel(const Line& line) {
  if (line.isDataLabel()) return readCaseTable();
  stack_.atLabel(static_cast<em::LabelId>(line.value));
  code_.define(static_cast<em::LabelId>(line.value));
}

void Translator::jump(em::LabelId label) {
  stack_.beforeJump(label);
  code_.jump(Condition::Always, label);
}

/// Leaves the flags as for the word on the stack and zero.
Ordering Translator::popComparison() {
  const Value value = stack_.pop(wordSize);
  if (value.kind == Value::Kind::Flags) return static_cast<Ordering>(value.number);
  stack_.push(value);
  pushZero(wordSize);
  compare(Ordering::Signed, wordSize);
  return popComparison();
}

void Translator::branch(Relation relation, const Line& line) {
  const auto label = static_cast<em::LabelId>(line.value);
  const Ordering ordering = popComparison();
  const Condition condition =
      conditions[static_cast<std::size_t>(ordering)][static_cast<std::size_t>(relation)];
  stack_.beforeBranch(label);
  if (ordering == Ordering::Float && relation == Relation::Equal) {
    const Assembler::Skip unordered = code_.skip(Condition::Parity);
    code_.jump(condition, label);
    return code_.land(unordered);
  }
  code_.jump(condition, label);
  if (ordering == Ordering::Float && relation == Relation::NotEqual) code_.jump(Condition::Parity, label);
}

void Translator::compareAndBranch(Relation relation, const Line& line) {
  compare(Ordering::Signed, wordSize);
  branch(relation, line);
}

void Translator::pushTruth(Relation relation) {
  const Ordering ordering = popComparison();
  stack_.startInstruction();
  const Register truth = stack_.allocate();
  code_.set(conditions[static_cast<std::size_t>(ordering)][static_cast<std::size_t>(relation)], truth);
  if (const bool isEqual = relation == Relation::Equal;
      ordering == Ordering::Float && (isEqual || relation == Relation::NotEqual)) {
    code_.set(isEqual ? Condition::NoParity : Condition::Parity, scratch);
    code_.emit(isEqual ? Binary::And : Binary::Or, 1, truth, scratch);
  }
  stack_.push(Value::extended(truth, 1, false));
}

/// The only data in a procedure is the table of a `csa` or `csb` that follows it at once. It becomes code.
void Translator::readCaseTable() {
  caseTable_.clear();
  while (const Line* data = accept(Opcode::Rom))
    std::ranges::copy(module_.arguments(*data), std::back_inserter(caseTable_));
  if (accept(Opcode::Lae) == nullptr || (next_->opcode != Opcode::Csa && next_->opcode != Opcode::Csb))
    decline("data in a procedure");
  const Line& line = *next_++;
  const auto size = static_cast<std::uint32_t>(line.value);
  const Register selector = stack_.inTemporary(stack_.pop(size));
  if (!stack_.isEmpty()) decline("a switch with operands on the stack");

  cases_.clear();
  if (line.opcode == Opcode::Csa) {
    for (const em::Operand& label : std::span(caseTable_).subspan(3))
      cases_.push_back({caseTable_[1].value + static_cast<std::int64_t>(cases_.size()), labelOf(label)});
    if (!object_.requests.has(em::Request::NoJumpTables))
      return jumpByIndex(selector, size, labelOf(caseTable_[0]));
  } else {
    for (std::size_t index = 2; index + 1 < caseTable_.size(); index += 2)
      cases_.push_back({caseTable_[index].value, labelOf(caseTable_[index + 1])});
    std::ranges::sort(cases_, {}, &Case::key);
  }
  search(selector, size, cases_, labelOf(caseTable_[0]));
}

/// The table follows the jump. Each entry is the distance from its own end to its label.
void Translator::jumpByIndex(Register selector, std::uint32_t size, em::LabelId otherwise) {
  applyConstant(Binary::Sub, size, selector, cases_.front().key);
  applyConstant(Binary::Cmp, size, selector, static_cast<std::int64_t>(cases_.size()));
  code_.jump(Condition::AboveOrEqual, otherwise);
  const Assembler::Skip table = code_.addressAhead(scratch);
  Place entryEnd = Place::at(scratch, wordSize);
  entryEnd.index = selector;
  entryEnd.scale = 2;
  code_.emit(Binary::Lea, pointerSize, scratch, entryEnd);
  code_.emit(Binary::Movsxd, pointerSize, selector, Place::at(scratch, -std::int64_t{wordSize}));
  code_.emit(Binary::Add, pointerSize, selector, scratch);
  if (object_.requests.has(em::Request::BranchTargets)) code_.emit(Plain::Notrack);
  code_.emit(Unary::Jmp, wordSize, selector);
  code_.land(table);
  for (const Case& arm : cases_) code_.addDistanceTo(arm.label);
}

void Translator::search(Register selector, std::uint32_t size, std::span<const Case> cases,
                        em::LabelId otherwise) {
  constexpr std::size_t mostInARow = 4;
  if (cases.size() <= mostInARow) {
    for (const Case& arm : cases) {
      applyConstant(Binary::Cmp, size, selector, arm.key);
      code_.jump(Condition::Equal, arm.label);
    }
    return code_.jump(Condition::Always, otherwise);
  }
  const std::size_t middle = cases.size() / 2;
  applyConstant(Binary::Cmp, size, selector, cases[middle].key);
  code_.jump(Condition::Equal, cases[middle].label);
  const Assembler::Skip above = code_.skip(Condition::Greater);
  search(selector, size, cases.first(middle), otherwise);
  code_.land(above);
  search(selector, size, cases.subspan(middle + 1), otherwise);
}

void Translator::applyConstant(Binary operation, std::uint32_t size, Register holder, std::int64_t number) {
  if (fitsImmediate(number)) return code_.withImmediate(operation, size, holder, number);
  code_.loadImmediate(scratch, number);
  code_.emit(operation, size, holder, scratch);
}

}  // namespace cem::x86_64
