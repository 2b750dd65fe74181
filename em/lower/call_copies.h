#pragma once

// An inline function can ask about the call that it serves: `__builtin_va_arg_pack` stands for the variable
// arguments, and the C library's checked functions want the sizes of their arguments' members, which no
// optimiser knows. Such a call gets a copy of the function, with plain parameters and with those sizes.

#include <optional>
#include <unordered_map>
#include <vector>

#include "em/lower/unit.h"

namespace cem::lower {

class CallCopies {
 public:
  explicit CallCopies(Unit& unit) : sema_(unit.sema) {}

  /// What takes the place of a call inside `caller`: another call, or a constant. Null if nothing does.
  const Expr* replace(const CallExpr& call, const Function& caller);

 private:
  struct Sizes {
    std::optional<std::uint64_t> whole;
    std::optional<std::uint64_t> member;
  };
  struct Copy {
    std::size_t namedCount = 0;  ///< Of its parameters.
    std::vector<Sizes> sizes;    ///< By named parameter.
  };

  const Expr* answer(std::string_view question, const CallExpr& call, const Function& caller);
  /// Null if the function itself will do.
  Symbol* copyFor(const Symbol& function, std::span<Expr* const> arguments);

  Sema& sema_;
  std::unordered_map<const Symbol*, Copy> copies_;
};

}  // namespace cem::lower
