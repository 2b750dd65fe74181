#include "em/messages/arguments.h"

#include <fmt/core.h>

#include <bit>
#include <utility>

#include "utils/support/error.h"

namespace cem::em::mes {

std::int64_t Arguments::count() {
  const std::int64_t number = integer();
  require(number >= 0);
  return number;
}

std::int64_t Arguments::alignment() {
  const std::int64_t bytes = integer();
  require(std::in_range<std::uint32_t>(bytes) && std::has_single_bit(static_cast<std::uint32_t>(bytes)));
  return bytes;
}

std::string_view Arguments::text() {
  const Operand& string = operand();
  require(string.kind == OperandKind::String);
  return module_.text(string);
}

SymbolId Arguments::symbol() {
  const Operand& name = operand();
  require(name.isSymbol());
  return name.index;
}

std::size_t Arguments::word(std::span<const std::string_view> words, std::string_view what) {
  const std::string_view given = text();
  const auto found = std::ranges::find(words, given);
  if (found == words.end()) throw Error(fmt::format("there is no {} '{}'", what, given));
  return static_cast<std::size_t>(found - words.begin());
}

void Arguments::fail() const {
  throw Error(fmt::format("argument {} of 'mes {}' is missing or malformed", next_ - 1, all_[0].value));
}

}  // namespace cem::em::mes
