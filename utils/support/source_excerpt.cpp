#include "utils/support/source_excerpt.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>

#include "utils/support/unicode.h"

namespace cem {
namespace {

constexpr std::size_t reachOfExcerpt = 100;  ///< In bytes, on each side of the caret.
constexpr std::size_t tabWidth = 8;
constexpr std::string_view cutMark = "...";

struct Glyph {
  std::string text;
  std::size_t width;   ///< In cells.
  std::size_t length;  ///< In bytes of the source.
};

Glyph spelledOut(std::string text, std::size_t length) {
  const std::size_t width = text.size();
  return {std::move(text), width, length};
}

/// What would be unseen, or would command the terminal, is shown by its number.
Glyph glyphOf(std::string_view text, std::size_t column) {
  if (text[0] == '\t') return spelledOut(std::string(tabWidth - (column % tabWidth), ' '), 1);
  const std::optional<DecodedCharacter> character = decodeUtf8(text);
  if (!character) return spelledOut(fmt::format("<{:02X}>", static_cast<unsigned char>(text[0])), 1);
  if (!isVisible(character->code))
    return spelledOut(fmt::format("<U+{:04X}>", static_cast<std::uint32_t>(character->code)),
                      character->length);
  return {std::string(text.substr(0, character->length)), displayWidth(character->code), character->length};
}

}  // namespace

SourceExcerpt::SourceExcerpt(std::string_view text, std::size_t caret) : text_(text), caret_(caret) {
  // The end of a file is best seen at the end of its last line.
  if (caret_ == text.size() && text.ends_with('\n')) --caret_;
  first_ = end_ = caret_;
  while (first_ > 0 && text[first_ - 1] != '\n' && caret_ - first_ < reachOfExcerpt) --first_;
  while (end_ < text.size() && text[end_] != '\n' && end_ - caret_ < reachOfExcerpt) ++end_;
}

bool SourceExcerpt::isUnderlined(std::size_t offset) const {
  return std::ranges::any_of(ranges_,
                             [&](auto range) { return range.first <= offset && offset < range.second; });
}

SourceExcerpt::Picture SourceExcerpt::draw() const {
  Picture picture;
  if (first_ > 0 && text_[first_ - 1] != '\n')
    picture = {std::string(cutMark), std::string(cutMark.size(), ' ')};
  const std::size_t firstInk = first_ + text_.substr(first_, end_ - first_).find_first_not_of(" \t");
  std::size_t caretColumn = std::string::npos;
  for (std::size_t offset = first_; offset < end_;) {
    const Glyph glyph = glyphOf(text_.substr(offset), picture.marks.size());
    if (offset <= caret_ && caret_ < offset + glyph.length) caretColumn = picture.marks.size();
    picture.text += glyph.text;
    picture.marks.append(glyph.width, offset >= firstInk && isUnderlined(offset) ? '~' : ' ');
    offset += glyph.length;
  }
  if (end_ < text_.size() && text_[end_] != '\n') picture.text += cutMark;
  picture.marks += ' ';
  picture.marks[std::min(caretColumn, picture.marks.size() - 1)] = '^';
  picture.marks.erase(picture.marks.find_last_not_of(' ') + 1);
  return picture;
}

}  // namespace cem
