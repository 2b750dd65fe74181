#include "preprocessor/stray_tokens.h"

#include "utils/support/unicode.h"

namespace cem {
namespace {

/// The quote that opens the token, if it is a literal that is never closed, or else zero.
char openQuoteOf(std::string_view text) {
  const std::size_t quote = isAscii(text[0]) ? text.find_first_of("\"'") : std::string_view::npos;
  return quote == std::string_view::npos ? '\0' : text[quote];
}

/// Explains an open literal such as `"abc”`, whose writer saw it closed.
void noteTypographicCloser(const Token& stray, char quote, Diagnostics& diagnostics) {
  for (std::string_view rest = stray.text(); !rest.empty();) {
    const std::string_view character = rest;
    if (asciiLookalike(takeUtf8(rest)) != quote) continue;
    const SourceLoc location = stray.loc.advancedBy(stray.text().size() - character.size());
    diagnostics.note(location, "this is a {}; write {} instead", nameOfLookalike(character), quote);
    return;
  }
}

/// Programs, objects, archives and pictures nearly all have a run of zeros among their first bytes.
bool isBinary(const SourceFile& file) {
  constexpr std::size_t headerSize = 128;
  return file.text.substr(0, headerSize).find(std::string_view("\0\0", 2)) != std::string_view::npos;
}

}  // namespace

void reportStray(const Token& stray, PreprocessorEnvironment& environment) {
  if (const SourceFile& file = environment.sources.fileOf(stray.loc); isBinary(file))
    environment.diagnostics.fatal(SourceLoc{}, "'{}' is a binary file, not source text", file.name);
  if (stray.text()[0] == '\0') {
    environment.diagnostics.warning(Warning::InvalidToken, stray.loc, "a null character is ignored");
    return;
  }
  if (environment.dialect().assembly) return;
  const char quote = openQuoteOf(stray.text());
  const std::string message = quote != '\0' ? fmt::format("missing terminating {} character", quote)
                                            : describeStrayCharacter(stray.text());
  if (!environment.makesText()) {
    environment.diagnostics.error(stray.loc, "{}", message);
  } else if (quote != '\0') {
    environment.diagnostics.warning(Warning::InvalidToken, stray.loc, "{}", message);
  }
  if (quote != '\0') noteTypographicCloser(stray, quote, environment.diagnostics);
}

TokenList guessAtStray(const Token& stray, PreprocessorEnvironment& environment) {
  TokenList tokens;
  const auto add = [&](char meant) {
    if (meant == '"') tokens.push_back(environment.synthesize(Tok::String, "\"?\"", stray.loc));
    if (meant == '\'') tokens.push_back(environment.synthesize(Tok::Character, "'?'", stray.loc));
    const Tok kind = kindOfFirstByte[meant];
    if (isPunctuator(kind)) tokens.push_back(environment.synthesize(kind, spelling(kind), stray.loc));
  };
  std::string_view text = stray.text();
  if (const char quote = openQuoteOf(text)) {
    // The literal has swallowed the rest of its line, as in `puts("hello);`.
    add(quote);
    for (const char byte : text.substr(text.find_last_not_of(")]};,:{ \t") + 1)) add(byte);
  } else {
    add(asciiLookalike(takeUtf8(text)));
  }
  return tokens;
}

}  // namespace cem
