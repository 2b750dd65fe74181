#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "utils/support/arena.h"

namespace cem {

/// The size of the largest file that is read.
constexpr std::size_t fileSizeLimit = std::size_t{512} << 20;

struct FileText {
  /// Equal for all paths that lead to one file.
  struct Identity {
    std::uint64_t device = 0;
    std::uint64_t inode = 0;
    bool operator==(const Identity&) const = default;
  };

  std::string_view text;
  Identity identity;
};

/// Reads and keeps source texts, decoded (text_encoding.h) and followed by zeros (byte_scan.h).
class TextStore {
 public:
  /// Reads a file, or standard input for `-`. Throws Error if it cannot.
  FileText read(const std::string& path);
  /// Gives nothing, rather than an Error, if no file has that path.
  std::optional<FileText> readIfPresent(const std::string& path);
  /// A padded copy of `text`.
  std::string_view keep(std::string_view text);
  /// Gives back the memory of large mapped files. The texts stay valid, and a page that is read again comes
  /// back.
  void releasePages();

 private:
  struct Unmap {
    std::size_t size;
    void operator()(void* address) const;
  };

  std::optional<FileText> readUnlessFolder(int file, const std::string& path);
  std::string_view readRegular(int file, std::size_t size, const std::string& path);

  Arena arena_;
  std::vector<std::unique_ptr<void, Unmap>> mappings_;
};

/// The bytes of a file, or of standard input for `-`, undecoded. Throws Error if it cannot read them.
std::string readBytes(const std::string& path);

}  // namespace cem
