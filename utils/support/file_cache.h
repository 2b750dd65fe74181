#pragma once

#include <mutex>
#include <optional>
#include <string>
#include <unordered_map>

#include "utils/support/text_store.h"

namespace cem {

/// Lets the compilations of one command, on any threads, seek and read each header once between them. It
/// does not notice a change to a file, so it should not outlive the command.
class FileCache {
 public:
  /// As TextStore's. The text lives as long as the cache.
  std::optional<FileText> readIfPresent(const std::string& path);
  /// Whether there is a file or a folder at `path`.
  bool exists(const std::string& path);

 private:
  std::mutex mutex_;
  TextStore texts_;
  std::unordered_map<std::string, std::optional<FileText>> files_;
  std::unordered_map<std::string, bool> existence_;
};

}  // namespace cem
