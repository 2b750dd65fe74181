#include "targets/libc/library_index.h"

#include <fmt/core.h>

#include "utils/support/source_manager.h"

namespace cem {

LibraryIndex::LibraryIndex(std::string_view shareFolder)
    : folder_(std::string(shareFolder) + "/libc/"), lines_("\n" + readBytes(folder_ + "index")) {}

std::optional<std::string> LibraryIndex::sourceDefining(std::string_view name) const {
  const std::string head = fmt::format("\n{} ", name);
  const std::size_t line = lines_.find(head);
  if (line == std::string::npos) return std::nullopt;
  const std::size_t file = line + head.size();
  return folder_ + lines_.substr(file, lines_.find('\n', file) - file);
}

}  // namespace cem
