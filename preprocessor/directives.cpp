#include "preprocessor/directives.h"

#include <climits>

#include "preprocessor/embed.h"
#include "preprocessor/number_literal.h"
#include "preprocessor/quoted_literal.h"
#include "preprocessor/token_text.h"
#include "utils/support/spelling_suggester.h"
#include "utils/support/unicode.h"

namespace cem {
namespace {

constexpr auto directiveNames = std::to_array<std::pair<std::string_view, Directive>>({
    {"if", Directive::If},           {"ifdef", Directive::Ifdef},
    {"ifndef", Directive::Ifndef},   {"elif", Directive::Elif},
    {"elifdef", Directive::Elifdef}, {"elifndef", Directive::Elifndef},
    {"else", Directive::Else},       {"endif", Directive::Endif},
    {"define", Directive::Define},   {"undef", Directive::Undef},
    {"include", Directive::Include}, {"include_next", Directive::IncludeNext},
    {"embed", Directive::Embed},     {"line", Directive::Line},
    {"error", Directive::Error},     {"warning", Directive::Warning},
    {"pragma", Directive::Pragma},   {"ident", Directive::Ident},
    {"sccs", Directive::Ident},
});

std::optional<std::uint32_t> lineNumberOf(const Token& token) {
  const auto number = token.is(Tok::Number) ? decodeDigitSequence(token.text()) : std::nullopt;
  if (!number || *number > INT32_MAX) return std::nullopt;
  return static_cast<std::uint32_t>(*number);
}

/// The name in `#line` is a string literal with escapes, unlike that in `#include`.
std::string fileNameOf(const Token& string, PreprocessorEnvironment& environment) {
  std::u32string bytes;
  reportRemarks(decodeQuoted(string.text(), CHAR_BIT, bytes), {string.loc, string.loc}, environment.dialect(),
                environment.diagnostics);
  return {bytes.begin(), bytes.end()};
}

bool isStandard(Directive directive, const Dialect& dialect) {
  if (directive == Directive::IncludeNext || directive == Directive::Ident) return false;
  return dialect.hasC23() || (directive != Directive::Warning && directive != Directive::Embed &&
                              directive != Directive::Elifdef && directive != Directive::Elifndef);
}

}  // namespace

Directives::Directives(PreprocessorEnvironment& environment, FileStack& files, MacroTable& macros,
                       Expander& expander)
    : environment_(environment),
      diagnostics_(environment.diagnostics),
      files_(files),
      macros_(macros),
      expander_(expander),
      pragmas_(environment, files, macros, expander) {
  for (const auto& [name, directive] : directiveNames)
    environment.identifiers.intern(name)->directive = static_cast<std::uint8_t>(directive);
}

void Directives::run(const Token& hash) {
  lexer().beginDirective();
  const Token name = lexer().next();
  if (diagnostics_.isEnabled(Warning::Pedantic) && !isStandard(directiveOf(name), environment_.dialect()))
    diagnostics_.warning(Warning::Pedantic, name.loc, "'#{}' is an extension to ISO C", name.text());
  switch (directiveOf(name)) {
    case Directive::If:
    case Directive::Ifdef:
    case Directive::Ifndef: openConditional(hash, name); break;
    case Directive::Elif:
    case Directive::Elifdef:
    case Directive::Elifndef:
    case Directive::Else:
      if (!continueConditional(name)) skipExcludedGroups();
      break;
    case Directive::Endif: closeConditional(name); break;
    case Directive::Define: define(name); break;
    case Directive::Undef: undefine(name); break;
    case Directive::Include:
    case Directive::IncludeNext: include(name); break;
    case Directive::Embed: embed(name); break;
    case Directive::Line: controlLine(name); break;
    case Directive::Error:
    case Directive::Warning: reportMessage(name); break;
    case Directive::Pragma: pragmas_.run(hash.loc, readLine()); break;
    case Directive::Ident: lexer().endDirective(); break;
    case Directive::None:
      if (environment_.dialect().assembly) {
        lexer().endDirective();  // To the assembler it is a comment.
      } else if (name.is(Tok::Number)) {
        if (!files_.mainFile().name.ends_with(".i"))
          diagnostics_.warning(Warning::GnuLineMarker, name.loc,
                               "'#' with a number is an extension to ISO C; write '#line'");
        lexer().putBack(name);
        controlLine(hash);
      } else {
        reportUnknown(name);
      }
  }
}

// Reading a directive's line

std::span<const Token> Directives::readLine() {
  line_.clear();
  lexer().readLine(line_);
  lexer().endDirective();
  return line_;
}

std::span<const Token> Directives::readExpandedLine() {
  expandedLine_.clear();
  expander_.expandLine(readLine(), expandedLine_);
  return expandedLine_;
}

void Directives::endLine(const Token& name) {
  if (!lexer().isAt('\n') && !files_.current().header.isSystemHeader) warnOfExtra(lexer().next(), name);
  lexer().endDirective();
}

/// Before ISO C, anything might follow a directive's operands.
void Directives::warnOfExtra(const Token& extra, const Token& name) {
  if (extra.is(Tok::EndOfFile) || !environment_.dialect().isoC) return;
  diagnostics_.warning(Warning::ExtraTokens, extra.loc, "extra tokens at the end of '#{}'", name.text());
}

/// If there is none, reports that and ends the directive.
std::optional<Token> Directives::readMacroName(const Token& name) {
  const Token macro = lexer().next();
  const bool isChanged = directiveOf(name) == Directive::Define || directiveOf(name) == Directive::Undef;
  if (macro.is(Tok::Stray)) {
    diagnostics_.error(macro.loc, "{}", describeStrayCharacter(macro.text()));
  } else if (!macro.isName()) {
    diagnostics_.error(macro.loc, "expected a macro's name after '#{}'", name.text());
  } else if (isChanged && macro.identifier == environment_.definedName) {
    diagnostics_.error(macro.loc, "'defined' cannot be a macro's name");
  } else {
    if (macro.identifier == environment_.variadicName || macro.identifier == environment_.optionalName)
      diagnostics_.warning(Warning::Pedantic, macro.loc, "'{}' cannot be a macro's name", macro.text());
    return macro;
  }
  lexer().endDirective();
  return std::nullopt;
}

// Macros

void Directives::define(const Token& name) {
  OpenFile& file = files_.current();
  const std::optional<Token> macro = readMacroName(name);
  if (!macro) return;
  if (file.conditionals.size() == 1 && !file.firstDefined) file.firstDefined = macro;
  macros_.define(*macro, lexer().endDirective(), *file.source, file.header.isSystemHeader);
  if (environment_.options.reading.keepsDefinitions) showChange(*macro);
}

void Directives::showChange(const Token& macro) {
  if (!environment_.makesText()) return;
  const Identifier& name = *macro.identifier;
  if (name.macro != nullptr && name.macro->builtin != BuiltinMacro::None) return;
  const Token line = environment_.synthesize(
      Tok::Directive,
      name.macro != nullptr ? macros_.definitionOf(name) : fmt::format("#undef {}", macro.text()), macro.loc);
  expander_.insert({&line, 1});
}

void Directives::undefine(const Token& name) {
  const std::optional<Token> macro = readMacroName(name);
  if (!macro) return;
  const Macro* earlier = std::exchange(macro->identifier->macro, nullptr);
  if (earlier != nullptr && earlier->builtin != BuiltinMacro::None && !files_.current().isPreamble)
    diagnostics_.warning(Warning::BuiltinMacroRedefined, macro->loc, "undefining the built-in macro '{}'",
                         macro->text());
  endLine(name);
  if (environment_.options.reading.keepsDefinitions) showChange(*macro);
}

// Files

/// '#' ('include' | 'include_next') ( header-name | tokens that expand to one )
void Directives::include(const Token& name) {
  const std::optional<Token> written = lexer().readHeaderName();
  if (written) endLine(name);
  std::span<const Token> tokens = written ? std::span(&*written, 1) : readExpandedLine();
  const Token first = tokens.front();
  const std::optional<HeaderName> header = HeaderName::take(tokens);
  if (!header && first.is(Tok::Stray) && !isAscii(first.text()[0]))
    diagnostics_.fatal(first.loc, "{}", describeStrayCharacter(first.text()));
  if (!header || header->name.empty())
    diagnostics_.fatal(first.loc, "expected \"FILE\" or <FILE> after '#{}'", name.text());
  if (!tokens.empty()) warnOfExtra(tokens.front(), name);

  const FoundHeader& includer = files_.current().header;
  const std::optional<FoundHeader> found = directiveOf(name) == Directive::Include
                                               ? files_.headers().find(*header, includer)
                                               : files_.headers().findNext(*header, includer);
  if (!found && environment_.options.reading.expectsGeneratedHeaders) return files_.expect(header->name);
  if (!found) reportMissingHeader(*header);
  if (files_.enter(*found, environment_.sources.writtenAt(first.loc)))
    markLine(files_.current().source->start, FileChange::Entered);
}

/// '#' 'embed' ( header-name parameters | tokens that expand to those )
void Directives::embed(const Token& name) {
  TokenList tokens;
  if (const std::optional<Token> written = lexer().readHeaderName()) tokens.push_back(*written);
  const std::span<const Token> rest = tokens.empty() ? readExpandedLine() : readLine();
  tokens.insert(tokens.end(), rest.begin(), rest.end());
  Embedder(environment_, files_, expander_).embed(name, tokens);
}

void Directives::reportMissingHeader(const HeaderName& header) {
  diagnostics_.error(SourceRange{header.location, header.location}, "header '{}' not found", header.name);
  const HeaderName quoted{header.name, false, header.location};
  if (header.isAngled && files_.headers().find(quoted, files_.current().header))
    diagnostics_.note(SourceLoc{}, "it is found if written in quotes, as \"{}\"", header.name);
  throw Abandoned();
}

bool Directives::leaveFile() {
  const bool wasHeader = files_.depth() != 0;
  if (!files_.leave()) return false;
  if (wasHeader)
    markLine(files_.current().isPreamble ? files_.mainFile().start : lexer().nextLine(), FileChange::Resumed);
  return true;
}

void Directives::markLine(SourceLoc location, FileChange change) {
  if (!environment_.makesText()) return;
  Token marker = environment_.synthesize(Tok::LineMarker, "", location);
  marker.number = static_cast<std::uint32_t>(change);
  expander_.insert({&marker, 1});
}

/// '#' 'line' number [string-literal]  |  '#' number [ string-literal { flag } ]
/// For the second form `name` is the `#`. Its flag 3 says that a system header follows.
void Directives::controlLine(const Token& name) {
  const bool isMarker = name.is(Tok::Hash);
  std::span<const Token> tokens = readExpandedLine();
  const std::optional<std::uint32_t> line = lineNumberOf(tokens[0]);
  if (!line) {
    diagnostics_.error(tokens[0].loc, "expected a line number from 0 to {}", INT32_MAX);
    return;
  }
  if (!isMarker && (*line == 0 || (*line > INT16_MAX && !environment_.dialect().hasC99())))
    diagnostics_.warning(Warning::Pedantic, tokens[0].loc, "ISO C does not allow line {}", *line);
  const bool hasFile = tokens[1].is(Tok::String) && tokens[1].text().starts_with('"');
  if (!hasFile && !tokens[1].is(Tok::EndOfFile) && environment_.dialect().isoC) {
    diagnostics_.error(tokens[1].loc, "expected a file's name in quotes after the line number");
    return;
  }
  const std::string file = hasFile ? fileNameOf(tokens[1], environment_) : "";
  bool& isSystemHeader = files_.current().header.isSystemHeader;
  if (hasFile && isMarker) {
    isSystemHeader = false;
    for (const Token& flag : tokens.subspan(2)) isSystemHeader |= lineNumberOf(flag) == 3;
  } else if (hasFile) {
    warnOfExtra(tokens[2], name);
  }
  environment_.sources.controlLines(lexer().nextLine(), {file, *line, isSystemHeader});
  markLine(lexer().nextLine(), FileChange::Renumbered);
}

// Messages

void Directives::reportMessage(const Token& name) {
  const std::string text = joinTokens(readLine());
  const std::string message = fmt::format("#{}{}{}", name.text(), text.empty() ? "" : " ", text);
  if (directiveOf(name) == Directive::Error) {
    diagnostics_.error(name.loc, "{}", message);
  } else {
    diagnostics_.warning(Warning::Cpp, name.loc, "{}", message);
  }
}

void Directives::reportUnknown(const Token& name) {
  if (name.is(Tok::Stray)) {
    diagnostics_.error(name.loc, "{}", describeStrayCharacter(name.text()));
  } else if (!name.is(Tok::EndOfFile)) {
    SpellingSuggester suggester(name.text());
    for (const auto& directive : directiveNames) suggester.consider(directive.first);
    diagnostics_.error(
        name.loc, "unknown directive '#{}'{}", name.text(),
        suggester.best().empty() ? "" : fmt::format("; did you mean '#{}'?", suggester.best()));
  }
  lexer().endDirective();
}

}  // namespace cem
