#include "utils/support/quad.h"

#include <array>
#include <cstddef>

namespace cem {

// The C library has these, but its headers declare them only for some compilers.
extern "C" Quad quadFromString(const char* text, char** end) __asm__("strtof128");
extern "C" int stringFromQuad(char* text, std::size_t size, const char* format,
                              Quad value) __asm__("strfromf128");

Quad readQuad(const std::string& digits) { return quadFromString(digits.c_str(), nullptr); }

std::string quadText(Quad value) {
  constexpr int mostDecimals = 35;
  std::array<char, 64> text{};
  for (int decimals = 1; decimals <= mostDecimals; ++decimals) {
    stringFromQuad(text.data(), text.size(), ("%." + std::to_string(decimals) + "e").c_str(), value);
    if (readQuad(text.data()) == value) break;
  }
  return text.data();
}

}  // namespace cem
