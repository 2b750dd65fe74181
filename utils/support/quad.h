#pragma once

#include <string>

namespace cem {

/// IEEE 754's binary128. It holds every value of every floating type of every target.
__extension__ using Quad = __float128;

/// Reads a decimal or hexadecimal floating constant, and rounds it once.
Quad readQuad(const std::string& digits);
/// The fewest digits that give a finite value back, with an exponent.
std::string quadText(Quad value);

}  // namespace cem
