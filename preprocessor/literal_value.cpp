#include "preprocessor/literal_value.h"

#include <algorithm>
#include <cassert>

#include "preprocessor/number_literal.h"
#include "preprocessor/quoted_literal.h"

namespace cem {

IntegerValue valueInCondition(const NumberLiteral& number) {
  assert(number.isPlainInteger() && !number.isTooLarge);
  return {number.value, number.isUnsigned || number.value > INT64_MAX};
}

IntegerValue valueInCondition(const CharacterLiteral& character) {
  return {static_cast<std::uint64_t>(character.value.value_or(0)), character.isUnsigned};
}

std::optional<IntegerValue> integerValue(std::string_view number) {
  const NumberLiteral literal = decodeNumber(number);
  if (!literal.isPlainInteger() || literal.isTooLarge) return std::nullopt;
  return valueInCondition(literal);
}

std::optional<IntegerValue> characterValue(std::string_view constant, bool isCharUnsigned) {
  const CharacterLiteral literal = decodeCharacter(constant, {.charIsSigned = !isCharUnsigned});
  if (std::ranges::any_of(literal.remarks, [](const LiteralRemark& remark) { return !remark.warning; }))
    return std::nullopt;
  return valueInCondition(literal);
}

}  // namespace cem
