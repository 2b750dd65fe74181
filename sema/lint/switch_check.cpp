// The value, the cases and the order of a `switch`.

#include <algorithm>
#include <cctype>
#include <set>

#include "sema/constants/folding.h"
#include "sema/lint/checks.h"

namespace cem {
namespace {

/// The statement after a label, or null if this is no label.
const syntax::Stmt* afterLabel(const syntax::Stmt& statement) {
  if (const auto* choice = statement.tryAs<syntax::CaseStmt>()) return choice->body;
  if (const auto* fallback = statement.tryAs<syntax::DefaultStmt>()) return fallback->body;
  if (const auto* named = statement.tryAs<syntax::LabelStmt>()) return named->body;
  return nullptr;
}

/// To fall into a statement that only leaves does no harm.
bool onlyLeaves(const syntax::Stmt& label) {
  using syntax::Kind;
  const syntax::Stmt* rest = &label;
  for (;;) {
    const auto* block = rest->tryAs<syntax::BlockStmt>();
    if (block != nullptr && block->items.empty()) return true;
    const syntax::Stmt* inner = block != nullptr ? block->items.front() : afterLabel(*rest);
    if (inner == nullptr) break;
    rest = inner;
  }
  if (const auto* exit = rest->tryAs<syntax::ReturnStmt>()) return exit->value == nullptr;
  return rest->kind == Kind::BreakStmt || rest->kind == Kind::ContinueStmt || rest->kind == Kind::GotoStmt ||
         rest->kind == Kind::EmptyStmt;
}

/// GCC takes a comment as leave to fall through. Any wording that it knows passes here, and more.
bool hasCommentOfIntent(const LintContext& lint, const syntax::Stmt& previous, const syntax::Stmt& label) {
  constexpr std::size_t longestComment = 2000;
  const std::string_view before = lint.textBefore(label.range.first);
  const std::size_t start = std::min(lint.textBefore(previous.range.first).size(), before.size());
  std::string text(before.substr(std::max(start, before.size() - std::min(before.size(), longestComment))));
  for (char& letter : text) letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  return std::ranges::any_of(std::array{"thru", "through", "no break", "nobreak"},
                             [&](const char* word) { return text.find(word) != std::string::npos; });
}

void lintCaseRange(const LintContext& lint, const SwitchStmt& statement, const Type& type) {
  if (!type.isInteger() || type.isBool() || type.size >= statement.value->type->size) return;
  for (const Case& item : statement.cases) {
    if (!fitsIn(item.first, &type) && !fitsIn(item.last, &type) &&
        (Wide{item.first} < 0) == (Wide{item.last} < 0))
      lint.warn(Warning::Switch, item.label->location, "no value of type {} is {}", quoted(&type),
                decimalText(item.first));
  }
}

}  // namespace

void lintSwitch(const LintContext& lint, const syntax::SwitchStmt& statement) {
  if (lint.macroDepth > 0) return;
  if (statement.body->kind == syntax::Kind::EmptyStmt && !isInMacro(statement.body->range.first))
    lint.warn(Warning::EmptyBody, statement.body->range.first, "this ';' is the whole body of the 'switch'");
  const auto* block = statement.body->tryAs<syntax::BlockStmt>();
  if (block == nullptr || block->items.empty()) return;
  if (const auto* declaration = block->items.front()->tryAs<syntax::Declaration>();
      declaration != nullptr && declaration->specifiers.storage != syntax::Storage::Static) {
    for (const syntax::Declarator& declarator : declaration->declarators) {
      if (declarator.initializer != nullptr)
        return lint.warn(Warning::SwitchUnreachable, declarator.initializer->range,
                         "this initializer comes before the first case, so it never runs");
    }
  }
  const auto* first = block->items.front()->tryAs<syntax::ExprStmt>();
  if (first != nullptr && !isInMacro(first->range.first) && lint.checked(*first->expression).hasEffects())
    lint.warn(Warning::SwitchUnreachable, first->range,
              "this statement comes before the first case, so it never runs");
}

/// Sema itself reports the enumerator that a switch without a `default` leaves out.
void lintCases(const LintContext& lint, const SwitchStmt& statement) {
  const bool hasDefault = statement.defaultLabel != statement.breakLabel;
  if (!hasDefault) lint.warn(Warning::SwitchDefault, statement.location, "the switch has no 'default'");
  const bool isPromoted =
      statement.value->is(ExprKind::Convert) && (statement.value->traits & Expr::writtenCast) == 0;
  const Type& type = *(isPromoted ? statement.value->operand() : statement.value)->type;
  if (statement.value->is(ExprKind::Integer) && !hasDefault && !type.isEnum() && !statement.cases.empty() &&
      !isInMacro(statement.location) && !isInMacro(statement.value->range.first) &&
      statement.value->range.first == statement.value->range.last &&
      std::ranges::none_of(statement.cases, [value = statement.value->integer()](const Case& item) {
        return Wide{item.first} <= value && value <= Wide{item.last};
      }))
    lint.warn(Warning::Switch, statement.value->range, "no case has the constant value of this switch");
  if (!type.isEnum()) return lintCaseRange(lint, statement, type);
  std::set<Wide> values;
  for (const Symbol* enumerator : type.tag->enumerators) values.insert(enumerator->constant->integer());
  for (const Case& item : statement.cases) {
    if (!values.contains(item.first) && Wide{item.first} == Wide{item.last})
      lint.warn(Warning::Switch, item.label->location, "{} has no enumerator with the value {}",
                quoted(&type), decimalText(item.first));
    values.erase(values.lower_bound(item.first), values.upper_bound(item.last));
  }
  if (!hasDefault && lint.wants(Warning::Switch)) return;
  for (const Symbol* enumerator : type.tag->enumerators) {
    if (values.contains(enumerator->constant->integer()))
      return lint.warn(Warning::SwitchEnum, statement.value->range,
                       "enumeration value '{}' has no case of its own", enumerator->text());
  }
}

void lintAfterFallThrough(const LintContext& lint, const syntax::EmptyStmt& marker,
                          const syntax::Stmt& next) {
  if (afterLabel(next) != nullptr || onlyLeaves(next) || next.kind == syntax::Kind::BlockStmt ||
      isInMacro(marker.range.first))
    return;
  if (std::ranges::any_of(marker.attributes, [](const syntax::Attribute& attribute) {
        return attribute.name.text().find("fallthrough") != std::string_view::npos;
      }))
    lint.warn(lint.sema.diagnostics.kindOfBreach(Warning::Attributes), marker.range.first,
              "no case follows this 'fallthrough'");
}

void lintFallThrough(const LintContext& lint, const syntax::Stmt& previous, const syntax::Stmt& label,
                     const FallThroughs& fallThroughs) {
  const auto* choice = label.tryAs<syntax::CaseStmt>();
  if (choice == nullptr && label.kind != syntax::Kind::DefaultStmt) return;
  if (!fallThroughs.contains((choice != nullptr ? choice->value->range : label.range).first.raw)) return;
  if (isInMacro(label.range.first) || onlyLeaves(label) || hasCommentOfIntent(lint, previous, label)) return;
  lint.warn(Warning::ImplicitFallthrough, label.range.first,
            "control falls through to this label; add 'break', or say '/* fall through */'");
}

}  // namespace cem
