#pragma once

#include <map>
#include <vector>

#include "sema/sema.h"

namespace cem {

/// The values of one initialiser, where a later one replaces those that it overlaps. They usually come in
/// order, and then only a list grows.
class InitialValues {
 public:
  explicit InitialValues(Sema& sema) : sema_(sema), start_(sema.valueStack.size()) {}

  void add(const InitialValue& item);
  /// Forgets the values in these bytes.
  void clear(std::uint64_t offset, std::uint64_t size);
  /// Removes the values in these bytes, and gives them.
  std::vector<InitialValue> extract(std::uint64_t offset, std::uint64_t size);

  /// Stands for a value with effects that is added several times. They happen at its first use that remains.
  Expr* evaluatedOnce(Expr* value);
  std::span<const InitialValue> finish();

 private:
  void removeBits(std::uint64_t first, std::uint64_t end, std::vector<InitialValue>* removed);
  void splitString(const InitialValue& item);

  Sema& sema_;
  std::size_t start_;
  std::uint64_t endBit_ = 0;
  bool isInOrder_ = true;
  std::map<std::uint64_t, InitialValue> byFirstBit_;  ///< Takes over once a value comes out of order.
  std::map<const Expr*, Expr*> firstUses_;            ///< By the result of evaluatedOnce().
};

}  // namespace cem
