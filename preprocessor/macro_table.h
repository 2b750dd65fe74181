#pragma once

#include <string>
#include <utility>
#include <vector>

#include "preprocessor/lexer.h"
#include "preprocessor/macro.h"

namespace cem {

/// Defines and forgets macros. A name's macro hangs from its Identifier, so there is nothing to look up.
class MacroTable {
 public:
  explicit MacroTable(PreprocessorEnvironment& environment);

  /// `text` is the rest of the `#define` line.
  void define(const Token& name, std::string_view text, const SourceFile& file, bool isFromSystem);

  /// `#pragma push_macro` and `#pragma pop_macro`.
  void push(Identifier& name) { saved_.emplace_back(&name, name.macro); }
  void pop(Identifier& name);

  /// Not for a built-in macro.
  const MacroBody& bodyOf(Macro& macro) { return macro.body != nullptr ? *macro.body : parseLate(macro); }

  /// The `#define` line.
  std::string definitionOf(const Identifier& name);

 private:
  const MacroBody& parseLate(Macro& macro);
  bool check(Macro& macro, std::string_view text);
  void checkRedefinition(const Token& name, Macro& earlier, Macro& later);
  [[nodiscard]] std::string parametersText(const MacroBody& body) const;

  PreprocessorEnvironment& environment_;
  TokenList scratch_;
  std::vector<std::pair<Identifier*, Macro*>> saved_;
};

}  // namespace cem
