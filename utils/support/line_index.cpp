#include "utils/support/line_index.h"

#include "utils/support/byte_scan.h"

namespace cem {
namespace {

constexpr std::uint32_t lineBlockSize = 256;

/// The line at offset `to`, given `line` at offset `from`.
LineIndex::Line countLines(const char* text, LineIndex::Line line, std::uint32_t from, std::uint32_t to) {
  for (; from < to; from += maskWidth) {
    ByteMask newlines = matchMask<'\n'>(text + from);
    if (to - from < maskWidth) newlines &= (ByteMask{1} << (to - from)) - 1;
    line.index += static_cast<std::uint32_t>(std::popcount(newlines));
    line.start = newlines == 0 ? line.start : from + std::bit_width(newlines);
  }
  return line;
}

}  // namespace

LineIndex::Line LineIndex::lineAt(std::string_view text, std::uint32_t offset) {
  const auto lineAtBlock = [&](std::uint32_t block) {
    return block == 0 ? Line{} : lineAtEndOfBlock_[block - 1];
  };
  const std::uint32_t block = offset / lineBlockSize;
  for (auto known = static_cast<std::uint32_t>(lineAtEndOfBlock_.size()); known < block; ++known) {
    const std::uint32_t start = known * lineBlockSize;
    lineAtEndOfBlock_.push_back(countLines(text.data(), lineAtBlock(known), start, start + lineBlockSize));
  }
  return countLines(text.data(), lineAtBlock(block), block * lineBlockSize, offset);
}

}  // namespace cem
