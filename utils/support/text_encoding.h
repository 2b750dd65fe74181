// Turns files as people save them into the one form that every scanner reads.
#pragma once

#include <string>
#include <string_view>

namespace cem {

/// Whether decodeText would change `bytes`.
bool needsDecoding(std::string_view bytes);

/// Drops a byte order mark and CP/M's closing Ctrl-Z, turns UTF-16 and UTF-32 into UTF-8, and turns CRLF
/// and a lone CR into `\n`. Other bytes stay, so a Latin-1 string keeps the values that its author sees.
std::string decodeText(std::string_view bytes);

}  // namespace cem
