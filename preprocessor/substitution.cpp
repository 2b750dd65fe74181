#include "preprocessor/substitution.h"

#include "preprocessor/token_text.h"

namespace cem {
namespace {

/// Each hands its white space on to the token after it.
void removePlacemarkers(TokenList& tokens) {
  std::size_t kept = 0;
  std::uint8_t spacing = 0;
  for (Token token : tokens) {
    token.flags |= spacing;
    spacing = token.is(Tok::Placemarker) ? token.flags & Token::spacingFlags : 0;
    if (!token.is(Tok::Placemarker)) tokens[kept++] = token;
  }
  tokens.resize(kept);
}

}  // namespace

void ExpansionBudget::refuse() const {
  diagnostics_.fatal(use_, "this macro's expansion is larger than the limit of {} tokens",
                     expansionWorkLimit);
}

void Substitution::run(TokenList& result) {
  result.clear();
  substitute(body_.tokens, result);
  if (hasPlacemarkers_) removePlacemarkers(result);
}

void Substitution::substitute(std::span<const Token> items, TokenList& result) {
  bool isPasted = false;
  for (std::size_t index = 0; index < items.size(); ++index) {
    Token item = items[index];
    item.loc.raw += shift_;
    const std::size_t start = result.size();
    if (item.is(Tok::Parameter) && isPasted && isCommaBeforeVariadic(item, result.back())) {
      appendAfterComma(item, result);
      isPasted = false;
    } else if (item.is(Tok::Parameter)) {
      appendArgument(item, isPasted, result);
    } else if (item.is(Tok::Optional)) {
      appendOptional(item, items.subspan(index + 1, item.value()), result);
      index += item.value();
    } else if (item.is(Tok::QuotedParameters)) {
      appendQuoted(item, result);
    } else {
      result.emplace_back(item).flags &= Token::spacingFlags;
    }
    if (isPasted) paste(result, start, item.loc);
    isPasted = item.has(Token::PasteNext);
  }
}

bool Substitution::isCommaBeforeVariadic(const Token& item, const Token& left) const {
  return left.is(Tok::Comma) && body_.isVariadic && item.value() + 1 == body_.parameters.size() &&
         !item.has(Token::Stringify);
}

/// GNU's `, ## __VA_ARGS__` pastes nothing, but loses its comma if no argument is given.
void Substitution::appendAfterComma(Token item, TokenList& result) {
  if (arguments_.omitsVariadic) result.back().kind = Tok::Placemarker;
  const std::span<const Token> argument = arguments_.written(item.value());
  item.flags = argument.empty() ? 0 : argument.front().flags;
  appendArgument(item, true, result);
}

void Substitution::appendArgument(const Token& item, bool isPasted, TokenList& result) {
  if (item.has(Token::Stringify)) {
    appendString(item, arguments_.written(item.value()), result);
    return;
  }
  const std::span<const Token> tokens = isPasted || item.has(Token::PasteNext)
                                            ? arguments_.written(item.value())
                                            : arguments_.expanded(item.value());
  budget_.spend(tokens.size());
  const std::size_t start = result.size();
  for (const Token& token : tokens) result.push_back(token);
  finishOperand(item, start, result);
}

void Substitution::appendOptional(const Token& item, std::span<const Token> contents, TokenList& result) {
  const std::size_t start = result.size();
  if (!arguments_.expanded(body_.parameters.size() - 1).empty()) substitute(contents, result);
  if (item.has(Token::Stringify)) {
    TokenList operand(result.begin() + static_cast<std::ptrdiff_t>(start), result.end());
    removePlacemarkers(operand);
    result.resize(start);
    appendString(item, operand, result);
  } else {
    finishOperand(item, start, result);
  }
}

/// What was appended from `start` on takes the white space of `item`. If that is nothing, it is a
/// placemarker.
void Substitution::finishOperand(const Token& item, std::size_t start, TokenList& result) {
  if (result.size() == start) {
    result.emplace_back().kind = Tok::Placemarker;
    hasPlacemarkers_ = true;
  }
  result[start].flags = (result[start].flags & ~Token::spacingFlags) | (item.flags & Token::spacingFlags);
}

void Substitution::appendString(const Token& item, std::span<const Token> tokens, TokenList& result) {
  std::string text = '"' + stringifyTokens(tokens);
  const std::size_t finalBackslashes = text.size() - 1 - text.find_last_not_of('\\');
  if (finalBackslashes % 2 != 0) {
    environment_.diagnostics.warning(Warning::InvalidToken, item.loc,
                                     "'#' drops a final backslash, which would leave its string open");
    text.pop_back();
  }
  text += '"';
  budget_.spend(text.size());
  result.push_back(environment_.synthesize(Tok::String, text, item.loc));
  finishOperand(item, result.size() - 1, result);
}

/// Where macro text is characters, parameters are replaced inside strings and character constants too.
void Substitution::appendQuoted(const Token& item, TokenList& result) {
  const std::string_view literal = item.text();
  std::string text;
  std::size_t copied = 0;
  for (std::string_view word; !(word = nextWordInLiteral(literal, copied)).empty();) {
    const auto start = static_cast<std::size_t>(word.begin() - literal.begin());
    const std::optional<std::uint32_t> index = body_.indexOf(environment_.identifiers.find(word));
    text += literal.substr(copied, start - copied);
    text += index ? stringifyTokens(arguments_.written(*index)) : word;
    copied = start + word.size();
  }
  text += literal.substr(copied);
  const std::optional<Token> token = tokenOf(text, item.loc);
  if (!token)
    environment_.diagnostics.error(item.loc, "the macro's arguments turn this literal into {}, which is none",
                                   text);
  result.push_back(token.value_or(environment_.synthesize(Tok::String, "\"\"", item.loc)));
  finishOperand(item, result.size() - 1, result);
}

/// Joins `result[right]` to the token before it.
void Substitution::paste(TokenList& result, std::size_t right, SourceLoc location) {
  Token& left = result[right - 1];
  const std::uint8_t spacing = left.flags & Token::spacingFlags;
  if (left.is(Tok::Placemarker)) {
    left = result[right];
  } else if (!result[right].is(Tok::Placemarker)) {
    const std::string text = joinTokens({&left, 1}) + joinTokens({&result[right], 1});
    const std::optional<Token> joined = tokenOf(text, location);
    if (!joined) {
      environment_.diagnostics.error(location, "pasting forms '{}', which is not a valid token", text);
      return;
    }
    left = *joined;
  }
  left.flags = (left.flags & ~Token::spacingFlags) | spacing;
  result.erase(result.begin() + static_cast<std::ptrdiff_t>(right));
}

/// Nothing unless `text` is exactly one token.
std::optional<Token> Substitution::tokenOf(std::string text, SourceLoc location) {
  const std::size_t length = text.size();
  budget_.spend(1 + (length / sizeof(Token)));
  text.append(scanPadding, '\0');
  const ScannedToken scanned = scanToken(text.c_str(), environment_.features);
  if (scanned.length != length || scanned.kind == Tok::Stray) return std::nullopt;
  if (scanned.kind != Tok::Identifier)
    return environment_.synthesize(scanned.kind, {text.data(), length}, location);
  Token name = Lexer(environment_, {text.data(), length}, location).next();
  name.flags = Token::Synthesized;
  return name;
}

}  // namespace cem
