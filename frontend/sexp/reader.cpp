#include "frontend/sexp/reader.h"

#include <utility>

#include "frontend/sexp/atoms.h"
#include "frontend/sexp/mistyped_quote.h"
#include "utils/support/stack.h"
#include "utils/support/unicode.h"

namespace cem::sexp {

Reader::Reader(const SourceFile& file, const ReadTable& table, Heap& heap, Diagnostics& diagnostics)
    : table_(&table), heap_(heap), diagnostics_(diagnostics), text_(file.text), textStart_(file.start) {}

Reader::Reader(Supplier supplier, const ReadTable& table, Heap& heap, Diagnostics& diagnostics)
    : supplier_(std::move(supplier)), table_(&table), heap_(heap), diagnostics_(diagnostics) {}

std::optional<Sexp> Reader::read() {
  for (skipBlanks(); !atEnd(); skipBlanks()) {
    lastStart_ = location();
    if (table_->isCloser(peek())) {
      diagnostics_.error(location(), "this '{}' closes nothing", peek());
      ++offset_;
      continue;
    }
    const unsigned errorsBefore = diagnostics_.errorCount();
    const Sexp value = readSexpr();
    if (diagnostics_.errorCount() == errorsBefore) return value;
  }
  return std::nullopt;
}

// ---- The grammar ----

/// sexpr:
///   atom | macro-character what-the-macro-reads | '#' character what-the-macro-reads
Sexp Reader::readSexpr() {
  const SourceLoc start = location();
  deepen(start);
  Sexp value = nil;
  if (const ReadTable::Macro macro = table_->macro(peek())) {
    ++offset_;
    value = macro(*this, start);
  } else {
    value = takeIf('#') ? readDispatch(start) : readAtom(start);
  }
  --depth_;
  return value;
}

/// tail:
///   sexpr* closer | sexpr+ '.' sexpr closer
Sexp Reader::readTail(SourceLoc start, char closer) {
  ListBuilder list(heap_);
  Sexp end = nil;
  for (skipBlanks(); !table_->isCloser(peek()); skipBlanks()) {
    if (atEnd()) reportUnclosed(start, closer, list.finish());
    const SourceLoc element = location();
    if (peek() == '.' && endsWord(offset_ + 1) && !list.isEmpty()) {
      end = readDottedEnd(closer);
    } else {
      list.append(readSexpr(), {element, element});
    }
  }
  const SourceRange range{start, location()};
  takeCloser(start, closer);
  return list.finish(end, range);
}

Sexp Reader::readDottedEnd(char closer) {
  const SourceLoc dot = location();
  ++offset_;
  const Sexp end = readOperand(dot);
  skipBlanks();
  if (!atEnd() && !table_->isCloser(peek()))
    diagnostics_.error(location(), "expected '{}': only one S-expression can follow a dot", closer);
  return end;
}

Sexp Reader::readOperand(SourceLoc start) {
  deepen(start);  // A `#;` among the blanks reads an operand of its own.
  skipBlanks();
  --depth_;
  if (atEnd()) diagnostics_.fatal(start, "the input ends where an S-expression must follow");
  if (!table_->isCloser(peek())) return readSexpr();
  diagnostics_.error(location(), "expected an S-expression before '{}'", peek());
  return nil;
}

Sexp Reader::readEnclosed(const ReadTable& table, SourceLoc start, char closer) {
  const ReadTable* outer = std::exchange(table_, &table);
  const Sexp forms = readTail(start, closer);
  table_ = outer;
  if (forms == nil || cdr(forms) != nil) {
    diagnostics_.error(isPair(cdr(forms)) ? rangeOf(cdr(forms)).first : start,
                       "expected exactly one form before '{}'", closer);
  }
  return car(forms);
}

Sexp Reader::readDispatch(SourceLoc start) {
  if (const ReadTable::Macro macro = table_->dispatchMacro(peek())) {
    ++offset_;
    return macro(*this, start);
  }
  diagnostics_.error(start, "unknown syntax '#{}'", takeWord());
  return nil;
}

/// atom:
///   (character | '\' character | '|' character* '|')+
Sexp Reader::readAtom(SourceLoc start) {
  constexpr int decimal = 10;
  const SourceRange range{start, start};
  std::string name;
  bool isQuoted = false;
  while (!endsWord(offset_)) {
    const SourceLoc here = location();
    if (takeIf('|')) {
      while (!takeIf('|')) name += take(here, "'|'");
      isQuoted = true;
    } else if (takeIf('\\')) {
      name += take(here, "escape");
      isQuoted = true;
    } else {
      const std::string_view plain = takePlainCharacters();
      checkCharacters(plain, here);
      name += plain;
    }
  }
  if (isQuoted) return heap_.symbol(name, range);
  if (name == ".") diagnostics_.error(start, "a dot can only stand before the last element of a list");
  if (table_->namesNil(name)) return nil;
  const Kind kind = classifyWord(name);
  return kind == Kind::Integer ? parseInteger(name, decimal, heap_, range) : heap_.newText(kind, name, range);
}

// ---- Errors ----

void Reader::deepen(SourceLoc start) {
  if (++depth_ > nestingLimit) diagnostics_.fatal(start, "lists nest more than {} deep", nestingLimit);
}

void Reader::checkCharacters(std::string_view word, SourceLoc start) {
  const std::size_t stray = findStrayCharacter(word);
  if (stray != std::string_view::npos)
    diagnostics_.error(start.advancedBy(stray), "{}", describeStrayCharacter(word.substr(stray)));
}

void Reader::takeCloser(SourceLoc start, char closer) {
  if (takeIf(closer)) return;
  diagnostics_.error(location(), "expected '{}' before '{}'", closer, peek());
  diagnostics_.note(start, "to close this");
  throw Abandoned();
}

void Reader::reportUnclosed(SourceLoc start, char closer, Sexp elements) {
  diagnostics_.error(start, "the input ends before the '{}' that closes this", closer);
  for (const Sexp element : Elements(elements)) {
    if (!isPair(element) || diagnostics_.sources().position(rangeOf(element).first).column != 1) continue;
    diagnostics_.note(rangeOf(element).first, "perhaps it is missing before this form");
    break;
  }
  throw Abandoned();
}

// ---- Characters ----

bool Reader::refill() {
  while (supplier_) {
    const SourceFile* next = supplier_();
    if (next == nullptr) {
      supplier_ = nullptr;
    } else if (!next->text.empty()) {
      text_ = next->text;
      textStart_ = next->start;
      offset_ = 0;
      return true;
    }
  }
  return false;
}

bool Reader::endsWord(std::size_t offset) const {
  if (offset == text_.size()) return true;
  const char character = text_[offset];
  return isBlank(character) || character == ';' || table_->isCloser(character) ||
         table_->macro(character) != nullptr;
}

std::string_view Reader::takeWord() {
  const std::size_t first = offset_;
  while (!endsWord(offset_)) ++offset_;
  return text_.substr(first, offset_ - first);
}

/// The part of a word up to its next bar or backslash.
std::string_view Reader::takePlainCharacters() {
  const std::size_t first = offset_;
  while (!endsWord(offset_) && text_[offset_] != '|' && text_[offset_] != '\\') ++offset_;
  return text_.substr(first, offset_ - first);
}

char Reader::take(SourceLoc start, std::string_view what) {
  if (!atEnd()) return text_[offset_++];
  diagnostics_.error(start, "the input ends inside this {}", what);
  noteMistypedQuote(diagnostics_.sources().fileOf(start), diagnostics_);
  throw Abandoned();
}

bool Reader::takeIf(char character) {
  if (atEnd() || text_[offset_] != character) return false;
  ++offset_;
  return true;
}

void Reader::skipBlanks() {
  for (;;) {
    const char next = peek();
    if (isBlank(next)) {
      ++offset_;
    } else if (next == ';') {
      while (!atEnd() && text_[offset_] != '\n') ++offset_;
    } else if (next == '#' && comesNext("#|")) {
      skipBlockComment();
    } else if (next == '#' && comesNext("#;")) {
      const SourceLoc start = location();
      offset_ += 2;
      readOperand(start);
    } else {
      return;
    }
  }
}

/// `#| ... |#`, which nests.
void Reader::skipBlockComment() {
  const SourceLoc start = location();
  std::size_t open = 0;
  do {
    const char character = take(start, "comment");
    if (character == '#' && takeIf('|')) ++open;
    if (character == '|' && takeIf('#')) --open;
  } while (open > 0);
}

}  // namespace cem::sexp
