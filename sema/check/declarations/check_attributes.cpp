// The attributes that speak to --check. It runs only portable models, so elsewhere they cost nothing.

#include <fmt/core.h>

#include <limits>

#include "sema/check/declarations/attribute_table.h"
#include "sema/constants/literals.h"

namespace cem {
namespace {

void addUncheckedRules(const AttributeUse& use, std::string_view names) {
  if (use.sema.model.machine().isNative()) return;
  std::string_view& rules = use.values().uncheckedRules;
  rules = joinedRules(use.sema, rules, names);
}

}  // namespace

std::string_view joinedRules(Sema& sema, std::string_view first, std::string_view second) {
  return sema.permanent.copy(fmt::format("{}{}{}", first, first.empty() ? "" : ",", second));
}

void readNoSanitize(const AttributeUse& use) {
  constexpr std::string_view prefix = "no_sanitize_";
  const std::string_view name = withoutUnderscores(use.written.name.text());
  if (name.starts_with(prefix)) return addUncheckedRules(use, name.substr(prefix.size()));
  for (const syntax::Expr* argument : use.written.arguments) {
    if (const auto* string = argument->tryAs<syntax::StringExpr>()) {
      addUncheckedRules(use, stringValue(use.sema, *string));
    } else {
      use.sema.diagnostics.error(argument->range, "the attribute 'no_sanitize' takes strings");
    }
  }
}

void readNonNull(const AttributeUse& use) {
  if (use.sema.model.machine().isNative() && !use.sema.diagnostics.isEnabled(Warning::Nonnull)) return;
  std::uint64_t& promised = use.values().nonNullArguments;
  if (use.written.arguments.empty()) promised = ~std::uint64_t{0};
  for (std::size_t index = 0; index < use.written.arguments.size(); ++index) {
    const std::int32_t position = use.number(index, 0);
    if (position > 0 && position <= std::numeric_limits<std::uint64_t>::digits)
      promised |= std::uint64_t{1} << (position - 1);
  }
}

void readReturnsNonNull(const AttributeUse& use) {
  if (!use.sema.model.machine().isNative() || use.sema.diagnostics.isEnabled(Warning::Nonnull))
    use.values().returnsNonNull = true;
}

}  // namespace cem
