// Reads a macro's parameters and replacement list. Most macros of a header are never used, so `#define` notes
// little more than where the definition stands, and its body is read here when it is first needed.

#include "preprocessor/macro.h"

#include <algorithm>

#include "preprocessor/lexer.h"
#include "preprocessor/preprocessor_limits.h"
#include "utils/support/expansion_map.h"

namespace cem {
namespace {

/// control-line (C17 6.10):  '#' 'define' identifier [ '(' parameters ')' ] replacement-list
class MacroParser {
 public:
  MacroParser(const Macro& macro, PreprocessorEnvironment& environment, TokenList& scratch)
      : environment_(environment),
        lexer_(environment, macro.file->text.substr(macro.file->offsetOf(macro.location)), macro.location),
        tokens_(scratch),
        isCharacters_(environment.dialect().characterMacros && !macro.isFromSystem) {
    lexer_.silence();
    lexer_.beginDirective();
    tokens_.clear();
  }

  bool parseHead() {
    name_ = lexer_.next().text();
    advance();
    body_.isFunctionLike = token_.is(Tok::LeftParen) && !token_.has(Token::LeadingSpace);
    return !body_.isFunctionLike || parseParameters();
  }

  const MacroBody* parse() {
    if (!parseHead()) return nullptr;
    const SourceLoc start = token_.loc;
    token_.flags = 0;
    if (!parseReplacement(Tok::EndOfFile)) return nullptr;
    body_.tokens = environment_.arena.copy(std::span(tokens_));
    noteSubstitutions();
    if (!tokens_.empty())
      body_.number = environment_.sources.expansions().addBody(name_, start, token_.loc.raw - start.raw);
    return environment_.arena.make<MacroBody>(body_);
  }

 private:
  Token advance() { return std::exchange(token_, lexer_.next()); }

  bool fail(SourceLoc location, std::string_view message) {
    environment_.diagnostics.error(location, "{}", message);
    return false;
  }

  /// parameters:  [ identifier { ',' identifier } [ [','] '...' ]  |  '...' ]
  bool parseParameters() {
    advance();
    std::vector<Identifier*> names;
    for (bool more = !token_.is(Tok::RightParen); more;) {
      if (!token_.isName() && !token_.is(Tok::Ellipsis)) return fail(token_.loc, "expected a parameter name");
      const SourceLoc location = token_.loc;
      Identifier* name = token_.isName() ? advance().identifier : environment_.variadicName;
      if (std::ranges::find(names, name) != names.end())
        return fail(location, fmt::format("duplicate macro parameter '{}'", name->name()));
      if (names.size() == macroParameterLimit)
        environment_.diagnostics.fatal(location, "a macro has more than the limit of {} parameters",
                                       macroParameterLimit);
      names.push_back(name);
      body_.isVariadic = token_.is(Tok::Ellipsis);
      if (body_.isVariadic || name == environment_.variadicName) noteVariadicParameter(name, location);
      more = token_.is(Tok::Comma);
      if (more || body_.isVariadic) advance();
    }
    if (!token_.is(Tok::RightParen)) return fail(token_.loc, "expected ')' after the macro's parameters");
    advance();
    body_.parameters = environment_.arena.copy(std::span(names));
    return true;
  }

  void noteVariadicParameter(const Identifier* name, SourceLoc location) const {
    Diagnostics& diagnostics = environment_.diagnostics;
    if (!body_.isVariadic) {
      diagnostics.warning(Warning::Pedantic, location, "'__VA_ARGS__' cannot be the name of a parameter");
    } else if (name != environment_.variadicName) {
      diagnostics.warning(Warning::VariadicMacros, location, "a name for '...' is an extension to ISO C");
    } else if (!environment_.dialect().hasC99()) {
      diagnostics.warning(Warning::VariadicMacros, location, "a macro that takes '...' needs C99");
    }
  }

  /// replacement-list:  [ operand { ['##'] operand } ]
  /// It ends with the line or, inside `__VA_OPT__`, at the parenthesis that closes that.
  bool parseReplacement(Tok closer) {
    int depth = 0;
    const auto atEnd = [&] { return token_.is(Tok::EndOfFile) || (token_.is(closer) && depth == 0); };
    if (token_.is(Tok::HashHash)) return fail(token_.loc, "'##' cannot start a macro's replacement");
    while (!atEnd()) {
      depth += static_cast<int>(token_.is(Tok::LeftParen)) - static_cast<int>(token_.is(Tok::RightParen));
      const std::size_t operand = tokens_.size();
      if (!parseOperand(closer)) return false;
      while (token_.is(Tok::HashHash)) {
        tokens_[operand].flags |= Token::PasteNext;
        const SourceLoc paste = advance().loc;
        if (atEnd()) return fail(paste, "'##' cannot end a macro's replacement");
      }
    }
    return true;
  }

  /// operand:  ['#'] parameter  |  ['#'] '__VA_OPT__' '(' replacement-list ')'  |  token
  bool parseOperand(Tok closer) {
    Token operand = classify(advance());
    if (operand.is(Tok::Hash) && body_.isFunctionLike) {
      const Token next = classify(token_);
      if (next.is(Tok::Parameter) || next.is(Tok::Optional)) {
        operand.kind = next.kind;
        operand.number = next.number;
        operand.flags |= Token::Stringify;
        advance();
      } else if (!isCharacters_ && !environment_.dialect().assembly) {
        return fail(operand.loc, "'#' is not followed by a macro parameter");
      }
    }
    tokens_.push_back(operand);
    if (!operand.is(Tok::Optional)) return true;
    if (closer != Tok::EndOfFile) return fail(operand.loc, "'__VA_OPT__' cannot stand inside another");
    return parseOptional();
  }

  bool parseOptional() {
    const std::size_t optional = tokens_.size() - 1;
    if (!advance().is(Tok::LeftParen)) return fail(tokens_[optional].loc, "expected '(' after '__VA_OPT__'");
    if (!parseReplacement(Tok::RightParen)) return false;
    if (!advance().is(Tok::RightParen)) return fail(tokens_[optional].loc, "no ')' closes this '__VA_OPT__'");
    tokens_[optional].number = static_cast<std::uint32_t>(tokens_.size() - 1 - optional);
    return true;
  }

  [[nodiscard]] Token classify(Token token) const {
    if (!token.isName()) {
      const bool isLiteral = token.is(Tok::String) || token.is(Tok::Character);
      if (isCharacters_ && isLiteral && namesParameter(token.text())) token.kind = Tok::QuotedParameters;
    } else if (const std::optional<std::uint32_t> index = body_.indexOf(token.identifier)) {
      token.kind = Tok::Parameter;
      token.number = *index;
    } else if (token.identifier == environment_.optionalName && body_.isVariadic) {
      token.kind = Tok::Optional;
      token.number = 0;
      if (environment_.dialect().strict && !environment_.dialect().hasC23())
        environment_.diagnostics.warning(Warning::Pedantic, token.loc, "'__VA_OPT__' needs C23");
    } else if (token.identifier == environment_.variadicName ||
               token.identifier == environment_.optionalName) {
      environment_.diagnostics.warning(environment_.diagnostics.kindOfBreach(Warning::InvalidToken),
                                       token.loc, "'{}' has a meaning only in a macro that takes '...'",
                                       token.text());
    }
    return token;
  }

  [[nodiscard]] bool namesParameter(std::string_view literal) const {
    for (std::string_view word = nextWordInLiteral(literal, 0); !word.empty();
         word = nextWordInLiteral(literal, static_cast<std::size_t>(word.end() - literal.begin()))) {
      if (body_.indexOf(environment_.identifiers.find(word))) return true;
    }
    return false;
  }

  void noteSubstitutions() {
    std::vector<std::uint32_t> expanded;
    const auto noteExpanded = [&](std::uint32_t index) {
      if (std::ranges::find(expanded, index) == expanded.end()) expanded.push_back(index);
    };
    bool isPasted = false;
    for (const Token& token : tokens_) {
      const bool isOperand = isPasted || token.has(Token::PasteNext) || token.has(Token::Stringify);
      if (token.is(Tok::Parameter) && !isOperand) noteExpanded(token.value());
      if (token.is(Tok::Optional)) noteExpanded(static_cast<std::uint32_t>(body_.parameters.size() - 1));

      if (isOperand || standsForArgument(token)) body_.isVerbatim = false;
      isPasted = token.has(Token::PasteNext) && !token.is(Tok::Optional);
    }
    body_.expandedParameters = environment_.arena.copy(std::span(expanded));
  }

  PreprocessorEnvironment& environment_;
  Lexer lexer_;
  TokenList& tokens_;
  bool isCharacters_;  ///< The text is not ISO tokens, so parameters count inside quotes.
  std::string_view name_;
  Token token_;
  MacroBody body_;
};

}  // namespace

std::optional<std::uint32_t> MacroBody::indexOf(const Identifier* name) const {
  const auto found = std::ranges::find(parameters, name);
  if (found == parameters.end()) return std::nullopt;
  return static_cast<std::uint32_t>(found - parameters.begin());
}

const MacroBody* parseMacro(const Macro& macro, PreprocessorEnvironment& environment, TokenList& scratch) {
  return MacroParser(macro, environment, scratch).parse();
}

bool checkMacroParameters(const Macro& macro, PreprocessorEnvironment& environment, TokenList& scratch) {
  return MacroParser(macro, environment, scratch).parseHead();
}

std::string_view nextWordInLiteral(std::string_view literal, std::size_t from) {
  const auto isInWord = [](char byte) {
    return kindOfFirstByte[byte] == Tok::Identifier || isDecimalDigit(byte);
  };
  std::size_t first = std::max(from, literal.find_first_of("\"'"));
  while (first < literal.size() && !isInWord(literal[first])) first += literal[first] == '\\' ? 2 : 1;
  if (first >= literal.size()) return {};
  std::size_t end = first;
  while (end < literal.size() && isInWord(literal[end])) ++end;
  return literal.substr(first, end - first);
}

}  // namespace cem
