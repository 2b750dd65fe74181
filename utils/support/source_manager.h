#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "utils/support/line_index.h"
#include "utils/support/source_location.h"
#include "utils/support/text_store.h"

namespace cem {

class ExpansionMap;

/// A loaded text, in UTF-8 with `\n` line ends, and with NULs after its end. A header that is included
/// twice is two of these.
struct SourceFile {
  [[nodiscard]] std::uint32_t offsetOf(SourceLoc location) const { return location.raw - start.raw; }

  std::string name;
  std::string_view text;
  SourceLoc start;       ///< The place of text[0].
  SourceLoc includedAt;  ///< Invalid unless it is a header.
};

/// A place as people read it, after `#line`. Lines and columns count from 1.
struct Position {
  std::string_view file;
  std::uint32_t line = 0;
  std::uint32_t column = 0;
};

/// What `#line` and its kin say of the lines from some place on.
struct LineControl {
  std::string_view file;  ///< Empty to keep the name.
  std::uint32_t line = 1;
  bool isSystemHeader = false;
};

/// Owns the source texts of one compilation, and decodes locations.
class SourceManager {
 public:
  /// Gives the length of the token at the start of a padded text.
  using TokenMeasure = std::size_t (*)(const char* text);

  SourceManager();
  ~SourceManager();

  /// Reads a file, or standard input for `-`. Throws Error if it cannot.
  const SourceFile& load(const std::string& path);
  const SourceFile& addText(std::string name, std::string_view text, std::uint32_t firstLine = 1);
  /// Adds a translation of other text. Each place in it stands for that of the last origin not after it.
  const SourceFile& addGenerated(std::string name, std::string_view text, std::vector<Origin> origins);
  /// Adds one inclusion of a text that `texts()` already keeps.
  const SourceFile& addIncluded(std::string name, std::string_view text, SourceLoc includedAt,
                                bool isSystemHeader);
  /// `from` is the start of a line, after that of any earlier call for its file.
  void controlLines(SourceLoc from, LineControl control);
  /// Without this, a token is taken to be a word, a quoted text or one character.
  void measureTokensWith(TokenMeasure measure) { measure_ = measure; }

  [[nodiscard]] TextStore& texts() { return texts_; }
  [[nodiscard]] ExpansionMap& expansions() { return *expansions_; }
  [[nodiscard]] const ExpansionMap& expansions() const { return *expansions_; }

  /// A place inside a macro expansion gives that of the outermost macro's use.
  [[nodiscard]] Position position(SourceLoc location) const;
  /// The place just after the token that starts at `location`, or after the macro use that made it.
  [[nodiscard]] SourceLoc endOfToken(SourceLoc location) const;
  [[nodiscard]] bool isFromMacro(SourceLoc location) const;
  [[nodiscard]] bool isInSystemHeader(SourceLoc location) const;

  /// Where the user wrote what stands at `location`: outside all macro expansions and generated text.
  [[nodiscard]] SourceLoc writtenAt(SourceLoc location) const;
  /// The file that holds `location`, or that holds the outermost use of the macro that made it.
  [[nodiscard]] const SourceFile& fileOf(SourceLoc location) const;
  /// Compare these to learn which of two places the compiler meets first.
  [[nodiscard]] std::vector<std::uint32_t> readingOrder(SourceLoc location) const;

 private:
  struct Entry;

  Entry& addEntry(std::string name, std::string_view text, SourceLoc includedAt, LineControl control);
  [[nodiscard]] Entry& entryOf(SourceLoc location) const;
  [[nodiscard]] SourceLoc outermostUse(SourceLoc location) const;

  TextStore texts_;
  std::vector<std::unique_ptr<Entry>> entries_;
  std::unique_ptr<ExpansionMap> expansions_;
  mutable Entry* lastFound_ = nullptr;
  std::uint32_t nextLocation_ = 1;
  TokenMeasure measure_;
};

}  // namespace cem
