#include "utils/support/file_cache.h"

#include <unistd.h>

namespace cem {

std::optional<FileText> FileCache::readIfPresent(const std::string& path) {
  const std::lock_guard lock(mutex_);
  if (const auto known = files_.find(path); known != files_.end()) return known->second;
  return files_.emplace(path, texts_.readIfPresent(path)).first->second;
}

bool FileCache::exists(const std::string& path) {
  const std::lock_guard lock(mutex_);
  const auto [entry, isNew] = existence_.try_emplace(path);
  if (isNew) entry->second = ::access(path.c_str(), F_OK) == 0;
  return entry->second;
}

}  // namespace cem
