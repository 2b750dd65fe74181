#pragma once

#include <array>
#include <string_view>

#include "frontend/sexp/cell.h"

namespace cem::sexp {

class Reader;

/// Says what each character means to a Reader. Copy a table and add macros to make a dialect.
class ReadTable {
 public:
  /// Reads what follows its character, which stood at `start` and has been taken.
  using Macro = Sexp (*)(Reader& reader, SourceLoc start);

  /// Lists, strings, `'`, `` ` ``, `,`, `,@`, `#'`, `#\`, `#(`, `#s(`, `#t`, `#f`, `#b`, `#o` and `#x`.
  static const ReadTable& lisp();
  /// The same, but `NIL` is a symbol like any other, and `[...]` is a list too.
  static const ReadTable& racket();

  /// Makes a character start a macro. It then also ends a symbol.
  void setMacro(char character, Macro macro) { macros_[index(character)] = macro; }
  /// Makes `#` and a character start a macro.
  void setDispatchMacro(char character, Macro macro) { dispatchMacros_[index(character)] = macro; }
  /// Makes a character one that can only close a macro's text, as `)` does.
  void setCloser(char character) { closers_[index(character)] = true; }
  /// Sets the symbols that read as the empty list. The text must outlive the table.
  void setNamesOfNil(std::string_view first = {}, std::string_view second = {}) {
    namesOfNil_ = {first, second};
  }

  [[nodiscard]] Macro macro(char character) const { return macros_[index(character)]; }
  [[nodiscard]] Macro dispatchMacro(char character) const { return dispatchMacros_[index(character)]; }
  [[nodiscard]] bool isCloser(char character) const { return closers_[index(character)]; }
  [[nodiscard]] bool namesNil(std::string_view name) const {
    return name == namesOfNil_[0] || name == namesOfNil_[1];
  }

 private:
  static constexpr std::size_t characterCount = 256;
  static std::size_t index(char character) { return static_cast<unsigned char>(character); }

  std::array<Macro, characterCount> macros_{};
  std::array<Macro, characterCount> dispatchMacros_{};
  std::array<bool, characterCount> closers_{};
  std::array<std::string_view, 2> namesOfNil_;
};

}  // namespace cem::sexp
