#include "utils/support/json.h"

#include <fmt/core.h>

#include "utils/support/unicode.h"

namespace cem {

std::string jsonString(std::string_view text) {
  std::string json = "\"";
  while (!text.empty()) {
    const char32_t code = takeUtf8(text);
    if (code == '"' || code == '\\') json += '\\';
    if (code < ' ') {
      json += fmt::format("\\u{:04x}", static_cast<unsigned>(code));
    } else {
      appendUtf8(json, code);
    }
  }
  return json + '"';
}

}  // namespace cem
