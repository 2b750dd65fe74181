#pragma once

#include <cstdint>
#include <functional>

namespace cem {

/// How deep a tree may be. A chain such as `a + b + c` or `else if` is as deep as it is long.
constexpr std::uint32_t nestingLimit = 250'000;

/// Runs `work` on a stack that has room for every recursion within the nesting limit. Exceptions pass
/// through.
void runOnLargeStack(const std::function<void()>& work);

}  // namespace cem
