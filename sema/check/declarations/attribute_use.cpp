#include "sema/check/declarations/attribute_use.h"

#include <algorithm>
#include <bit>

#include "sema/check/expressions/expressions.h"
#include "sema/constants/literals.h"

namespace cem {

std::string_view AttributeUse::string() const {
  const auto* literal = written.arguments.size() == 1
                            ? withoutParentheses(*written.arguments[0]).tryAs<syntax::StringExpr>()
                            : nullptr;
  if (literal != nullptr) return stringValue(sema, *literal);
  sema.diagnostics.error(written.name.location, "the attribute '{}' takes one string", written.name.text());
  return {};
}

std::string_view AttributeUse::oneOf(std::initializer_list<std::string_view> words) const {
  const std::string_view word = string();
  if (word.empty() || std::ranges::count(words, word) != 0) return word;
  std::string list;
  for (const std::string_view other : words) list += fmt::format("{}'{}'", list.empty() ? "" : ", ", other);
  sema.diagnostics.error(written.arguments[0]->range, "the attribute '{}' takes one of {}",
                         written.name.text(), list);
  return {};
}

syntax::Name AttributeUse::name() const {
  const auto* word = written.arguments.empty() ? nullptr : written.arguments[0]->tryAs<syntax::NameExpr>();
  if (word != nullptr) return {word->identifier, word->range.first};
  sema.diagnostics.error(written.name.location, "the attribute '{}' takes a name", written.name.text());
  return {};
}

std::int32_t AttributeUse::number(std::size_t index, std::int32_t otherwise) const {
  const Expr* value = index < written.arguments.size()
                          ? checkIntegerConstant(sema, *written.arguments[index], "the attribute's argument")
                          : nullptr;
  return value != nullptr ? static_cast<std::int32_t>(std::clamp<Wide>(value->integer(), 0, UINT16_MAX))
                          : otherwise;
}

void addAlignment(Sema& sema, const syntax::Expr& expression, AttributeSet& set) {
  constexpr std::uint32_t greatestRequestedAlignment = 1U << 28;
  const Expr* number = checkIntegerConstant(sema, expression, "the alignment");
  if (number == nullptr || number->isZero()) return;
  const Wide alignment = number->integer();
  const std::uint64_t limit =
      std::min<std::uint64_t>(greatestRequestedAlignment, (sema.model.greatestObjectSize() / 2) + 1);
  if (alignment < 0 || alignment > limit || !std::has_single_bit(static_cast<std::uint32_t>(alignment))) {
    sema.diagnostics.error(expression.range, "the alignment must be a power of two up to {}", limit);
    return;
  }
  set.alignment = std::max(set.alignment, static_cast<std::uint32_t>(alignment));
}

}  // namespace cem
