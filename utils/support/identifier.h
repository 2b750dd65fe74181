#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "utils/support/arena.h"

namespace cem {

struct Macro;
struct Symbol;
struct Tag;
struct Label;

/// The one record of a spelling. It points straight at each meaning that is in scope, so no phase searches.
struct Identifier {
  [[nodiscard]] std::string_view name() const { return {spelling, length}; }

  const char* spelling = nullptr;
  std::uint32_t length = 0;
  std::uint8_t keyword = 0;    ///< The lexer's token kind, if the dialect reserves the word.
  bool isTypedefName = false;  ///< Kept by the C parser, which runs ahead of sema.
  Macro* macro = nullptr;
  Symbol* symbol = nullptr;  ///< The object, function, typedef or enumerator.
  Tag* tag = nullptr;
  Label* label = nullptr;
};

class IdentifierTable {
 public:
  IdentifierTable();

  /// The record of `name`, which is made on first sight and lives as long as the table.
  Identifier* intern(std::string_view name);

  [[nodiscard]] std::vector<const Identifier*> all() const;

 private:
  Arena arena_;
};

}  // namespace cem
