#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "preprocessor/token.h"

namespace cem {

class Lexer;
struct PreprocessorEnvironment;
struct SourceFile;

enum class BuiltinMacro : std::uint8_t {
  None,
  BaseFile,
  Counter,
  Date,
  File,
  FileName,
  HasAttribute,
  HasBuiltin,
  HasInclude,
  HasIncludeNext,
  IncludeLevel,
  Line,
  Pragma,
  Time,
  Timestamp,
  HasCAttribute,
  HasEmbed,
};

/// A macro's parameters and replacement list, in the form that is quickest to expand: `#` and `##` are
/// flags on their operands, a Parameter's value is its index, and an Optional's is the number of tokens
/// that it governs.
struct MacroBody {
  [[nodiscard]] std::optional<std::uint32_t> indexOf(const Identifier* name) const;

  std::span<Identifier* const> parameters;
  std::span<const Token> tokens;
  /// The parameters whose arguments are needed with their macros expanded, in order of first use.
  std::span<const std::uint32_t> expandedParameters;
  std::uint32_t number = 0;  ///< In the ExpansionMap, unless there are no tokens.
  bool isFunctionLike = false;
  bool isVariadic = false;

  bool isVerbatim = true;  ///< Its expansion is `tokens` just as they are.
};

inline bool standsForArgument(const Token& item) {
  return item.is(Tok::Parameter) || item.is(Tok::Optional) || item.is(Tok::QuotedParameters);
}

/// Headers define thousands of macros that a program never uses, so a definition is at first only a place.
struct Macro {
  const SourceFile* file = nullptr;
  const MacroBody* body = nullptr;  ///< Null until it is needed.
  SourceLoc location;               ///< Of the name in `#define`.
  BuiltinMacro builtin = BuiltinMacro::None;
  bool isFromSystem = false;
  bool isActive = false;  ///< Its expansion is being read.
};

/// Reads the definition at `macro.location`. Reports what is wrong with it, and then gives null.
const MacroBody* parseMacro(const Macro& macro, PreprocessorEnvironment& environment,
                            std::vector<Token>& scratch);

/// Reads no further than the parameters. Reports what is wrong with them, and then gives false.
bool checkMacroParameters(const Macro& macro, PreprocessorEnvironment& environment,
                          std::vector<Token>& scratch);

/// Finds the next word in the text of a literal, from offset `from` on. Empty if there is none.
std::string_view nextWordInLiteral(std::string_view literal, std::size_t from);

}  // namespace cem
