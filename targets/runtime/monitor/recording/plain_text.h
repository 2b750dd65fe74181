#pragma once

// Reading and writing text with only what a signal's handler may use.

#include <algorithm>
#include <array>
#include <cerrno>
#include <charconv>
#include <cstdint>
#include <optional>

#include "targets/runtime/monitor/recording/mapped_list.h"

namespace cem {

/// Takes the text before the first `separator`, or all of it, and drops the separator.
inline std::string_view takeUntil(char separator, std::string_view& rest) {
  const std::string_view taken(rest.begin(), std::find(rest.begin(), rest.end(), separator));
  rest.remove_prefix(std::min(taken.size() + 1, rest.size()));
  return taken;
}

inline std::optional<std::uint64_t> decimalNumber(std::string_view digits) {
  std::uint64_t number = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), number);
  return error == std::errc() && end == digits.end() ? std::optional(number) : std::nullopt;
}

class PlainText {
 public:
  /// Takes strings and unsigned numbers.
  template <class... Parts>
  PlainText& add(const Parts&... parts) {
    (addPart(parts), ...);
    return *this;
  }
  [[nodiscard]] std::string_view view() const { return {bytes_.begin(), bytes_.size()}; }

  // These leave the reason for a failure in errno.
  bool readFrom(int file) {
    std::array<char, 4096> piece{};
    for (;;) {
      const ssize_t size = ::read(file, piece.data(), piece.size());
      if (size <= 0) return size == 0;
      bytes_.append({piece.data(), static_cast<std::size_t>(size)});
    }
  }
  bool writeTo(int file) const {  // NOLINT(modernize-use-nodiscard): a message has nowhere to report to.
    for (std::string_view rest = view(); !rest.empty();) {
      const ssize_t size = ::write(file, rest.data(), rest.size());
      if (size < 0) return false;
      rest.remove_prefix(size);
    }
    return true;
  }

 private:
  void addPart(std::string_view text) { bytes_.append(text); }
  void addPart(std::uint64_t number) {
    std::array<char, 20> digits{};
    addPart({digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr});
  }

  MappedList<char> bytes_;
};

}  // namespace cem
