// Trigraph sequences (C17 5.2.1.1). The strict dialects replace them as a file is read.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace cem {

constexpr std::size_t trigraphLength = 3;

/// The offset of the first trigraph, or npos.
std::size_t findTrigraph(std::string_view text);

std::string replaceTrigraphs(std::string_view text);

}  // namespace cem
