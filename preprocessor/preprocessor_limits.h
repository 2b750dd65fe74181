// The preprocessor's limits, which docs/limits.md lists. Passing one is a fatal error.
#pragma once

#include <cstddef>

namespace cem {

constexpr std::size_t includeDepthLimit = 200;
constexpr std::size_t inclusionLimit = 1'000'000;
constexpr std::size_t macroParameterLimit = 10'000;
/// Of macro uses inside the arguments of macro uses, and of operators inside those of `#if`.
constexpr std::size_t preprocessorNestingLimit = 2'000;
/// The tokens that one use of a macro may handle, counting all the macros that it sets off.
constexpr std::size_t expansionWorkLimit = 10'000'000;
/// In an argument of fewer tokens than the first number, as many as the second count as one.
constexpr std::size_t shortArgumentLength = 10'000;
constexpr std::size_t shortArgumentDiscount = 16;

}  // namespace cem
