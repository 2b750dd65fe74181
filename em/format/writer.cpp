#include "em/format/writer.h"

#include "em/format/compact_codes.h"
#include "em/format/encoders.h"

namespace cem::em {

Writer::Writer(Format format, Sink sink) : format_(format), sink_(std::move(sink)) {
  if (format == Format::Compact) buffer_.append(compact::magic);
}

void Writer::write(const Module& module) {
  constexpr std::size_t pieceSize = std::size_t{64} * 1024;
  constexpr std::size_t linesAtOnce = 4096;
  for (std::span<const Line> rest = module.lines; !rest.empty();) {
    const std::span<const Line> lines = rest.first(std::min(rest.size(), linesAtOnce));
    rest = rest.subspan(lines.size());
    if (format_ == Format::Compact) {
      encodeCompact(module, lines, buffer_);
    } else {
      encodeText(module, lines, buffer_);
    }
    if (buffer_.contents().size() >= pieceSize) finish();
  }
}

void Writer::finish() {
  if (!buffer_.contents().empty()) sink_(buffer_.contents());
  buffer_.clear();
}

std::string toBytes(const Module& module, Format format) {
  std::string bytes;
  Writer writer(format, [&](std::string_view piece) { bytes.append(piece); });
  writer.write(module);
  writer.finish();
  return bytes;
}

std::string describe(const Module& module, const Line& line) {
  WriteBuffer buffer;
  encodeTextLine(module, line, buffer);
  return std::string(buffer.contents());
}

}  // namespace cem::em
