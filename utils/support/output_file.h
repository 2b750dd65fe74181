#pragma once

#include <string>
#include <string_view>

namespace cem {

/// An output that replaces the file at its path only when it is complete. The path `-` is standard output.
/// Failures throw Error.
class OutputFile {
 public:
  explicit OutputFile(std::string path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  /// Discards what was written, unless it was committed.
  ~OutputFile();

  void write(std::string_view bytes);
  void commit();

 private:
  std::string path_;
};

}  // namespace cem
