// Statements whose layout says one thing, and whose syntax another. As for GCC and Clang, a tab has 8
// columns.

#include "sema/lint/checks.h"
#include "utils/support/source_manager.h"

namespace cem {
namespace {

constexpr std::string_view lineBlanks = " \t";

/// A statement that governs another, with no braces around that.
struct Guarded {
  std::string_view keyword;
  const syntax::Stmt* guard = nullptr;
  const syntax::Stmt* body = nullptr;
};

/// The guard whose body ends the statement. The body is null if there is none.
Guarded lastGuardOf(const syntax::Stmt& statement) {
  using syntax::Kind;
  switch (statement.kind) {
    case Kind::WhileStmt: return {"while", &statement, statement.as<syntax::WhileStmt>().body};
    case Kind::ForStmt: return {"for", &statement, statement.as<syntax::ForStmt>().body};
    case Kind::IfStmt: {
      const auto* last = &statement.as<syntax::IfStmt>();
      while (last->whenFalse != nullptr && last->whenFalse->kind == Kind::IfStmt)
        last = &last->whenFalse->as<syntax::IfStmt>();
      return last->whenFalse != nullptr ? Guarded{"else", &statement, last->whenFalse}
                                        : Guarded{"if", &statement, last->whenTrue};
    }
    default: return {};
  }
}

/// The columns before a statement, if it is the first thing on its line.
std::optional<std::size_t> indentOf(const LintContext& lint, const syntax::Stmt& statement) {
  constexpr std::size_t tabWidth = 8;
  const std::string_view before = lint.textBefore(statement.range.first);
  const std::size_t last = before.find_last_not_of(lineBlanks);
  if (last == std::string_view::npos || before[last] != '\n') return std::nullopt;
  std::size_t columns = 0;
  for (const char blank : before.substr(last + 1))
    columns += blank == '\t' ? tabWidth - (columns % tabWidth) : 1;
  return columns;
}

/// Nothing unless both places are in one file, and in order.
std::optional<std::string_view> textBetween(const LintContext& lint, SourceLoc first, SourceLoc last) {
  const std::string_view start = lint.textBefore(first);
  const std::string_view end = lint.textBefore(last);
  return start.data() == end.data() && start.size() <= end.size() ? std::optional(end.substr(start.size()))
                                                                  : std::nullopt;
}

bool isDeeper(std::optional<std::size_t> inner, std::optional<std::size_t> outer) {
  return inner && outer && *inner > *outer;
}

/// Whether the `;` comes straight after `word`, on its line.
bool followsAtOnce(const LintContext& lint, const syntax::Stmt& empty, std::string_view word) {
  if (isInMacro(empty.range.first)) return false;
  const std::string_view before = lint.textBefore(empty.range.first);
  return before.substr(0, before.find_last_not_of(lineBlanks) + 1).ends_with(word);
}

bool isSimpleStatement(const syntax::Stmt& statement) {
  using syntax::Kind;
  return statement.kind == Kind::ExprStmt ||
         (statement.kind >= Kind::GotoStmt && statement.kind <= Kind::ReturnStmt);
}

/// The `;` that ends the body comes from a macro that has more statements to give.
void lintSplitMacro(const LintContext& lint, std::string_view keyword, const syntax::Stmt& body,
                    const syntax::Stmt& next) {
  const SourceManager& sources = lint.sema.diagnostics.sources();
  if (body.kind == syntax::Kind::ExprStmt && isInMacro(next.range.first) &&
      sources.writtenAt(body.range.last) == sources.writtenAt(next.range.first))
    lint.warn(Warning::MultistatementMacros, sources.writtenAt(body.range.last),
              "the '{}' guards only the first statement of this macro", keyword);
}

}  // namespace

void lintIndentation(const LintContext& lint, const syntax::Stmt& statement, const syntax::Stmt& next) {
  using syntax::Kind;
  const auto [keyword, guard, body] = lastGuardOf(statement);
  if (body == nullptr || body->kind == Kind::BlockStmt || lint.macroDepth > 0) return;
  if (isInMacro(body->range.last) && next.kind != Kind::EmptyStmt && !isInMacro(guard->range.first))
    lintSplitMacro(lint, keyword, *body, next);
  if (isInMacro(guard->range.first) || isInMacro(body->range.last) || next.kind == Kind::EmptyStmt ||
      (next.kind >= Kind::LabelStmt && next.kind <= Kind::DefaultStmt))
    return;
  const std::optional<std::string_view> whole = textBetween(lint, guard->range.first, next.range.first);
  const std::optional<std::string_view> gap = textBetween(lint, body->range.last, next.range.first);
  if (!whole || !gap || gap->find('#') != std::string_view::npos) return;
  const std::optional<std::size_t> nextIndent = indentOf(lint, next);
  const std::optional<std::size_t> guardIndent = indentOf(lint, *guard);
  const bool sharesLine = gap->find('\n') == std::string_view::npos && !isInMacro(next.range.first);
  if (body->kind == Kind::EmptyStmt) {
    if (guard->kind != Kind::IfStmt && followsAtOnce(lint, *body, ")") &&
        (next.kind == Kind::BlockStmt ? !isInMacro(next.range.first)
                                      : isDeeper(nextIndent, guardIndent) || sharesLine))
      lint.warn(Warning::EmptyBody, body->range.first, "this ';' is the whole body of the '{}'", keyword);
    return;
  }
  if (!guardIndent || (body->kind >= Kind::LabelStmt && body->kind <= Kind::DefaultStmt)) return;

  const bool isAligned = isDeeper(nextIndent, guardIndent) && indentOf(lint, *body) == nextIndent;
  if (!((sharesLine && isSimpleStatement(*body)) || isAligned) || whole->find('#') != std::string_view::npos)
    return;
  lint.warn(Warning::MisleadingIndentation, next.range.first,
            "this statement looks as if the '{}' guarded it, but it does not", keyword);
  lint.sema.diagnostics.note(guard->range.first, "the guard begins here");
}

/// The parser reports the `;` that touches the parenthesis of an `if`.
void lintEmptyArms(const LintContext& lint, const syntax::IfStmt& statement) {
  const syntax::Stmt& last = statement.whenFalse != nullptr ? *statement.whenFalse : *statement.whenTrue;
  if (last.kind != syntax::Kind::EmptyStmt || lint.macroDepth > 0 ||
      !last.as<syntax::EmptyStmt>().attributes.empty())
    return;
  if (statement.whenFalse != nullptr) {
    if (lint.sema.diagnostics.settings().wantsExtra() && followsAtOnce(lint, last, "else"))
      lint.warn(Warning::EmptyBody, last.range.first, "this ';' is the whole body of the 'else'");
  } else if (textBetween(lint, lint.sema.diagnostics.sources().endOfToken(statement.condition->range.last),
                         last.range.first) == ") ") {
    lint.warn(Warning::EmptyBody, last.range.first, "'if' statement has an empty body");
  }
}

}  // namespace cem
