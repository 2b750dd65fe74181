#pragma once

#include "sema/lint/narrow_type.h"
#include "sema/tree/tree.h"

namespace cem {

/// The values of an integer type. One of 128 bits counts as having a few less, so that sums stay exact.
Interval rangeOfType(const Type& type);
Interval rangeOfBits(unsigned bits, bool isSigned);

/// The values that an integer expression is taken to have. As in Clang, the result of arithmetic is taken to
/// be no wider than its operands, so that `byte + 1` still counts as a byte.
Interval likelyRangeOf(const Expr& value);

}  // namespace cem
