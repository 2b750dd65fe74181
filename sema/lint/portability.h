#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "sema/lint/narrow_type.h"
#include "sema/sema.h"

namespace cem {

/// `-Wportability`: finds expressions whose value depends on `int` having more than 16 bits.
///
/// It works out each expression a second time, with the types of a 16-bit machine and with exact values. An
/// operation whose result may not fit its type is an overflow, which its value carries outwards. The context
/// decides: to widen the value shows the lost bits, and to cut it to 16 bits makes them harmless. So nothing
/// is reported before the declaration ends.
class PortabilityCheck {
 public:
  explicit PortabilityCheck(Sema& sema) : sema_(sema) {}

  /// Takes each expression after its operands.
  void follow(const syntax::Expr& written, const Expr& checked);
  void followAssignment(const Expr& value, const Type& type);
  /// Drops what was found after a condition that asks about the machine, such as `sizeof(int) > 2`.
  void excuseIfGuarded(const syntax::Expr& condition);
  /// Warns of all that was found, and starts afresh.
  void report();

 private:
  struct Finding {
    enum class State : std::uint8_t { Possible, Certain, Harmless };

    Site site;
    std::string message;
    std::string advice;
    State state;
    bool hasFixedOperands = false;  ///< None is a plain `int`, so their ranges are likely to be used.
    std::optional<Warning> twin{};  ///< The warning that sema gives of it where `int` has 16 bits.
  };

  /// What is known of an expression.
  struct Fact {
    std::optional<NarrowType> type{};
    Interval values{};                      ///< With a type. They are exact, so they need not fit it.
    bool isMachineConstant = false;         ///< It is made from `sizeof`, `INT_MAX` or the like.
    bool involvesPlainInt = false;          ///< A variable of that type, whose range only its author knows.
    std::optional<std::size_t> overflow{};  ///< The finding that may have lost high bits of this value.
    std::size_t findingsAtEnd = 0;
  };

  [[nodiscard]] Fact factAt(SourceRange range) const;
  [[nodiscard]] Fact factOfType(const Expr& checked) const;
  [[nodiscard]] Fact factOfNumber(const syntax::NumberExpr& number, const Expr& checked) const;
  Fact factOf(const syntax::Expr& written, const Expr& checked);
  Fact factOfUnary(const syntax::UnaryExpr& unary, const Expr& checked);
  Fact factOfBinary(const syntax::BinaryExpr& binary, const Expr& checked);
  Fact factOfAssignment(const syntax::AssignExpr& assignment, const Expr& checked);
  Fact factOfConditional(const syntax::ConditionalExpr& conditional, const Expr& checked);
  Fact factOfCast(const syntax::CastExpr& cast, const Expr& checked);

  Fact compute(BinaryOp op, const Site& site, const Expr& checked);
  void balance(const Fact& left, const Fact& right, const Expr& checked);
  bool checkShiftCount(const Site& site, const NarrowType& type, const Fact& count);
  std::optional<std::size_t> findOverflow(BinaryOp op, const Site& site, const Fact& result,
                                          const Fact& right);
  std::optional<std::size_t> passOverflow(BinaryOp op, const Fact& left, const Fact& right);
  void convert(const Fact& fact, const Type& type, SourceRange range, bool isImplicit = false);
  void settle(const Fact& fact, Finding::State state, std::string_view reason = {});
  std::size_t add(Finding finding);

  Sema& sema_;
  /// By source range, which an expression keeps while sema loads, converts and folds it.
  std::unordered_map<std::uint64_t, Fact> facts_;
  std::vector<Finding> findings_;
};

}  // namespace cem
