#include "preprocessor/trigraphs.h"

namespace cem {
namespace {

constexpr std::string_view trigraphEndings = "=(/)'<!>-";
constexpr std::string_view trigraphMeanings = "#[\\]^{|}~";

}  // namespace

std::size_t findTrigraph(std::string_view text) {
  constexpr std::size_t none = std::string_view::npos;
  for (std::size_t at = text.find("??"); at != none; at = text.find("??", at + 1)) {
    if (at + 2 < text.size() && trigraphEndings.find(text[at + 2]) != none) return at;
  }
  return none;
}

std::string replaceTrigraphs(std::string_view text) {
  std::string replaced;
  for (std::size_t at = 0; (at = findTrigraph(text)) != std::string_view::npos;) {
    replaced += text.substr(0, at);
    replaced += trigraphMeanings[trigraphEndings.find(text[at + 2])];
    text.remove_prefix(at + trigraphLength);
  }
  return replaced += text;
}

}  // namespace cem
