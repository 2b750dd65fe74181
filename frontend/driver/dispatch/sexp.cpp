#include "frontend/driver/dispatch/sexp.h"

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

/// Gives standard input as soon as it arrives, in pieces that end with a line or with a list.
class InputSupply {
 public:
  explicit InputSupply(SourceManager& sources) : sources_(sources) {}

  const SourceFile* next() {
    std::size_t size = 0;
    while (size == 0 && !hasEnded_) size = readMore();
    if (size == 0) return nullptr;
    // A line that was given in part is added again as a whole, so that its columns count from its start.
    piece_ = sources_.addText("<stdin>", decodeText(std::string_view(pending_).substr(0, size)), nextLine_);
    const std::string_view text = piece_.text;
    piece_.text.remove_prefix(std::min(givenOfLine_, text.size()));
    piece_.start = piece_.start.advancedBy(text.size() - piece_.text.size());
    nextLine_ += static_cast<std::uint32_t>(std::count(text.begin(), text.end(), '\n'));
    givenOfLine_ = text.size() - (text.rfind('\n') + 1);
    pending_.erase(0, pending_.find_last_of("\r\n", size - 1) + 1);
    return &piece_;
  }

 private:
  /// Waits for input, and gives the count of bytes that can now be handed on.
  std::size_t readMore() {
    constexpr std::size_t bufferSize = 1 << 16;
    constexpr std::size_t longestTyped = 1 << 12;
    std::array<char, bufferSize> buffer;
    const ssize_t count = read(STDIN_FILENO, buffer.data(), buffer.size());
    if (count < 0 && errno == EINTR) return 0;
    if (count < 0) throw Error(fmt::format("cannot read standard input: {}", std::strerror(errno)));
    const std::string_view fresh(buffer.data(), static_cast<std::size_t>(count));
    hasEnded_ = fresh.empty();
    isWide_ = isWide_ || fresh.find('\0') != std::string_view::npos;
    pending_ += fresh;
    if (hasEnded_) return pending_.size();
    if (isWide_) return 0;  // The bytes of UTF-16 cannot be cut at a newline's, and nobody types them.
    if (pending_.size() < longestTyped && pending_.ends_with(')') && !pending_.ends_with("\\)"))
      return pending_.size();
    const std::size_t newline = fresh.rfind('\n');
    return newline == std::string_view::npos ? 0 : pending_.size() - fresh.size() + newline + 1;
  }

  SourceManager& sources_;
  SourceFile piece_;
  std::string pending_;  ///< From the start of the line that has not been given to its end.
  std::size_t givenOfLine_ = 0;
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
  InputSupply input(sources);
  const auto supplyInput = [&] {
    catchUp();
    return input.next();
  };
  Arena arena;
  sexp::Heap heap(arena);
  const sexp::ReadTable& table = sexp::ReadTable::lisp();
  sexp::Reader reader = path == "-" ? sexp::Reader(supplyInput, table, heap, diagnostics)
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
    catchUp();  // What was read before the input broke off is still written.
    throw;
  }
  catchUp();
  if (diagnostics.errorCount() > 0) return 1;
  if (file) file->commit();
  return 0;
}

}  // namespace cem
