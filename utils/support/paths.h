// The parts of a path, as text alone.
#pragma once

#include <string_view>

namespace cem {

/// With its final slash; empty if the path has no folder.
inline std::string_view folderPrefixOf(std::string_view path) { return path.substr(0, path.rfind('/') + 1); }

inline std::string_view fileNameOf(std::string_view path) { return path.substr(folderPrefixOf(path).size()); }

}  // namespace cem
