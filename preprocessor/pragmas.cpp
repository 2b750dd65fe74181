#include "preprocessor/pragmas.h"

#include <algorithm>

#include "preprocessor/literal_value.h"
#include "preprocessor/pragma_table.h"
#include "preprocessor/token_text.h"

namespace cem {

bool Pragmas::accept(Tok kind) {
  if (!rest_.front().is(kind)) return false;
  rest_ = rest_.subspan(1);
  return true;
}

bool Pragmas::accept(std::string_view word) {
  return rest_.front().isName() && rest_.front().text() == word && accept(rest_.front().kind);
}

void Pragmas::ignore(std::string_view reason) {
  environment_.diagnostics.warning(Warning::Pragmas, rest_.front().loc, "{}; the pragma is ignored", reason);
}

void Pragmas::run(SourceLoc location, std::span<const Token> line) {
  location_ = location;
  rest_ = line;
  if (runConsumed()) return;
  TokenList expanded;
  if (line[0].isName() && (line[0].text() == "pack" || line[0].text() == "message")) {
    expanded.push_back(line[0]);
    expander_.expandLine(line.subspan(1), expanded);
    line = expanded;
  }
  if (environment_.makesText()) {
    const Token text = environment_.synthesize(Tok::Directive, "#pragma " + joinTokens(line), location);
    expander_.insert({&text, 1});
  } else {
    runForCompiler(line);
  }
}

/// The pragmas that -E does not pass on. False if it is none of them.
bool Pragmas::runConsumed() {
  const bool hasVendor = accept("GCC") || accept("clang");
  if (hasVendor && accept("system_header")) {
    markSystemHeader();
  } else if (hasVendor && accept("error")) {
    environment_.diagnostics.error(location_, "{}", messageText());
  } else if (hasVendor && accept("warning")) {
    environment_.diagnostics.warning(Warning::Cpp, location_, "{}", messageText());
  } else if (accept("once")) {
    files_.includeOnlyOnce(location_);
  } else if (accept("push_macro")) {
    saveOrRestoreMacro(true);
  } else if (accept("pop_macro")) {
    saveOrRestoreMacro(false);
  } else {
    if (hasVendor && !runTargetPragma() && accept("diagnostic")) diagnostic();
    return false;
  }
  return true;
}

void Pragmas::runForCompiler(std::span<const Token> line) {
  rest_ = line;
  if (accept("pack")) {
    pack();
  } else if (accept("weak")) {
    weak();
  } else if (accept("message")) {
    environment_.diagnostics.warning(Warning::PragmaMessage, location_, "{}", messageText());
  } else if (const bool isGnu = accept("GCC"); isGnu && accept("visibility")) {
    visibility();
  } else if (isGnu && accept("optimize")) {
    for (const Token& token : rest_) {
      if (token.is(Tok::String)) askOfFunctions(unquoteText(token.text()));
    }
  } else if (accept("STDC") && accept("FENV_ACCESS")) {
    if (accept("ON")) askOfFunctions("rounding-math");
  } else if (!line[0].is(Tok::EndOfFile)) {
    treatByTable(line);
  }
}

void Pragmas::askOfFunctions(std::string_view options) {
  FunctionOptions unheard;
  FunctionOptions* listener = environment_.options.functionOptions;
  if (const std::string lost = (listener != nullptr ? *listener : unheard).read(options); !lost.empty())
    environment_.diagnostics.warning(Warning::Pragmas, location_, "the option '{}' is ignored here", lost);
}

void Pragmas::treatByTable(std::span<const Token> line) {
  std::string name(line[0].text());
  const bool hasVendor = name == "GCC" || name == "clang" || name == "STDC";
  if (hasVendor && line[1].isName()) name += fmt::format(" {}", line[1].text());
  const auto* row = std::ranges::find(pragmaRows, name, &TreatedName::name);
  Diagnostics& diagnostics = environment_.diagnostics;
  if (row == pragmaRows.end()) {
    diagnostics.warning(Warning::UnknownPragmas, line[0].loc, "unknown pragma '{}' is ignored", name);
  } else if (row->treatment == Treatment::Ignored) {
    diagnostics.warning(Warning::Pragmas, line[0].loc, "'#pragma {}' is ignored", name);
  } else if (row->treatment == Treatment::Refused) {
    diagnostics.error(line[0].loc, "'#pragma {}' is not supported", name);
  }
}

/// ('push_macro' | 'pop_macro') '(' string-literal ')'
void Pragmas::saveOrRestoreMacro(bool isSaving) {
  if (!accept(Tok::LeftParen) || !rest_[0].is(Tok::String) || !rest_[1].is(Tok::RightParen)) {
    ignore("expected a macro's name as (\"NAME\")");
    return;
  }
  Identifier& name = *environment_.identifiers.intern(unquoteText(rest_[0].text()));
  if (isSaving) {
    macros_.push(name);
  } else {
    macros_.pop(name);
  }
}

void Pragmas::markSystemHeader() {
  if (files_.depth() == 0) {
    ignore("the main file cannot be a system header");
    return;
  }
  const SourceLoc from = files_.lexer().nextLine();
  environment_.sources.controlLines(from, {{}, environment_.sources.position(from).line, true});
  files_.current().header.isSystemHeader = true;
}

/// 'diagnostic' ( 'push' | 'pop' | ('ignored' | 'warning' | 'error') string-literal )
void Pragmas::diagnostic() {
  Diagnostics& diagnostics = environment_.diagnostics;
  WarningSettings settings = diagnostics.settings();
  if (accept("push")) {
    savedSettings_.push_back(settings);
    return;
  }
  if (accept("pop")) {
    if (savedSettings_.empty()) return;
    // Ending after the whole use of a macro lets one macro both silence a warning and restore it.
    diagnostics.changeSettings(environment_.sources.endOfToken(location_), savedSettings_.back());
    savedSettings_.pop_back();
    return;
  }
  Severity severity = Severity::Note;
  if (accept("ignored")) {
    severity = Severity::Ignored;
  } else if (accept("warning")) {
    severity = Severity::Warning;
  } else if (accept("error")) {
    severity = Severity::Error;
  }
  const std::string option = messageText();
  if (severity == Severity::Note || !option.starts_with("-W")) {
    ignore("expected 'push', 'pop', or 'ignored', 'warning' or 'error' with \"-WNAME\"");
  } else if (settings.set(option.substr(2), severity)) {  // Other compilers' warnings pass in silence.
    diagnostics.changeSettings(location_, settings);
  }
}

/// ['('] { string-literal } [')']
std::string Pragmas::messageText() {
  std::string text;
  for (const Token& token : rest_) {
    if (token.is(Tok::String)) text += unquoteText(token.text());
  }
  return text;
}

/// 'pack' '(' [ number | ('push' | 'pop') [',' identifier] [',' number] ] ')'
void Pragmas::pack() {
  constexpr std::uint64_t greatestPacking = 16;
  if (!accept(Tok::LeftParen)) return ignore("expected '(' after 'pack'");
  const bool isPush = accept("push");
  const bool isPop = !isPush && accept("pop");
  const Identifier* label = nullptr;
  std::optional<std::uint32_t> limit = isPush || isPop ? std::nullopt : std::optional(0U);
  for (bool more = !limit ? accept(Tok::Comma) : rest_[0].is(Tok::Number); more; more = accept(Tok::Comma)) {
    const Token& operand = rest_.front();
    const std::optional<IntegerValue> value =
        operand.is(Tok::Number) ? integerValue(operand.text()) : std::nullopt;
    if (operand.isName()) {
      label = operand.identifier;
    } else if (value && value->bits <= greatestPacking && std::popcount(value->bits) <= 1) {
      limit = static_cast<std::uint32_t>(value->bits);
    } else {
      return ignore("expected an alignment of 1, 2, 4, 8 or 16");
    }
    accept(operand.kind);
  }
  if (!accept(Tok::RightParen)) return ignore("expected an alignment, 'push' or 'pop', and then ')'");
  if (isPush) savedPackings_.push_back({label, packing_});
  if (isPop && !popPacking(label)) return ignore("no '#pragma pack(push)' matches this 'pop'");
  packing_ = limit.value_or(packing_);
  Token token = environment_.synthesize(Tok::PragmaPack, "", location_);
  token.number = packing_;
  expander_.insert({&token, 1});
}

bool Pragmas::popPacking(const Identifier* label) {
  const auto saved = std::find_if(savedPackings_.rbegin(), savedPackings_.rend(), [&](SavedPacking packing) {
    return label == nullptr || packing.label == label;
  });
  if (saved == savedPackings_.rend()) return false;
  packing_ = saved->limit;
  savedPackings_.erase(std::next(saved).base(), savedPackings_.end());
  return true;
}

/// 'weak' identifier ['=' identifier]
void Pragmas::weak() {
  const std::span<const Token> operands = rest_.first(rest_.size() - 1);
  if (!accept(Tok::Identifier) || (accept(Tok::Equal) && !accept(Tok::Identifier)) || rest_.size() != 1)
    return ignore("expected NAME or NAME = TARGET after 'weak'");
  handOn(environment_.synthesize(Tok::PragmaWeak, "#pragma weak", location_), operands);
}

/// 'visibility' ( 'push' '(' identifier ')' | 'pop' )
void Pragmas::visibility() {
  const Token pragma = environment_.synthesize(Tok::PragmaVisibility, "#pragma GCC visibility", location_);
  if (accept("pop")) return handOn(pragma, {});
  if (!accept("push") || !accept(Tok::LeftParen) || !rest_[0].isName() || !rest_[1].is(Tok::RightParen))
    return ignore("expected 'push(KIND)' or 'pop' after 'visibility'");
  handOn(pragma, rest_.first(1));
}

void Pragmas::handOn(const Token& pragma, std::span<const Token> operands) {
  TokenList tokens{pragma};
  for (const Token& operand : operands) tokens.emplace_back(operand).flags |= Token::NeverExpand;
  tokens.push_back(environment_.synthesize(Tok::Semicolon, ";", rest_.front().loc));
  expander_.insert(tokens);
}

}  // namespace cem
