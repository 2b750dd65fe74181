#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "utils/support/file_descriptor.h"

namespace cem {

/// An output that replaces the file at its path only when it is complete. The path `-` is standard output.
/// Failures throw Error.
class OutputFile {
 public:
  explicit OutputFile(std::string path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  /// Discards what was written, unless it was committed.
  ~OutputFile() = default;

  void write(std::string_view bytes);
  void commit();

 private:
  void openUnnamedFile();
  void writeAll(int file, std::string_view bytes) const;
  void replaceTarget();
  std::string nameTemporaryFile();
  [[noreturn]] void fail(int reason) const;

  std::string path_;
  std::string target_;  ///< The path with its links followed, or empty for a device or a pipe.
  FileDescriptor file_;
  std::string held_;  ///< What has not yet gone to `file_`.
  std::optional<unsigned> earlierMode_;
};

}  // namespace cem
