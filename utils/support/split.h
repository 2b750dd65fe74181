#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace cem {

/// The items of a list such as PATH, without the empty ones.
inline std::vector<std::string> splitAt(char separator, std::string_view list) {
  std::vector<std::string> items;
  while (!list.empty()) {
    const std::string_view item = list.substr(0, list.find(separator));
    if (!item.empty()) items.emplace_back(item);
    list.remove_prefix(std::min(item.size() + 1, list.size()));
  }
  return items;
}

}  // namespace cem
