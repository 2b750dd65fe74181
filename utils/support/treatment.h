#pragma once

#include <cstdint>
#include <string_view>

namespace cem {

/// What becomes of an option, an attribute or a pragma. Nothing that changes behaviour is dropped in silence,
/// so each row of their tables has one of these, and `cem-cc -print-treatments` lists them all.
enum class Treatment : std::uint8_t {
  Honoured,
  Harmless,  ///< A hint or a permission: a correct program behaves the same without it.
  Ignored,   ///< With a warning.
  Refused,   ///< With an error.
};

struct TreatedName {
  std::string_view name;
  Treatment treatment;
};

}  // namespace cem
