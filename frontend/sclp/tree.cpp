#include "frontend/sclp/tree.h"

#include <algorithm>
#include <charconv>
#include <limits>

namespace cem::sclp {

bool Type::matches(const Type& other) const {
  return scalar == other.scalar && stars == other.stars && lengths.size() == other.lengths.size() &&
         (!isArray() || std::equal(lengths.begin() + 1, lengths.end(), other.lengths.begin() + 1));
}

std::string Type::name() const {
  constexpr auto names = std::to_array<std::string_view>({"?", "int", "float", "bool", "string", "void"});
  std::string text(names[static_cast<std::size_t>(scalar)]);
  if (stars > 0) text += ' ' + std::string(stars, '*');
  for (const std::uint32_t length : lengths) text += length == 0 ? "[]" : fmt::format("[{}]", length);
  return text;
}

std::uint64_t valueOf(const Token& constant) {
  std::uint64_t value = std::numeric_limits<std::uint64_t>::max();
  std::from_chars(constant.text.begin(), constant.text.end(), value);
  return value;
}

std::string signatureOf(const Declaration& function) {
  std::string parameters;
  for (const Declaration& parameter : function.parameters)
    parameters += (parameters.empty() ? "" : ", ") + parameter.type.name();
  return fmt::format("{}{}{}({})", function.type.name(), function.type.isPointer() ? "" : " ",
                     function.name->text, parameters);
}

}  // namespace cem::sclp
