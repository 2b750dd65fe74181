#include "frontend/ast/source_ranges.h"

#include "utils/support/unicode.h"

namespace cem::ast {

Span SpanFinder::spanOf(SourceRange range) {
  if (!range.first.isValid()) return {};
  const SourceLoc last = range.last.isValid() ? range.last : range.first;
  const SourceLoc end = sources_.endOfToken(sources_.isFromMacro(last) ? last : sources_.writtenAt(last));
  Span span{placeOf(range.first), placeOf(end), sources_.position(range.first).file};
  // A node may end in another file than the one that it began in.
  if (span.end.offset < span.start.offset) span.end = span.start;
  return span;
}

Place SpanFinder::placeOf(SourceLoc location) {
  location = sources_.writtenAt(location);
  const SourceFile& file = sources_.fileOf(location);
  std::vector<Cursor>& cursors = cursors_[file.text.data()];
  if (cursors.empty()) cursors = measure(file.text);
  const Cursor cursor = cursors[std::min<std::size_t>(file.offsetOf(location), file.text.size())];
  return {cursor.offset, sources_.position(location).line, cursor.column};
}

std::vector<SpanFinder::Cursor> SpanFinder::measure(std::string_view text) {
  constexpr std::uint32_t tabWidth = 8;
  std::vector<Cursor> cursors;
  cursors.reserve(text.size() + 1);
  Cursor cursor;
  for (std::string_view rest = text; !rest.empty(); ++cursor.offset) {
    const char32_t character = takeUtf8(rest);
    cursors.resize(text.size() - rest.size(), cursor);
    if (character == '\n') {
      cursor.column = 0;
    } else {
      cursor.column += character == '\t' ? tabWidth - cursor.column % tabWidth : 1;
    }
  }
  cursors.push_back(cursor);
  return cursors;
}

}  // namespace cem::ast
