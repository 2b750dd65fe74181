#pragma once

#include <algorithm>
#include <array>
#include <string_view>

namespace cem {

/// Whether a function of this name can return a second time, as `setjmp` does after a `longjmp`. C libraries
/// need not mark these, since compilers know them by name, with or without leading underscores.
constexpr bool isKnownToReturnTwice(std::string_view name) {
  constexpr auto names = std::to_array<std::string_view>(
      {"setjmp", "sigsetjmp", "builtin_setjmp", "savectx", "vfork", "getcontext"});
  name.remove_prefix(std::min(name.find_first_not_of('_'), name.size()));
  return std::ranges::find(names, name) != names.end();
}

}  // namespace cem
