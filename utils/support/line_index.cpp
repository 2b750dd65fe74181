#include "utils/support/line_index.h"

#include "utils/support/byte_scan.h"

namespace cem {
namespace {

constexpr std::uint32_t lineBlockSize = 512;
static_assert(lineBlockSize / vectorWidth <= SCHAR_MAX, "each lane's count must fit in a byte");

/// The line at offset `to`, given `line` at offset `from` of the same block.
LineIndex::Line countLines(const char* text, LineIndex::Line line, std::uint32_t from, std::uint32_t to) {
  const auto* last = static_cast<const char*>(::memrchr(text + from, '\n', to - from));
  if (last == nullptr) return line;
  line.start = static_cast<std::uint32_t>(last + 1 - text);
  ByteVector counts{};
  for (; line.start - from > vectorWidth; from += vectorWidth) counts -= loadVector(text + from) == '\n';
  counts -= loadPrefix(text + from, line.start - from) == '\n';
  line.index += sumOfBytes(counts);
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
    lineAtEndOfBlock_.push_back(countLines(text.begin(), lineAtBlock(known), start, start + lineBlockSize));
  }
  return countLines(text.begin(), lineAtBlock(block), block * lineBlockSize, offset);
}

}  // namespace cem
