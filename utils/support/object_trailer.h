#pragma once

// `-flto` makes an ordinary object, and appends LLVM's bitcode, its size and a mark. Linkers and archivers
// overlook those bytes, and a tool that rewrites the object drops them, so they never describe other code.

#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

namespace cem {

constexpr std::string_view objectTrailerMark = "cem-lto1";

inline void appendTrailer(std::string& object, std::string_view bitcode) {
  const std::uint64_t size = bitcode.size();
  object.append(bitcode).append(reinterpret_cast<const char*>(&size), sizeof size).append(objectTrailerMark);
}

/// Empty if the object has none.
inline std::string_view trailerOf(std::string_view object) {
  std::uint64_t size = 0;
  if (!object.starts_with("\177ELF") || !object.ends_with(objectTrailerMark) ||
      object.size() < sizeof size + objectTrailerMark.size())
    return {};
  object.remove_suffix(sizeof size + objectTrailerMark.size());
  std::memcpy(&size, object.data() + object.size(), sizeof size);
  return size <= object.size() ? object.substr(object.size() - size) : std::string_view();
}

}  // namespace cem
