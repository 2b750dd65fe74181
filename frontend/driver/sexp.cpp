#include "frontend/driver/sexp.h"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <optional>

#include "frontend/sexp/reader.h"
#include "frontend/sexp/writer.h"
#include "utils/support/output_file.h"
#include "utils/support/text_encoding.h"

namespace cem {
namespace {

/// Gives the lines of standard input as soon as they arrive.
class LineSupply {
 public:
  explicit LineSupply(SourceManager& sources) : sources_(sources) {}

  const SourceFile* next() {
    std::size_t size = 0;
    while (size == 0 && !hasEnded_) size = readMore();
    if (size == 0) return nullptr;
    const SourceFile& lines =
        sources_.addText("<stdin>", decodeText(std::string_view(pending_).substr(0, size)), nextLine_);
    nextLine_ += static_cast<std::uint32_t>(std::count(lines.text.begin(), lines.text.end(), '\n'));
    pending_.erase(0, size);
    return &lines;
  }

 private:
  /// Waits for input, and gives the count of bytes that now make whole lines.
  std::size_t readMore() {
    constexpr std::size_t bufferSize = 1 << 16;
    std::array<char, bufferSize> buffer;
    const ssize_t count = read(STDIN_FILENO, buffer.data(), buffer.size());
    if (count < 0 && errno == EINTR) return 0;
    if (count < 0) throw Error(fmt::format("cannot read standard input: {}", std::strerror(errno)));
    const std::string_view fresh(buffer.data(), static_cast<std::size_t>(count));
    hasEnded_ = fresh.empty();
    // The bytes of UTF-16 cannot be cut at a newline's, and nobody types them.
    isWide_ = isWide_ || fresh.find('\0') != std::string_view::npos;
    pending_ += fresh;
    if (hasEnded_) return pending_.size();
    const std::size_t newline = isWide_ ? std::string_view::npos : fresh.rfind('\n');
    return newline == std::string_view::npos ? 0 : pending_.size() - fresh.size() + newline + 1;
  }

  SourceManager& sources_;
  std::string pending_;
  std::uint32_t nextLine_ = 1;
  bool hasEnded_ = false;
  bool isWide_ = false;
};

void flushStandardOutput() {
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
    throw Error(fmt::format("cannot write to standard output: {}", std::strerror(errno)));
}

}  // namespace

int runSexpDriver(const std::string& path, const std::string& outputPath) {
  SourceManager sources;
  Diagnostics diagnostics(sources);
  diagnostics.setErrorLimit(0);
  std::optional<OutputFile> file;
  if (outputPath != "-") file.emplace(outputPath);

  unsigned errorsShown = 0;
  const auto catchUp = [&] {
    flushStandardOutput();
    diagnostics.flush();
    errorsShown = diagnostics.errorCount();
  };
  LineSupply lines(sources);
  const auto supplyLines = [&] {
    catchUp();
    return lines.next();
  };
  Arena arena;
  sexp::Heap heap(arena);
  const sexp::ReadTable& table = sexp::ReadTable::lisp();
  sexp::Reader reader = path == "-" ? sexp::Reader(supplyLines, table, heap, diagnostics)
                                    : sexp::Reader(sources.load(path), table, heap, diagnostics);
  try {
    for (const Arena::Mark empty = arena.mark(); const auto value = reader.read(); arena.release(empty)) {
      if (diagnostics.errorCount() > errorsShown) catchUp();
      const std::string line = sexp::toString(*value) + '\n';
      if (file) {
        file->write(line);
      } else {
        std::fwrite(line.data(), 1, line.size(), stdout);
      }
    }
  } catch (const Abandoned&) {
    // The input has ended inside an S-expression, which is counted as an error.
  }
  catchUp();
  if (diagnostics.errorCount() > 0) return 1;
  if (file) file->commit();
  return 0;
}

}  // namespace cem
