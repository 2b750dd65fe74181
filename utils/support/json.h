#pragma once

#include <string>
#include <string_view>

namespace cem {

/// The text in quotes, with JSON's escapes.
std::string jsonString(std::string_view text);

}  // namespace cem
