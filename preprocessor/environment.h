#pragma once

#include "preprocessor/preprocessor.h"
#include "preprocessor/token_scanner.h"
#include "utils/support/arena.h"
#include "utils/support/diagnostics.h"
#include "utils/support/identifier.h"
#include "utils/support/source_manager.h"

namespace cem {

/// What the parts of one preprocessor share.
struct PreprocessorEnvironment {
  [[nodiscard]] const Dialect& dialect() const { return options.dialect; }
  [[nodiscard]] bool makesText() const { return options.use != TokenUse::Parser; }

  /// A token that the preprocessor makes up. It keeps a copy of `text`.
  [[nodiscard]] Token synthesize(Tok kind, std::string_view text, SourceLoc location) {
    Token token{.kind = kind, .flags = Token::Synthesized, .loc = location, .identifier = nullptr};
    token.setText(arena.copy(text), arena);
    return token;
  }

  PreprocessorOptions options;
  SourceManager& sources;
  IdentifierTable& identifiers;
  Diagnostics& diagnostics;
  Arena arena{};

  LexicalFeatures features{.digraphs = dialect().isoC && (dialect().hasC99() || !dialect().strict),
                           .unicodeLiterals = dialect().hasC11() || (dialect().hasC99() && !dialect().strict),
                           .utf8Characters = dialect().hasC23(),
                           .digitSeparators = dialect().hasC23()};
  Identifier* definedName = identifiers.intern("defined");
  Identifier* variadicName = identifiers.intern("__VA_ARGS__");
  Identifier* optionalName = identifiers.intern("__VA_OPT__");
};

}  // namespace cem
