#include "sema/syntax/syntax.h"

#include <array>

namespace cem::syntax {

std::string_view spelling(UnaryOp op) {
  static constexpr auto spellings = std::to_array<std::string_view>(
      {"+", "-", "~", "!", "&", "*", "++", "--", "++", "--", "__real__", "__imag__", "__extension__"});
  return spellings[static_cast<std::size_t>(op)];
}

std::string_view spelling(BinaryOp op) {
  static constexpr auto spellings =
      std::to_array<std::string_view>({"*", "/", "%", "+", "-", "<<", ">>", "&", "^", "|", "<", ">",
                                       "<=", ">=", "==", "!=", "&&", "||", ","});
  return spellings[static_cast<std::size_t>(op)];
}

}  // namespace cem::syntax
