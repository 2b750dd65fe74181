#pragma once

// Arithmetic on constants, as the target does it.

#include <optional>

#include "sema/tree/tree.h"

namespace cem {

inline Wide wrapTo(Wide value, const Type* type) { return truncated(value, type->width(), type->isSigned); }
inline bool fitsIn(Wide value, const Type* type) { return wrapTo(value, type) == value; }

/// Nothing where the result is left to run time: a division by zero, or a shift out of range.
std::optional<Wide> foldInteger(BinaryOp op, Wide left, Wide right, const Type* type);
/// Whether the true result does not fit the type.
bool overflows(BinaryOp op, Wide left, Wide right, const Type* type);
bool foldComparison(BinaryOp op, const Expr* left, const Expr* right);

Quad roundQuadTo(Quad value, const Type* type);
Quad foldQuads(BinaryOp op, Quad left, Quad right, const Type* type);
Quad integerToQuad(Wide value, const Type* from, const Type* to);
/// Nothing where the integer part does not fit.
std::optional<Wide> floatingToInteger(Quad value, const Type* to);

// The released forms, which have the precision of the compiler's own `long double`.
inline long double roundTo(long double value, const Type* type) {
  return static_cast<long double>(roundQuadTo(value, type));
}
inline long double foldFloating(BinaryOp op, long double left, long double right, const Type* type) {
  return static_cast<long double>(foldQuads(op, left, right, type));
}
inline long double integerToFloating(Wide value, const Type* from, const Type* to) {
  return static_cast<long double>(integerToQuad(value, from, to));
}

/// A constant address: an offset from a Variable, a String or a CompoundLiteral, or from zero if `base` is
/// null.
struct ConstantAddress {
  const Expr* base = nullptr;
  std::int64_t offset = 0;
};

/// The value of a pointer, or of an integer that was made from one (C17 6.6).
std::optional<ConstantAddress> constantAddress(const Expr* value);
std::optional<ConstantAddress> constantAddressOf(const Expr* object);

}  // namespace cem
