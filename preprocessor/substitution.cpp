// Builds the replacement for one use of a macro. The body is copied, and each parameter gives way to its
// argument: as written beside `#` or `##`, and expanded anywhere else. An empty argument beside `##` leaves a
// placemarker, so that pasting always has two operands; the placemarkers are removed at the end.

#include "preprocessor/substitution.h"

#include "preprocessor/token_text.h"

namespace cem {
namespace {

/// Each hands its white space on to the token after it. Gives what no token has taken.
std::uint8_t removePlacemarkers(TokenBuffer& buffer, std::size_t start) {
  std::size_t kept = start;
  std::uint8_t spacing = 0;
  for (const Token& token : buffer.tokens().subspan(start)) {
    if (token.is(Tok::Placemarker)) {
      spacing |= token.flags & Token::spacingFlags;
    } else {
      (buffer[kept++] = token).flags |= std::exchange(spacing, 0);
    }
  }
  buffer.truncate(kept);
  return spacing;
}

}  // namespace

void ExpansionBudget::refuse() const {
  diagnostics_.fatal(use_, "this macro's expansion is larger than the limit of {} tokens",
                     expansionWorkLimit);
}

std::uint8_t Substitution::run(TokenBuffer& result) {
  result.truncate(0);
  substitute(body_.tokens, result);
  return hasPlacemarkers_ ? removePlacemarkers(result, 0) : 0;
}

/// Copies items from `index` on while they stand for themselves, and gives the index of the first that does
/// not.
inline std::size_t Substitution::copyPlain(std::span<const Token> items, std::size_t index,
                                           TokenBuffer& result) const {
  Token* end = result.room(items.size() - index);
  const std::uint32_t shift = shift_;
  for (; index < items.size() && !standsForArgument(items[index]) && !items[index].has(Token::PasteNext);
       ++index)
    (*end++ = items[index]).loc.raw += shift;
  result.setEnd(end);
  return index;
}

void Substitution::substitute(std::span<const Token> items, TokenBuffer& result) {
  bool isPasted = false;
  for (std::size_t index = 0; index < items.size(); ++index) {
    if (!isPasted) {
      index = copyPlain(items, index, result);
      if (index == items.size()) return;
    }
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
      result.add(item).flags &= Token::spacingFlags;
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
void Substitution::appendAfterComma(Token item, TokenBuffer& result) {
  if (arguments_.omitsVariadic) result.back().kind = Tok::Placemarker;
  const std::span<const Token> argument = arguments_.asWritten(item.value());
  item.flags = argument.empty() ? 0 : argument.front().flags;
  appendArgument(item, true, result);
}

inline void Substitution::appendArgument(const Token& item, bool isPasted, TokenBuffer& result) {
  if (item.has(Token::Stringify)) {
    appendString(item, arguments_.asWritten(item.value()), result);
    return;
  }
  const std::span<const Token> tokens = isPasted || item.has(Token::PasteNext)
                                            ? arguments_.asWritten(item.value())
                                            : arguments_.asExpanded(item.value());
  budget_.spendOnArguments(tokens.size());
  const std::size_t start = result.size();
  result.add(tokens);
  finishOperand(item, start, result);
}

void Substitution::appendOptional(const Token& item, std::span<const Token> contents, TokenBuffer& result) {
  const std::size_t start = result.size();
  if (!arguments_.asExpanded(body_.parameters.size() - 1).empty()) substitute(contents, result);
  if (item.has(Token::Stringify)) {
    removePlacemarkers(result, start);
    const TokenList operand(result.tokens().subspan(start).begin(), result.tokens().end());
    result.truncate(start);
    appendString(item, operand, result);
  } else {
    finishOperand(item, start, result);
  }
}

/// What was appended from `start` on takes the white space of `item`. If that is nothing, it is a
/// placemarker.
inline void Substitution::finishOperand(const Token& item, std::size_t start, TokenBuffer& result) {
  if (result.size() == start) {
    result.add(Token{}).kind = Tok::Placemarker;
    hasPlacemarkers_ = true;
  }
  result[start].flags = (result[start].flags & ~Token::spacingFlags) | (item.flags & Token::spacingFlags);
}

void Substitution::appendString(const Token& item, std::span<const Token> tokens, TokenBuffer& result) {
  std::string text = '"' + stringifyTokens(tokens);
  const std::size_t finalBackslashes = text.size() - 1 - text.find_last_not_of('\\');
  if (finalBackslashes % 2 != 0) {
    environment_.diagnostics.warning(Warning::InvalidToken, item.loc,
                                     "'#' drops a final backslash, which would leave its string open");
    text.pop_back();
  }
  text += '"';
  budget_.spend(text.size());
  result.add(environment_.synthesize(Tok::String, text, item.loc));
  finishOperand(item, result.size() - 1, result);
}

/// Where macro text is characters, parameters are replaced inside strings and character constants too.
void Substitution::appendQuoted(const Token& item, TokenBuffer& result) {
  const std::string_view literal = item.text();
  std::string text;
  std::size_t copied = 0;
  for (std::string_view word; !(word = nextWordInLiteral(literal, copied)).empty();) {
    const auto start = static_cast<std::size_t>(word.begin() - literal.begin());
    const std::optional<std::uint32_t> index = body_.indexOf(environment_.identifiers.find(word));
    text += literal.substr(copied, start - copied);
    text += index ? stringifyTokens(arguments_.asWritten(*index)) : word;
    copied = start + word.size();
  }
  text += literal.substr(copied);
  const std::optional<Token> token = tokenOf(text, item.loc);
  if (!token)
    environment_.diagnostics.error(item.loc, "the macro's arguments turn this literal into {}, which is none",
                                   text);
  result.add(token.value_or(environment_.synthesize(Tok::String, "\"\"", item.loc)));
  finishOperand(item, result.size() - 1, result);
}

/// Joins `result[right]` to the token before it.
void Substitution::paste(TokenBuffer& result, std::size_t right, SourceLoc location) {
  Token& left = result[right - 1];
  const std::uint8_t spacing = left.flags & Token::spacingFlags;
  if (left.is(Tok::Placemarker)) {
    left = result[right];
  } else if (!result[right].is(Tok::Placemarker)) {
    const std::string text = joinTokens({&left, 1}) + joinTokens({&result[right], 1});
    const std::optional<Token> joined = tokenOf(text, location);
    if (!joined) {
      if (environment_.dialect().assembly) {
        result[right].flags &= ~Token::spacingFlags;
        return;
      }
      environment_.diagnostics.error(location, "pasting forms '{}', which is not a valid token", text);
      return;
    }
    left = *joined;
  }
  left.flags = (left.flags & ~Token::spacingFlags) | spacing;
  std::shift_left(result.tokens().subspan(right).begin(), result.tokens().end(), 1);
  result.truncate(result.size() - 1);
}

/// Nothing unless `text` is exactly one token.
std::optional<Token> Substitution::tokenOf(std::string text, SourceLoc location) {
  const std::size_t length = text.size();
  budget_.spend(1 + (length / 2));
  text.append(scanPadding, '\0');
  const ScannedToken scanned = scanToken(text.c_str(), environment_.features);
  if (scanned.length != length || scanned.kind == Tok::Stray) return std::nullopt;
  if (environment_.dialect().assembly && text.find('$') != std::string::npos) return std::nullopt;
  if (scanned.kind != Tok::Identifier)
    return environment_.synthesize(scanned.kind, {text.data(), length}, location);
  Token name = Lexer(environment_, {text.data(), length}, location).next();
  name.flags = Token::Synthesized;
  return name;
}

}  // namespace cem
