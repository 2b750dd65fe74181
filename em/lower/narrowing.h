#pragma once

#include <unordered_set>

#include "sema/model/data_model.h"
#include "sema/tree/tree.h"

namespace cem::lower {

/// Finds the conversions and the unsigned operations of a function whose results could be other ones where
/// `int` has 32 bits.
class NarrowingWatch {
 public:
  explicit NarrowingWatch(const DataModel& model) : model_(model) {}

  void start(const Function& function);
  /// Looks at a value again, now that it is known what it is stored in.
  void assign(const Expr& value, const Type& type);
  [[nodiscard]] bool watches(const Expr& expression) const { return watched_.contains(&expression); }

 private:
  /// What becomes of the bits above the 16th.
  enum class HighBits : bool { Count, Dropped };

  [[nodiscard]] bool isNarrowModel() const;
  [[nodiscard]] bool growsWithInt(const Type& type) const;
  [[nodiscard]] HighBits fateIn(const Type& type) const;
  [[nodiscard]] bool canWrap(const Expr& operation) const;
  void walk(const Expr& expression, HighBits fate);
  void walkConversion(const Expr& conversion, HighBits fate);
  void walkArithmetic(const Expr& operation, HighBits fate);
  void choose(const Expr& expression, bool isWatched);

  const DataModel& model_;
  std::unordered_set<const Expr*> watched_;
};

}  // namespace cem::lower
