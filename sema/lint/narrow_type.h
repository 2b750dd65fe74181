#pragma once

// Integer types and ranges as they would be on a machine whose `int` has 16 bits, whatever the model is.

#include <optional>
#include <string_view>

#include "sema/constants/wide.h"
#include "sema/model/data_model.h"
#include "sema/syntax/syntax.h"
#include "sema/types/type.h"

namespace cem {

constexpr unsigned narrowIntBits = 16;

/// All the values from `low` to `high`.
struct Interval {
  [[nodiscard]] bool isConstant() const { return low == high; }
  [[nodiscard]] bool contains(const Interval& other) const { return low <= other.low && other.high <= high; }

  Wide low = 0;
  Wide high = 0;
};

/// The exact results of an arithmetic operator. Nothing where they are not worth working out.
std::optional<Interval> resultsOf(syntax::BinaryOp op, const Interval& left, const Interval& right);

struct NarrowType {
  [[nodiscard]] Interval values() const;
  [[nodiscard]] bool isWide() const { return bits > narrowIntBits; }
  [[nodiscard]] NarrowType promoted() const;
  /// Of a promoted type that is not wide.
  [[nodiscard]] std::string_view name() const { return isSigned ? "int" : "unsigned int"; }

  unsigned bits = narrowIntBits;
  bool isSigned = true;
  bool growsWithInt = true;  ///< It has 32 bits on a desktop, as `int` has and `int16_t` has not.
};

/// Nothing for a type that is no integer, or whose width is meant to follow the machine, as that of `size_t`.
std::optional<NarrowType> narrowTypeOf(const Type& type, const DataModel& model);
/// The type of an integer constant with that spelling (C17 6.4.4.1).
NarrowType narrowTypeOfConstant(std::string_view spelling, Wide value);
/// The usual arithmetic conversions (C17 6.3.1.8).
NarrowType commonNarrowType(NarrowType left, NarrowType right);

}  // namespace cem
