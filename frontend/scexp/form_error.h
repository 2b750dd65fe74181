#pragma once

#include <fmt/core.h>

#include <cstddef>
#include <limits>
#include <stdexcept>
#include <string>

#include "utils/support/source_location.h"

namespace cem::scexp {

/// Ends work on a top-level form, whether Lisp or scexp is at fault.
struct FormError : std::runtime_error {
  template <class... Arguments>
  FormError(SourceRange site, fmt::format_string<const Arguments&...> format, const Arguments&... arguments)
      : std::runtime_error(fmt::vformat(format, fmt::make_format_args(arguments...))), site(site) {}

  SourceRange site;
  SourceRange origin;  ///< The place in a macro's definition that is to blame, if there is one.
};

/// How many arguments a form or a function takes.
struct Arity {
  static constexpr std::size_t many = std::numeric_limits<std::size_t>::max();

  [[nodiscard]] bool allows(std::size_t count) const { return count >= least && count <= most; }
  /// As in "'f' takes 1 or 2 arguments, but has 3".
  [[nodiscard]] std::string complaint(std::string_view name, std::size_t count) const;

  std::size_t least = 0;
  std::size_t most = many;
};

}  // namespace cem::scexp
