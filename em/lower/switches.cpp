// Jumps through tables: `switch` and computed `goto`.

#include <algorithm>

#include "em/lower/procedure_lowering.h"

namespace cem::lower {
namespace {

/// `csa` has an entry for each value in the range, and `csb` a value and a label for each case.
constexpr std::uint64_t mostValuesPerCase = 3;
/// A wider `case a ... b` is tested before the table.
constexpr std::uint64_t widestTabledRange = 256;
constexpr std::size_t mostComparedCases = 2;
constexpr std::uint64_t widestTableEntry = 8;
/// With more labels, all computed jumps share one table. An interpreter has a jump for each label, so tables
/// of their own would make a flow graph whose edges grow with the square, and which takes LLVM minutes.
constexpr std::size_t mostUnsharedLabels = 16;

}  // namespace

void ProcedureLowering::switchStatement(const SwitchStmt& item) {
  const Type* type = item.value->type;
  const std::uint64_t size = type->size;
  // Coverage takes the ways out of a table as the branches of one choice.
  // No back end of ACK has a table whose entries are wider than two words.
  const bool prefersTests = item.cases.size() <= mostComparedCases || size > std::uint64_t{2} * wordSize_;
  const bool comparesAll =
      (prefersTests && !unit_.options.coverage) || size > widestTableEntry || item.value->isConstant();
  const auto isCompared = [&](const Case& choice) {
    return comparesAll ||
           static_cast<UnsignedWide>(Wide{choice.last} - Wide{choice.first}) >= widestTabledRange;
  };

  Builder& build = unit_.sema.build;
  Expr* tested = item.value->isConstant() ? build.integer(item.value->integer(), type)
                                          : build.leaf(ExprKind::Current, type);
  const bool isSaved =
      !item.value->isConstant() && (comparesAll || std::ranges::any_of(item.cases, isCompared));
  if (isSaved) {
    evaluateAhead(*item.value);
    hoisted_.push_back({tested, hoisted_.back().place});
  }
  std::vector<std::pair<Wide, LabelId>> tabled;
  for (const Case& choice : item.cases) {
    const Wide first = choice.first;
    const Wide last = choice.last;
    if (!isCompared(choice)) {
      // EM's tables are signed.
      for (Wide number = first; number <= last; ++number)
        tabled.emplace_back(truncated(number, type->bits(), true), choice.label->number);
    } else if (first == last) {
      branch(*build.compare(BinaryOp::Equal, tested, build.integer(first, type)), true, choice.label->number);
    } else {
      branch(*build.logical(BinaryOp::LogicalAnd,
                            build.compare(BinaryOp::GreaterEqual, tested, build.integer(first, type)),
                            build.compare(BinaryOp::LessEqual, tested, build.integer(last, type))),
             true, choice.label->number);
    }
  }
  if (tabled.empty()) {
    code_.jump(item.defaultLabel->number);
  } else {
    std::ranges::sort(tabled);
    value(*item.value);
    jumpByTable(tabled, item.defaultLabel->number, size);
  }
  const std::size_t endedBefore = endedSlots_.size();
  statement(*item.body);
  code_.place(item.breakLabel->number);
  endSlotsAgain(endedBefore);
}

void ProcedureLowering::computedGoto(const Expr& target) {
  value(target);
  if (function_->addressedLabels.size() > mostUnsharedLabels && code_.isReachable()) {
    const bool isFirst = !dispatch_;
    if (isFirst) dispatch_ = {code_.newLabel(), frame_.slotOf(*unit_.sema.build.temporary(target.type))};
    memory_.store(Place::inSlot(dispatch_->target), target.type);
    if (!isFirst) return code_.jump(dispatch_->label);
    code_.placeEntry(dispatch_->label);
    memory_.load(Place::inSlot(dispatch_->target), target.type);
  }
  std::vector<std::pair<Wide, LabelId>> cases;
  cases.reserve(function_->addressedLabels.size());
  for (const Label* label : function_->addressedLabels) cases.emplace_back(label->address, label->number);
  // Any other value is a case error.
  const LabelId invalid = code_.newLabel();
  jumpByTable(cases, invalid, wordSize_);
  code_.place(invalid);
  constexpr int caseErrorTrap = 20;
  code_.emit(Opcode::Loc, caseErrorTrap);
  code_.emit(Opcode::Trp);
  code_.jump(invalid);
}

void ProcedureLowering::jumpByTable(std::span<const std::pair<Wide, LabelId>> cases, LabelId otherwise,
                                    std::uint64_t size) {
  if (!code_.isReachable()) return;
  const auto number = [&](Wide entry) {
    return integerOperand(static_cast<std::int64_t>(entry), static_cast<std::uint32_t>(size), true,
                          unit_.model);
  };
  std::vector<Operand> table{code_.use(otherwise)};
  const bool isDense =
      !cases.empty() && cases.back().first - cases.front().first < mostValuesPerCase * cases.size() &&
      cases.back().first - cases.front().first <= lowMask((static_cast<unsigned>(size) * 8) - 1);
  if (isDense) {
    table.insert(table.end(),
                 {number(cases.front().first), number(cases.back().first - cases.front().first)});
    Wide next = cases.front().first;
    for (const auto& [entry, label] : cases) {
      for (; next < entry; ++next) table.push_back(code_.use(otherwise));
      table.push_back(code_.use(label));
      ++next;
    }
  } else {
    table.push_back(number(cases.size()));
    for (const auto& [entry, label] : cases) table.insert(table.end(), {number(entry), code_.use(label)});
  }
  const SymbolId name = unit_.module.newDataLabel();
  code_.add(dataLabelLine(name));
  forEachDataLine(table,
                  [&](std::span<const Operand> line) { code_.add(unit_.module.pseudo(Opcode::Rom, line)); });
  code_.emitData(Opcode::Lae, name);
  code_.endWith(isDense ? Opcode::Csa : Opcode::Csb, size);
}

}  // namespace cem::lower
