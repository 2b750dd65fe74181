#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "frontend/sexp/cell.h"
#include "frontend/sexp/read_table.h"
#include "utils/support/diagnostics.h"
#include "utils/support/source_manager.h"

namespace cem::sexp {

/// Turns text into cells by recursive descent. It recurses on nesting alone, up to `nestingLimit`, so call it
/// within runOnLargeStack.
class Reader {
 public:
  /// Gives the next piece of the input, waiting for it if it must, or null at its end. No piece ends in a
  /// word.
  using Supplier = std::function<const SourceFile*()>;

  Reader(const SourceFile& file, const ReadTable& table, Heap& heap, Diagnostics& diagnostics);
  Reader(Supplier supplier, const ReadTable& table, Heap& heap, Diagnostics& diagnostics);

  /// The next S-expression, or nothing at the end of the input. A malformed one is reported and skipped.
  /// Throws Abandoned if the input ends inside one, or nests too deeply.
  std::optional<Sexp> read();
  /// Where the last S-expression began, which the empty list cannot tell.
  [[nodiscard]] SourceLoc lastStart() const { return lastStart_; }

  // ---- For read macros. Each `start` is where the macro began. ----

  /// The one S-expression that must follow.
  Sexp readOperand(SourceLoc start);
  /// The elements up to `closer`, which is taken too.
  Sexp readTail(SourceLoc start, char closer);
  /// Exactly one S-expression, read with another table, and then `closer`.
  Sexp readEnclosed(const ReadTable& table, SourceLoc start, char closer);
  /// The characters up to the next blank, closer or macro character.
  std::string_view takeWord();
  /// The next character, or NUL at the end of the input.
  char peek() { return atEnd() ? '\0' : text_[offset_]; }
  /// Takes the next character, which must exist: `what` began at `start` and is not finished.
  char take(SourceLoc start, std::string_view what);
  bool takeIf(char character);

  /// The place of the next character.
  [[nodiscard]] SourceLoc location() const { return textStart_.advancedBy(offset_); }
  [[nodiscard]] Heap& heap() const { return heap_; }
  [[nodiscard]] Diagnostics& diagnostics() const { return diagnostics_; }

 private:
  bool atEnd() { return offset_ == text_.size() && !refill(); }
  bool refill();
  [[nodiscard]] bool comesNext(std::string_view text) const {
    return text_.substr(offset_).starts_with(text);
  }
  [[nodiscard]] bool endsWord(std::size_t offset) const;
  std::string_view takePlainCharacters();
  void skipBlanks();
  void skipBlockComment();

  Sexp readSexpr();
  Sexp readDispatch(SourceLoc start);
  Sexp readAtom(SourceLoc start);
  Sexp readDottedEnd(char closer);
  void deepen(SourceLoc start);
  void takeCloser(SourceLoc start, char closer);
  [[noreturn]] void reportUnclosed(SourceLoc start, char closer, Sexp elements);
  void checkCharacters(std::string_view word, SourceLoc start);

  Supplier supplier_;
  const ReadTable* table_;
  Heap& heap_;
  Diagnostics& diagnostics_;
  std::string_view text_;
  SourceLoc textStart_;
  std::size_t offset_ = 0;
  std::uint32_t depth_ = 0;
  SourceLoc lastStart_;
};

}  // namespace cem::sexp
