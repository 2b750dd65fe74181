#pragma once

namespace cem {

/// What the value of a character constant depends on. Widths are in bits.
struct CharacterModel {
  unsigned intWidth = 32;
  unsigned wideWidth = 32;  ///< Of `wchar_t`.
  unsigned char16Width = 16;
  unsigned char32Width = 32;
  bool charIsSigned = true;
  bool wideIsSigned = true;
  /// In `'\1\377'` each character counts as a `char`, as in ACK, and not as a byte, as in GCC.
  bool joinsSignedCharacters = false;
};

}  // namespace cem
