// The macros whose values the preprocessor works out at each use, and the operators that pose as macros.
#include <charconv>
#include <cstdlib>
#include <ctime>

#include "preprocessor/directives.h"
#include "preprocessor/embed.h"
#include "preprocessor/expander.h"
#include "preprocessor/standard_attributes.h"
#include "preprocessor/token_text.h"
#include "utils/support/expansion_map.h"
#include "utils/support/paths.h"

namespace cem {
namespace {

/// The time that SOURCE_DATE_EPOCH gives, which makes a build reproducible, or else the local time.
std::tm timeOfTranslation(Diagnostics& diagnostics, SourceLoc location) {
  constexpr std::time_t endOfYear9999 = 253'402'300'799;
  std::tm parts{};
  std::time_t seconds = std::time(nullptr);
  const char* setting = std::getenv("SOURCE_DATE_EPOCH");
  if (setting == nullptr || *setting == '\0') return *::localtime_r(&seconds, &parts);
  const std::string_view text = setting;
  const auto [end, failure] = std::from_chars(text.begin(), text.end(), seconds);
  if (failure != std::errc() || end != text.end() || seconds < 0 || seconds > endOfYear9999)
    diagnostics.fatal(location, "SOURCE_DATE_EPOCH is '{}', not a number of seconds from 0 to {}", text,
                      endOfYear9999);
  return *::gmtime_r(&seconds, &parts);
}

std::string formatTime(const char* format, const std::tm& time) {
  std::string text(sizeof "Tue Dec  2 14:45:23 1986", '\0');
  text.resize(std::strftime(text.data(), text.size(), format, &time));
  return text;
}

/// The year and month of a standard attribute's edition, 1 for a vendor's, and 0 for an unknown one.
std::size_t versionOfAttribute(std::span<const Token> operand, const PreprocessorOptions& options) {
  constexpr std::size_t c23 = 202311;
  const std::string_view prefix = operand.size() > 1 ? operand.front().text() : "";
  const std::optional<std::string_view> name = gnuNameOfAttribute(prefix, operand.back().text());
  if (!name || prefix.empty()) return name ? c23 : 0;
  return options.hasAttribute && options.hasAttribute(*name) ? 1 : 0;
}

}  // namespace

bool Expander::expandBuiltin(Token& name, BuiltinMacro builtin) {
  // Once expansions get no locations of their own, that of `name` may be in some macro's definition.
  if (expansions_.isFull()) name.loc = budget_.use();
  Token value;
  switch (builtin) {
    case BuiltinMacro::Pragma:
      // In a macro's argument it waits for the rescan, since the argument may be dropped or stringified.
      if (enclosures_ != 0) return false;
      runPragmaOperator(name);
      return true;
    case BuiltinMacro::BaseFile:
    case BuiltinMacro::Date:
    case BuiltinMacro::File:
    case BuiltinMacro::FileName:
    case BuiltinMacro::Time:
    case BuiltinMacro::Timestamp:
      value = environment_.synthesize(Tok::String, quoteText(builtinString(builtin, name.loc)), name.loc);
      break;
    default:
      value = environment_.synthesize(Tok::Number, std::to_string(builtinNumber(name, builtin)), name.loc);
  }
  value.flags |= name.flags & Token::spacingFlags;
  name = value;
  return false;
}

std::string Expander::builtinString(BuiltinMacro builtin, SourceLoc location) {
  if (builtin == BuiltinMacro::BaseFile) return environment_.options.fileNames.apply(files_.mainFile().name);
  if (builtin == BuiltinMacro::File || builtin == BuiltinMacro::FileName) {
    const std::string_view path = environment_.sources.position(location).file;
    return builtin == BuiltinMacro::File ? environment_.options.fileNames.apply(path)
                                         : std::string(fileNameOf(path));
  }
  if (const char* fixed = std::getenv("SOURCE_DATE_EPOCH"); fixed == nullptr || *fixed == '\0')
    environment_.diagnostics.warning(Warning::DateTime, location,
                                     "the time of translation makes the build unrepeatable");
  if (!time_) time_ = timeOfTranslation(environment_.diagnostics, location);
  if (builtin == BuiltinMacro::Time) return formatTime("%H:%M:%S", *time_);
  const bool isLong = builtin == BuiltinMacro::Timestamp || environment_.dialect().longDate;
  return formatTime(isLong ? "%a %b %e %H:%M:%S %Y" : "%b %e %Y", *time_);
}

std::size_t Expander::builtinNumber(const Token& name, BuiltinMacro builtin) {
  if (builtin == BuiltinMacro::Line) return environment_.sources.position(name.loc).line;
  if (builtin == BuiltinMacro::Counter) return counter_++;
  if (builtin == BuiltinMacro::IncludeLevel) return files_.depth();

  TokenList operand;
  if (!readOperand(name, operand)) return 0;
  if (enclosures_ == 0 && builtin == BuiltinMacro::HasInclude)
    environment_.diagnostics.warning(Warning::Pedantic, name.loc,
                                     "ISO C allows '__has_include' only in a condition");
  if (builtin == BuiltinMacro::HasInclude || builtin == BuiltinMacro::HasIncludeNext)
    return hasInclude(name, builtin, operand) ? 1 : 0;
  if (builtin == BuiltinMacro::HasEmbed)
    return static_cast<std::size_t>(Embedder(environment_, files_, *this).probe(name, operand));
  // An attribute may have a scope, as in `gnu::packed`.
  if (operand.empty() || !operand.back().isName()) {
    environment_.diagnostics.error(name.loc, "'{}' takes a name", name.text());
    return 0;
  }
  const PreprocessorOptions& options = environment_.options;
  if (builtin == BuiltinMacro::HasCAttribute) return versionOfAttribute(operand, options);
  const auto& has = builtin == BuiltinMacro::HasAttribute ? options.hasAttribute : options.hasBuiltin;
  return has && has(operand.back().text()) ? 1 : 0;
}

/// operand:  '(' tokens ')'
/// Macros in it are expanded, except between the angle brackets of a header's name.
bool Expander::readOperand(const Token& name, TokenList& operand) {
  if (!isLeftParenNext()) {
    environment_.diagnostics.error(name.loc, "expected '(' after '{}'", name.text());
    return false;
  }
  nextUnexpanded();
  std::size_t depth = 0;
  for (Token token = next(); depth != 0 || !token.is(Tok::RightParen);
       token = operand[0].is(Tok::Less) ? nextUnexpanded() : next()) {
    if (token.is(Tok::LeftParen)) ++depth;
    if (token.is(Tok::RightParen)) --depth;
    if (token.is(Tok::EndOfFile)) {
      environment_.diagnostics.error(name.loc, "no ')' closes the operand of '{}'", name.text());
      return false;
    }
    operand.push_back(token);
  }
  return true;
}

bool Expander::hasInclude(const Token& name, BuiltinMacro builtin, std::span<const Token> operand) {
  const std::optional<HeaderName> header = operand.empty() ? std::nullopt : HeaderName::take(operand);
  if (!header || !operand.empty()) {
    environment_.diagnostics.error(name.loc, "'{}' takes \"FILE\" or <FILE>", name.text());
    return false;
  }
  HeaderSearch& search = files_.headers();
  const FoundHeader& includer = files_.current().header;
  return (builtin == BuiltinMacro::HasInclude ? search.find(*header, includer)
                                              : search.findNext(*header, includer))
      .has_value();
}

/// '_Pragma' '(' string-literal ')'  (C17 6.10.9)
void Expander::runPragmaOperator(const Token& name) {
  TokenList tokens;
  if (!readOperand(name, tokens)) return;
  if (tokens.size() != 1 || !tokens[0].is(Tok::String)) {
    environment_.diagnostics.error(name.loc, "'_Pragma' takes one string literal");
    return;
  }
  budget_.spend(scanPadding + tokens[0].text().size());
  Lexer lexer(environment_, environment_.sources.texts().keep(unquoteText(tokens[0].text())), {});
  lexer.silence();
  lexer.beginDirective();
  tokens.clear();
  lexer.readLine(tokens);
  for (Token& token : tokens) {
    token.loc = name.loc;
    token.flags = (token.flags & Token::LeadingSpace) | Token::Synthesized;
  }
  spacing_ |= name.flags & Token::spacingFlags;
  directives_.pragmas().run(name.loc, tokens);
}

}  // namespace cem
