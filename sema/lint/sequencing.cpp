// A variable that is changed, and changed or read again, with no sequence point between (C17 6.5, paragraph
// 2).
//
// The accesses of a full expression go into one list in the order of a walk, so that those of each operand
// are a stretch of it. An operator that does not order its operands compares their stretches.

#include <array>

#include "sema/lint/checks.h"

namespace cem {
namespace {

class SequenceCheck {
 public:
  explicit SequenceCheck(const LintContext& lint) : lint_(lint) {}

  void walk(const Expr& value) {
    const std::size_t start = count_;
    switch (value.kind) {
      case ExprKind::Load: walk(*value.operand()); return add(*value.operand(), false);
      case ExprKind::Assign: return walkStore(*value.left(), *value.right());
      case ExprKind::Update:
        return walkStore(*value.as<UpdateExpr>().target, *value.as<UpdateExpr>().rightOperand);
      case ExprKind::Comma:
      case ExprKind::Logical:
        walk(*value.left());
        complete(start);
        return walk(*value.right());
      case ExprKind::Conditional:
        walk(*value.as<ConditionalExpr>().condition);
        complete(start);
        walk(*value.as<ConditionalExpr>().whenTrue);
        return walk(*value.as<ConditionalExpr>().whenFalse);
      case ExprKind::Call:
        walk(*value.as<CallExpr>().callee);
        for (const Expr* argument : value.as<CallExpr>().arguments) walkBeside(start, *argument);
        return complete(start);
      default:
        if (value.is(ExprKind::Member) || value.hasOneOperand()) return walk(*value.operand());
        if (!value.hasTwoOperands()) return;
        walk(*value.left());
        return walkBeside(start, *value.right());
    }
  }

 private:
  /// A variable, or a member of it or of what it points at.
  struct Place {
    bool operator==(const Place&) const = default;

    const Symbol* symbol;
    const Member* member;
  };
  struct Access {
    const Expr* object;
    Place place;
    bool isChange;
    bool isComplete;  ///< A sequence point comes before the value of the operand that holds it.
  };

  static Place placeOf(const Expr& object) {
    if (object.is(ExprKind::Variable)) return {object.symbol(), nullptr};
    const Member* member = object.is(ExprKind::Member) ? object.as<MemberExpr>().member : nullptr;
    if (member == nullptr || member->name == nullptr) return {};
    const Expr& holder = *object.operand();
    if (holder.is(ExprKind::Dereference)) return {loadedVariable(*holder.operand()), member};
    return {holder.is(ExprKind::Variable) ? holder.symbol() : nullptr, member};
  }

  /// Later accesses are not looked at, which bounds the comparisons.
  static constexpr std::size_t mostAccesses = 48;

  void add(const Expr& object, bool isChange) {
    const Place place = placeOf(object);
    if (count_ == mostAccesses || place.symbol == nullptr || place.symbol->name == nullptr) return;
    accesses_[count_++] = {&object, place, isChange, false};
    hasChange_ = hasChange_ || isChange;
  }

  void complete(std::size_t start) {
    for (std::size_t index = start; index < count_; ++index) accesses_[index].isComplete = true;
  }

  /// Walks an operand that is not ordered with those from `start` on.
  void walkBeside(std::size_t start, const Expr& operand) {
    const std::size_t middle = count_;
    walk(operand);
    if (!hasChange_) return;
    for (std::size_t earlier = start; earlier < middle; ++earlier) {
      for (std::size_t later = middle; later < count_; ++later) {
        const Access& first = accesses_[earlier];
        const Access& second = accesses_[later];
        if (first.place == second.place && (first.isChange || second.isChange))
          report(second, first.isChange && second.isChange);
      }
    }
  }

  void walkStore(const Expr& target, const Expr& value) {
    const std::size_t start = count_;
    walk(target);
    walkBeside(start, value);
    const Place place = placeOf(target);
    for (std::size_t index = start; index < count_; ++index) {
      const Access& inner = accesses_[index];
      if (inner.isChange && !inner.isComplete && inner.place == place) report(inner, true);
    }
    add(target, true);
  }

  void report(const Access& access, bool isChangedTwice) {
    if (std::exchange(hasReported_, true)) return;
    lint_.warn(
        Warning::SequencePoint, access.object->range, "'{}' is {} with no sequence point between",
        access.place.member != nullptr ? access.place.member->name->name() : access.place.symbol->text(),
        isChangedTwice ? "changed twice" : "changed and read");
  }

  const LintContext& lint_;
  std::array<Access, mostAccesses> accesses_;
  std::size_t count_ = 0;
  bool hasChange_ = false;
  bool hasReported_ = false;
};

}  // namespace

void lintSequencing(const LintContext& lint, const Expr& fullExpression) {
  SequenceCheck(lint).walk(fullExpression);
}

}  // namespace cem
