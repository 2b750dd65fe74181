// Conditional inclusion (C17 6.10.1). Each file has a stack of the `#if`s that are open in it. A group that
// is left out makes no tokens: only its directives are looked at, to find where it ends.
//
// Include guards are spotted here too. If a file starts with `#ifndef NAME` and ends with the matching
// `#endif`, with no `#else`, it need not be read again while NAME is defined.

#include "preprocessor/condition.h"

#include <cassert>

#include "preprocessor/directives.h"
#include "utils/support/spelling_suggester.h"

namespace cem {
namespace {

/// The name in `!defined NAME` or `!defined(NAME)`, if the line is no more than that.
const Identifier* nameTestedAbsent(std::span<const Token> line, const Identifier* defined) {
  assert(!line.empty() && line.back().is(Tok::EndOfFile));
  if (!line[0].is(Tok::Exclaim) || !line[1].isName() || line[1].identifier != defined) return nullptr;
  std::span<const Token> operand = line.subspan(2, line.size() - 3);
  if (operand.size() == 3 && operand[0].is(Tok::LeftParen) && operand[2].is(Tok::RightParen))
    operand = operand.subspan(1, 1);
  return operand.size() == 1 && operand[0].isName() ? operand[0].identifier : nullptr;
}

}  // namespace

/// Reads the rest of a directive that starts a group, and says whether the group is included.
bool Directives::test(const Token& name) {
  const Directive directive = directiveOf(name);
  testedAbsent_ = nullptr;
  if (directive == Directive::If || directive == Directive::Elif) {
    testedAbsent_ = nameTestedAbsent(readLine(), environment_.definedName);
    return evaluateCondition(line_, expander_, environment_);
  }
  const std::optional<Token> macro = readMacroName(name);
  if (!macro) return false;
  endLine(name);
  const bool wantsMacro = directive == Directive::Ifdef || directive == Directive::Elifdef;
  if (!wantsMacro) testedAbsent_ = macro->identifier;
  return (macro->identifier->macro != nullptr) == wantsMacro;
}

void Directives::openConditional(const Token& hash, const Token& name) {
  const bool holds = test(name);
  OpenFile& file = files_.current();
  file.conditionals.push_back({name.loc, hash.loc == file.firstToken ? testedAbsent_ : nullptr, holds, {}});
  if (!holds) skipExcludedGroups();
}

/// `#else` or one of the `#elif`s. Says whether its group is included.
bool Directives::continueConditional(const Token& name) {
  if (files_.current().conditionals.empty()) {
    diagnostics_.error(name.loc, "'#{}' without '#if'", name.text());
    lexer().endDirective();
    return true;
  }
  OpenConditional& conditional = files_.current().conditionals.back();
  conditional.guard = nullptr;
  if (conditional.elseLocation.isValid()) {
    diagnostics_.error(name.loc, "'#{}' after '#else'", name.text());
    diagnostics_.note(conditional.elseLocation, "the '#else' is here");
  }
  if (directiveOf(name) == Directive::Else) {
    conditional.elseLocation = name.loc;
    endLine(name);
    return !std::exchange(conditional.wasTaken, true);
  }
  if (!conditional.wasTaken) return conditional.wasTaken = test(name);
  lexer().endDirective();
  return false;
}

void Directives::warnOfMisspeltGuard(const OpenFile& file) {
  if (!file.firstDefined || !diagnostics_.isEnabled(Warning::HeaderGuard)) return;
  const OpenConditional& conditional = file.conditionals.back();
  const Token& defined = *file.firstDefined;
  SpellingSuggester hint(defined.text());
  hint.consider(conditional.guard->name());
  const auto lineOf = [&](SourceLoc location) { return environment_.sources.position(location).line; };
  if (!hint.best().empty() && defined.identifier != conditional.guard &&
      lineOf(defined.loc) <= lineOf(conditional.location) + 2)
    diagnostics_.warning(Warning::HeaderGuard, defined.loc,
                         "this defines '{}', but the header's guard is '{}'", defined.text(), hint.best());
}

void Directives::closeConditional(const Token& name) {
  endLine(name);
  OpenFile& file = files_.current();
  if (file.conditionals.empty()) {
    diagnostics_.error(name.loc, "'#endif' without '#if'");
    return;
  }
  const Identifier* guard = file.conditionals.back().guard;
  if (guard != nullptr && lexer().peek().is(Tok::EndOfFile)) {
    if (file.header.file != nullptr) file.header.file->guard = guard;
    if (guard->macro == nullptr) warnOfMisspeltGuard(file);
  }
  file.conditionals.pop_back();
}

/// Passes over text up to the innermost open conditional's next included group, or its end.
void Directives::skipExcludedGroups() {
  assert(!files_.current().conditionals.empty());
  for (std::size_t depth = 0; lexer().skipToDirective();) {
    const Token name = lexer().next();
    switch (directiveOf(name)) {
      case Directive::If:
      case Directive::Ifdef:
      case Directive::Ifndef: ++depth; break;
      case Directive::Elif:
      case Directive::Elifdef:
      case Directive::Elifndef:
      case Directive::Else:
        if (depth == 0 && continueConditional(name)) return;
        break;
      case Directive::Endif:
        if (depth-- != 0) break;
        closeConditional(name);
        return;
      default: break;
    }
  }
}

}  // namespace cem
