#pragma once

#include <optional>

#include "sema/tree/tree.h"

namespace cem {

/// How far `__builtin_object_size` looks: to the end of the whole object, or of the innermost member.
enum class Extent : std::uint8_t { Whole, Member };

/// The bytes from where the pointer points to that end, if the expression alone shows them.
std::optional<std::uint64_t> bytesAfter(const Expr& pointer, Extent extent);

}  // namespace cem
