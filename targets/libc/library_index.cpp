#include "targets/libc/library_index.h"

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "utils/support/error.h"

namespace cem {

LibraryIndex::LibraryIndex(std::string_view shareFolder)
    : folder_(std::string(shareFolder) + "/libc/"), lines_("\n") {
  const std::string path = folder_ + "index";
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "r"), std::fclose);
  if (!file)
    throw Error(fmt::format("cannot read the C library's index '{}': {}", path, std::strerror(errno)));
  std::array<char, BUFSIZ> block{};
  while (const std::size_t size = std::fread(block.data(), 1, block.size(), file.get()))
    lines_.append(block.data(), size);
}

std::optional<std::string> LibraryIndex::sourceDefining(std::string_view name) const {
  const std::string head = fmt::format("\n{} ", name);
  const std::size_t line = lines_.find(head);
  if (line == std::string::npos) return std::nullopt;
  const std::size_t file = line + head.size();
  return folder_ + lines_.substr(file, lines_.find('\n', file) - file);
}

}  // namespace cem
