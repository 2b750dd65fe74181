// Lists in braces that lack a value, a brace or a comma, or that give a value twice.

#include <algorithm>
#include <set>

#include "sema/lint/checks.h"
#include "utils/support/source_manager.h"

namespace cem {
namespace {

/// `{0}` clears any object, and so does `{{0}}`.
bool isAllZero(const LintContext& lint, const syntax::InitializerList& list) {
  if (list.items.size() != 1) return false;
  const syntax::Expr& only = *list.items[0].value;
  if (const auto* inner = only.tryAs<syntax::InitializerList>())
    return inner->items.empty() || isAllZero(lint, *inner);
  return lint.checked(only).isConstant() && lint.checked(only).isZero();
}

bool lacksBraces(const LintContext& lint, const Type& part, const syntax::Expr& value) {
  if ((!part.isArray() && !part.isRecord()) || value.kind == syntax::Kind::InitializerList) return false;
  const Type& given = lint.typeOf(value);
  if (!given.isScalar() && !(given.isArray() && part.isRecord())) return false;
  lint.warn(Warning::MissingBraces, value.range, "the values for {} should have braces of their own",
            quoted(&part));
  return true;
}

void lintMembers(const LintContext& lint, const Tag& tag, const syntax::InitializerList& list) {
  std::size_t next = 0;
  for (const Member& member : tag.members) {
    if (member.isPadding()) continue;
    if (next < list.items.size()) {
      if (lacksBraces(lint, *member.type, *list.items[next++].value) || tag.isUnion()) return;
    } else if (member.name != nullptr && member.type->size != 0) {
      return lint.warn(Warning::MissingFieldInitializers, list.range.last,
                       "the member '{}' has no initializer", member.name->name());
    }
  }
}

/// One string in two pieces among others in one.
void lintMissingComma(const LintContext& lint, const syntax::InitializerList& list) {
  const syntax::StringExpr* joined = nullptr;
  for (const syntax::InitializerItem& item : list.items) {
    const auto* string = item.value->tryAs<syntax::StringExpr>();
    if (string == nullptr || (string->pieces.size() > 1 && std::exchange(joined, string) != nullptr)) return;
  }
  if (joined == nullptr || list.items.size() < 3 ||
      std::ranges::any_of(joined->pieces, isInMacro, &syntax::StringPiece::location))
    return;
  Site site(lint.sema.diagnostics.sources().endOfToken(joined->pieces[0].location), joined->range);
  site.insertion = ",";
  lint.warn(Warning::StringConcatenation, site,
            "these strings are joined into one element; is a comma missing?");
}

void lintRepeatedDesignators(const LintContext& lint, const syntax::InitializerList& list) {
  std::set<std::pair<const Identifier*, Wide>> seen;
  for (const syntax::InitializerItem& item : list.items) {
    if (item.designators.size() != 1 || item.designators[0].lastIndex != nullptr) continue;
    const syntax::Designator& designator = item.designators[0];
    const Wide index = designator.index != nullptr ? lint.constantOf(*designator.index).value_or(0) : 0;
    if (!seen.emplace(designator.member.identifier, index).second)
      lint.warn(Warning::OverrideInit, designator.range, "this value replaces an earlier one");
  }
}

}  // namespace

void lintList(const LintContext& lint, const Type& type, const syntax::InitializerList& list,
              bool isOutermost) {
  if (std::ranges::any_of(list.items,
                          [](const syntax::InitializerItem& item) { return !item.designators.empty(); }))
    return lintRepeatedDesignators(lint, list);
  if (type.isVector() || isAllZero(lint, list)) return;
  if (type.isRecord()) return lintMembers(lint, *type.tag, list);
  if (isOutermost && type.base->isPointer()) return lintMissingComma(lint, list);
  if (type.base->isScalar()) return;
  for (const syntax::InitializerItem& item : list.items) {
    if (lacksBraces(lint, *type.base, *item.value)) return;
  }
}

}  // namespace cem
