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

/// The place of the element or the member that a designator selects as a whole.
std::optional<Wide> placeOf(const LintContext& lint, const Type& type,
                            syntax::List<syntax::Designator> path) {
  if (path.size() != 1 || path[0].lastIndex != nullptr) return std::nullopt;
  if (path[0].index != nullptr) return lint.constantOf(*path[0].index);
  const Member* member = type.isRecord() ? type.tag->find(path[0].member.identifier) : nullptr;
  if (member == nullptr || member->name == nullptr) return std::nullopt;
  return type.tag->isUnion() ? 0 : member - type.tag->members.data();
}

/// The place for a value without a designator that follows the one at `place`, if that surely filled its own.
std::optional<Wide> placeAfter(const Type& type, Wide place, const syntax::Expr& value) {
  const auto index = static_cast<std::size_t>(place);
  if (type.isRecord() &&
      (type.tag->isUnion() || index + 1 >= type.tag->members.size() || type.tag->members[index].isPadding()))
    return std::nullopt;
  const Type& part = type.isArray() ? *type.base : *type.tag->members[index].type;
  return (part.isScalar() && value.kind != syntax::Kind::EmbedExpr) ||
                 value.kind == syntax::Kind::InitializerList
             ? std::optional(place + 1)
             : std::nullopt;
}

void lintReplacedValues(const LintContext& lint, const Type& type, const syntax::InitializerList& list) {
  std::set<Wide> seen;
  std::optional<Wide> place = 0;
  for (const syntax::InitializerItem& item : list.items) {
    if (!item.designators.empty()) place = placeOf(lint, type, item.designators);
    if (!place) continue;
    if (!seen.insert(*place).second)
      lint.warn(Warning::OverrideInit,
                item.designators.empty() ? item.value->range : item.designators[0].range,
                "this value replaces an earlier one");
    place = placeAfter(type, *place, *item.value);
  }
}

}  // namespace

void lintList(const LintContext& lint, const Type& type, const syntax::InitializerList& list,
              bool isOutermost) {
  if (std::ranges::any_of(list.items,
                          [](const syntax::InitializerItem& item) { return !item.designators.empty(); }))
    return lintReplacedValues(lint, type, list);
  if (type.isVector() || isAllZero(lint, list)) return;
  if (type.isRecord()) return lintMembers(lint, *type.tag, list);
  if (isOutermost && (type.base->isPointer() || type.base->isArray())) lintMissingComma(lint, list);
  if (type.base->isScalar()) return;
  for (const syntax::InitializerItem& item : list.items) {
    if (lacksBraces(lint, *type.base, *item.value)) return;
  }
}

}  // namespace cem
