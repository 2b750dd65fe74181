#pragma once

// Messages for tools: as SARIF 2.1.0, as the JSON that GCC writes, and as the `fix-it:` lines of GCC and
// Clang.

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace cem {

enum class MessageFormat : std::uint8_t { Text, Json, Sarif };

/// What `-fdiagnostics-format=FORMAT` chooses. Nothing for any other option.
std::optional<MessageFormat> messageFormatOf(std::string_view option);

/// The numbers count from 1, and are 0 where they are not known.
struct LoggedPlace {
  std::string file{};
  std::uint32_t line = 0;
  std::uint32_t column = 0;     ///< In bytes.
  std::uint32_t character = 0;  ///< The column in code points.
};

struct LoggedNote {
  LoggedPlace place;
  std::string text;
};

struct LoggedMessage {
  bool isError = false;
  std::string rule{};  ///< The option that asks for it, if any.
  LoggedPlace place{};
  std::string text{};
  std::string insertion{};  ///< What would mend it, if it were put at `place`.
  std::vector<LoggedNote> notes{};
};

/// The code points in UTF-8 text.
std::uint32_t countCharacters(std::string_view text);

/// One whole document, on one line.
std::string documentOf(std::span<const LoggedMessage> messages, MessageFormat format);
/// A `fix-it:` line, or nothing.
std::string parseableFixOf(const LoggedMessage& message);

}  // namespace cem
