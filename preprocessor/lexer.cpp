// Cuts text into tokens on demand. The first byte of a token selects its kind from a table. Names,
// punctuators and white space are finished here, and whatever is rare, such as a line splice inside a token,
// goes to token_scanner.cpp. The text is padded at its end, so the loops need no test of bounds.

#include "preprocessor/lexer.h"

#include <algorithm>

#include "preprocessor/trigraphs.h"
#include "utils/support/identifier_lookup.h"
#include "utils/support/unicode.h"

namespace cem {
namespace {

static_assert(Tok::Identifier == Tok{}, "a name that is no keyword has `keyword` zero");

bool hasSplice(const char* text, const char* end) {
  for (; text < end; text += maskWidth) {
    for (ByteMask found = matchMask<'\\'>(text); found != 0; found &= found - 1) {
      const char* backslash = text + std::countr_zero(found);
      if (backslash < end && spliceLength(backslash) != 0) return true;
    }
  }
  return false;
}

/// In assembly, `$N` is the value of the macro N.
ScannedToken cutAtDollar(const char* text, ScannedToken scanned) {
  const std::size_t dollar = std::string_view(text, scanned.length).find('$');
  if (dollar == std::string_view::npos || (scanned.kind != Tok::Identifier && scanned.kind != Tok::Number))
    return scanned;
  if (dollar == 0) scanned.kind = Tok::Stray;
  scanned.length = std::max<decltype(scanned.length)>(dollar, 1);
  return scanned;
}

}  // namespace

Lexer::Lexer(PreprocessorEnvironment& environment, std::string_view text, SourceLoc start)
    : cursor_(text.data()),
      begin_(text.data()),
      end_(text.data() + text.size()),
      environment_(&environment),
      identifiers_(&environment.identifiers),
      start_(start),
      longestPlainName_(Token::longLength - 1) {
  const std::uint32_t significant = environment.dialect().significantLetters;
  if (significant != 0) longestPlainName_ = std::min(longestPlainName_, significant);
  if (environment.dialect().assembly) longestPlainName_ = 0;
}

inline bool Lexer::nextIsOrdinary(Token& token) {
  const char* text = cursor_;
  std::uint8_t flags = flags_;
  for (;;) {
    // Whether one space stands here cannot be predicted, so it is passed without a branch.
    const auto spaces = static_cast<std::uint8_t>(*text == ' ');
    text += spaces;
    flags |= spaces * Token::LeadingSpace;

    Tok kind = kindOfFirstByte[*text];
    if (kind == Tok::Identifier) {
      std::size_t length = countNameBytes(text);
      if (length == vectorWidth) length = static_cast<std::size_t>(skipNameBytes(text + length) - text);
      if (length <= longestPlainName_ && !mayContinueName[text[length]]) [[likely]] {
        Identifier* name = length < vectorWidth ? identifiers_->internShort(text, length)
                                                : identifiers_->internPadded({text, length});
        place(token, static_cast<Tok>(name->keyword), text, length, flags);
        token.identifier = name;
        return name->macro == nullptr;
      }
    } else if (isPunctuator(kind)) {
      std::size_t length = 1;
      Tok longer = punctuatorSteps.step(kind, text[length]);
      for (; isPunctuator(longer); longer = punctuatorSteps.step(kind, text[++length])) kind = longer;
      if (longer == PunctuatorSteps::complete) [[likely]] {
        place(token, kind, text, length, flags);
        token.shortText = text;
        return kind != Tok::Hash;
      }
    } else if (*text == '\n' && !inDirective_) {
      const int indent = std::countr_one(matchVector<' ', '\t'>(++text));
      text += indent;
      flags = Token::StartOfLine | (indent != 0 ? Token::LeadingSpace : 0);
      continue;
    }
    cursor_ = text;
    flags_ = flags;
    if (lexUncommon(token)) return token.is(Tok::Number) || token.is(Tok::String) || token.is(Tok::Character);
    text = cursor_;
    flags = flags_;
  }
}

void Lexer::next(Token& token) { nextIsOrdinary(token); }

Token* Lexer::fillWhileOrdinary(Token* token, Token* end) {
  while (token != end && nextIsOrdinary(*token)) ++token;
  return token;
}

Token Lexer::peek() const {
  Lexer ahead = *this;
  ahead.silence();
  Token token = ahead.next();
  while (token.is(Tok::Comment)) token = ahead.next();
  return token;
}

void Lexer::putBack(const Token& token) {
  cursor_ = begin_ + (token.loc.raw - start_.raw);
  flags_ = token.flags;
}

void Lexer::readLine(TokenList& tokens) {
  do {
    next(tokens.emplace_back());
  } while (!tokens.back().is(Tok::EndOfFile));
}

std::optional<Token> Lexer::readHeaderName() {
  const char* text = cursor_;
  while (isBlank(*text)) ++text;
  if (*text != '<' && *text != '"') return std::nullopt;
  const char* close = *text == '<' ? findFirst<'>', '\n'>(text + 1) : findFirst<'"', '\n'>(text + 1);
  if (*close == '\n' || *close == '\0') return std::nullopt;
  Token token;
  const std::string_view name(text, close + 1);
  cursor_ = text;
  finishToken(token, Tok::String, name, name.size());
  return token;
}

bool Lexer::lexUncommon(Token& token) {
  const char* text = cursor_;
  if (text == end_ || *text == '\n') {
    if (text != end_ && !inDirective_) return false;
    place(token, Tok::EndOfFile, text, 0, flags_);
    token.shortText = text;
    return true;
  }
  if (isBlank(*text)) {
    cursor_ += 1 + std::countr_one(matchMask<' ', '\t'>(text + 1));
    flags_ |= Token::LeadingSpace;
    return false;
  }
  if (const char* end = *text == '/' ? endOfComment(text) : nullptr) return lexComment(token, end);
  if (const std::size_t length = spliceLength(text)) {
    cursor_ += length;
    noteSplice(cursor_);
    if (environment_->dialect().characterMacros) flags_ |= Token::LeadingSpace;
    return false;
  }
  const std::size_t digits = isDecimalDigit(*text) ? countNameBytes(text) : vectorWidth;
  if (digits < vectorWidth && endsNumber[text[digits]] && longestPlainName_ != 0) {
    place(token, Tok::Number, text, digits, flags_);
    token.shortText = text;
    return true;
  }
  ScannedToken scanned = scanToken(text, environment_->features);
  if (environment_->dialect().assembly) scanned = cutAtDollar(text, scanned);
  // Where a macro's text is characters, a splice in it is a space, and so can only continue a literal.
  const bool splicesJoin =
      !inDirective_ || !environment_->dialect().characterMacros || scanned.kind == Tok::Stray;
  if (splicesJoin && hasSplice(text, text + scanned.length + scannerLookahead)) {
    lexSpliced(token);
  } else {
    finishToken(token, scanned.kind, {text, scanned.length}, scanned.length);
  }
  return true;
}

bool Lexer::lexComment(Token& token, const char* end) {
  const std::uint8_t flags = flags_;
  const bool isKept = environment_->options.use == TokenUse::TextWithComments && !inDirective_;
  if (isKept) finishToken(token, Tok::Comment, {cursor_, end}, static_cast<std::size_t>(end - cursor_));
  cursor_ = end;
  // A directive may follow a comment. One that is kept needs no space to stand for it.
  flags_ = isKept ? flags & Token::StartOfLine : flags | Token::LeadingSpace;
  return isKept;
}

/// Scans a copy without splices, which is made longer until it surely holds the whole token.
void Lexer::lexSpliced(Token& token) {
  const auto advance = [this](const char* text) { return text == end_ ? text : skipSplices(text + 1); };
  std::string joined;
  ScannedToken scanned{};
  const char* rest = cursor_;
  for (std::size_t wanted = 2 * scannerLookahead;; wanted *= 2) {
    for (; joined.size() < wanted && rest != end_ && *rest != '\n'; rest = advance(rest)) joined += *rest;
    const std::size_t length = joined.size();
    joined.append(scanPadding, '\0');
    scanned = scanToken(joined.c_str(), environment_->features);
    joined.resize(length);
    if (length < wanted || scanned.length + scannerLookahead <= length) break;
  }
  const char* last = cursor_;
  for (std::size_t count = 1; count < scanned.length; ++count) last = advance(last);
  const std::string_view written(cursor_, last + 1);
  const std::string_view text = written.size() == scanned.length
                                    ? written
                                    : environment_->sources.texts().keep(joined.substr(0, scanned.length));
  finishToken(token, scanned.kind, text, written.size());
}

void Lexer::finishToken(Token& token, Tok kind, std::string_view text, std::size_t writtenLength) {
  place(token, kind, cursor_, writtenLength, flags_);
  if (kind == Tok::Identifier) {
    token.identifier = internName(text);
    token.kind = static_cast<Tok>(token.identifier->keyword);
    if (!isSilent_ && environment_->diagnostics.isEnabled(Warning::Pedantic)) noteExtendedName(token, text);
    return;
  }
  token.setText(text, environment_->arena);
  if (kind == Tok::String && !isSilent_ && environment_->diagnostics.isEnabled(Warning::Trigraphs))
    warnOfTrigraph(token);
}

Identifier* Lexer::internName(std::string_view spelling) {
  std::string decoded;
  if (spelling.find('\\') != std::string_view::npos) spelling = decoded = decodeUniversalNames(spelling);
  const std::size_t significant = environment_->dialect().significantLetters;
  if (significant == 0 || spelling.size() <= significant || spelling.starts_with("__"))
    return identifiers_->intern(spelling);
  // The language's own words are never cut short.
  Identifier* whole = identifiers_->find(spelling);
  const bool isOwnWord =
      whole != nullptr && (whole->keyword != 0 || whole->directive != 0 || whole->macro != nullptr ||
                           whole->isTypedefName || whole == environment_->definedName);
  return isOwnWord ? whole : identifiers_->intern(spelling.substr(0, significant));
}

void Lexer::noteExtendedName(const Token& name, std::string_view written) const {
  Diagnostics& diagnostics = environment_->diagnostics;
  std::string_view text = name.text();
  if (isCombiningCharacter(takeUtf8(text)))
    diagnostics.warning(Warning::Pedantic, name.loc, "a name cannot start with a combining character");
  if (!environment_->dialect().hasC99() && written.find('\\') != std::string_view::npos)
    diagnostics.warning(Warning::Pedantic, name.loc, "a universal character name needs C99");
}

void Lexer::noteSplice(const char* end) const {
  if (isSilent_) return;
  if (end[-2] != '\\')
    environment_->diagnostics.warning(Warning::BackslashNewlineEscape, locationOf(spliceBefore(end, begin_)),
                                      "blanks stand between this backslash and the end of its line");
  if (end == end_)
    environment_->diagnostics.warning(Warning::Pedantic, locationOf(end - 2),
                                      "ISO C does not allow a file to end with a backslash");
}

void Lexer::warnOfTrigraph(const Token& literal) const {
  const std::size_t offset = findTrigraph(literal.text());
  if (offset == std::string_view::npos) return;
  environment_->diagnostics.warning(
      Warning::Trigraphs, literal.loc.advancedBy(offset),
      "trigraph '{}' is left as it is, though a strict '-std=' would replace it",
      literal.text().substr(offset, trigraphLength));
}

}  // namespace cem
