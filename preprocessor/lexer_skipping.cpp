// The text that makes no tokens: comments, excluded groups, and the bodies of macros that are not yet used.
// That is most of a real program's bytes, so each loop jumps to the next byte that could matter.
#include "preprocessor/lexer.h"

namespace cem {

const char* Lexer::endOfComment(const char* text) const {
  const char* second = skipSplices(text + 1);
  if (*second == '*') return endOfBlockComment(text, second + 1);
  if (*second != '/') return nullptr;
  if (!environment_->dialect().lineComments) {
    // Only here does C89 give `//` a meaning: a division, then a comment.
    if (second[1] == '*') return nullptr;
    if (!isSilent_)
      environment_->diagnostics.warning(Warning::Pedantic, locationOf(text), "'//' comments are new in C99");
  }
  return endOfLine(second);
}

const char* Lexer::endOfBlockComment(const char* opener, const char* text) const {
  for (const char* const body = text;; ++text) {
    text = findFirst<'/'>(text);
    if (text == end_) break;
    if (*text != '/') continue;
    const char* afterStar = text;
    while (const char* splice = spliceBefore(afterStar, body)) afterStar = splice;
    if (afterStar != body && afterStar[-1] == '*') return text + 1;
    if (text[1] == '*' && text[2] != '/' && !isSilent_)
      environment_->diagnostics.warning(Warning::Comment, locationOf(text), "'/*' within a comment");
  }
  if (!isSilent_)
    environment_->diagnostics.fatal(locationOf(opener), "unterminated comment: no '*/' closes it");
  return end_;
}

const char* Lexer::endOfLine(const char* text) const {
  for (;; ++text) {
    text = findFirst<'\n'>(text);
    if (text == end_ || (*text == '\n' && spliceBefore(text + 1, begin_) == nullptr)) return text;
    if (*text == '\n' && !isSilent_)
      environment_->diagnostics.warning(Warning::Comment, locationOf(spliceBefore(text + 1, begin_)),
                                        "this backslash makes the next line a part of the comment");
  }
}

/// One that is never closed, such as an apostrophe in excluded prose, ends with its line.
const char* Lexer::endOfLiteral(const char* quote) const {
  if (*quote == '\'' && environment_->features.digitSeparators && isDigitSeparator(quote, begin_))
    return quote + 1;
  for (const char* text = quote + 1;;) {
    text = findFirst<'"', '\'', '\\', '\n'>(text);
    if (*text == *quote) return text + 1;
    if (*text == '\n' || text == end_) {
      if (!isSilent_)
        environment_->diagnostics.warning(Warning::Pedantic, locationOf(quote),
                                          "missing terminating {} character", *quote);
      return text;
    }
    if (const std::size_t length = spliceLength(text)) {
      text += length;
    } else if (*text++ == '\\') {
      text = skipSplices(text);
      if (*text != '\n' && text != end_) ++text;
    }
  }
}

std::string_view Lexer::endDirective() {
  const char* text = cursor_;
  while (text != end_ && (*text != '\n' || spliceBefore(text + 1, cursor_) != nullptr)) {
    if (*text == '"' || *text == '\'') {
      text = endOfLiteral(text);
    } else {
      if (*text == '\n' && text[-1] != '\\') [[unlikely]]
        noteSplice(text + 1);
      const char* afterComment = *text == '/' ? endOfComment(text) : nullptr;
      text = findFirst<'\n', '/', '"', '\''>(afterComment != nullptr ? afterComment : text + 1);
    }
  }
  inDirective_ = false;
  return {std::exchange(cursor_, text), text};
}

std::optional<SourceLoc> Lexer::skipArguments(std::size_t count) {
  std::size_t depth = 0;
  std::size_t found = 1;
  for (const char* block = cursor_;; block += maskWidth) {
    ByteMask marks = matchMask<'(', ')', ',', '"', '\'', '/', '#', '%', '\0'>(block);
    while (marks != 0) {
      const char* mark = block + std::countr_zero(marks);
      marks &= marks - 1;
      if (*mark == '(') {
        ++depth;
      } else if (*mark == ',') {
        found += depth == 1 ? 1 : 0;
      } else if (*mark == '"' || *mark == '\'') {
        block = endOfLiteral(mark) - maskWidth;
        break;
      } else if (*mark != ')' || (depth == 1 && found != count)) {
        return std::nullopt;
      } else if (--depth == 0) {
        cursor_ = mark + 1;
        flags_ = 0;
        return locationOf(mark);
      }
    }
  }
}

const char* Lexer::startOfBlanksBefore(const char* text) const {
  for (;;) {
    while (text != begin_ && isBlank(text[-1])) --text;
    const char* splice = spliceBefore(text, begin_);
    if (splice == nullptr) return text;
    text = splice;
  }
}

/// Does not stop at newlines, but on finding a `#` looks back to see whether it is first on its line.
bool Lexer::skipToDirective() {
  const char* afterLeadingComment = nullptr;
  const auto isFirstOnLine = [&](const char* text) {
    text = startOfBlanksBefore(text);
    return text == begin_ || text[-1] == '\n' || text == afterLeadingComment;
  };
  for (const char* text = cursor_; (text = findFirst<'#', '%', '/', '"', '\''>(text)) != end_;) {
    if (*text == '"' || *text == '\'') {
      text = endOfLiteral(text);
    } else if (text[0] == '/' && text[1] == '/' && text[2] != '*') {
      text = endOfLine(text + 1);  // What another compiler would read needs no warning, even in C89.
    } else if (const char* end = *text == '/' ? endOfComment(text) : nullptr) {
      if (isFirstOnLine(text)) afterLeadingComment = end;
      text = end;
    } else if (isFirstOnLine(text)) {
      cursor_ = text;
      inDirective_ = true;
      if (next().is(Tok::Hash)) return true;
      text = cursor_;
    } else {
      ++text;
    }
  }
  cursor_ = end_;
  inDirective_ = false;
  return false;
}

}  // namespace cem
