// From the text of a tree to its cells.

#include "frontend/ast/tree_reader.h"
#include "frontend/sexp/reader.h"

namespace cem::ast {

using sexp::Sexp;

namespace {

/// The cells that stand for the keys and the dropped ranges of all nodes.
class SharedCells {
 public:
  SharedCells() {
    sexp::Heap heap(arena_);
    noRange_ = heap.newNumber(sexp::Kind::Boolean, 0);
    for (std::size_t index = 0; index < keys_.size(); ++index)
      keys_[index] = heap.symbol(shapeRows[index].name);
  }

  [[nodiscard]] Sexp key(Shape shape) const { return keys_[static_cast<std::size_t>(shape)]; }
  [[nodiscard]] Sexp noRange() const { return noRange_; }

 private:
  Arena arena_;
  std::array<Sexp, shapeRows.size()> keys_{};
  Sexp noRange_;
};

bool skipPrefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

void skipAnyOf(std::string_view& text, std::string_view characters) {
  text.remove_prefix(std::min(text.find_first_not_of(characters), text.size()));
}

/// key:
///   '((' name ' ' family ' 1)'
std::optional<Shape> skipKey(std::string_view& text) {
  if (!skipPrefix(text, "((")) return std::nullopt;
  const std::optional<Shape> shape = shapeNamed(text.substr(0, text.find_first_of(" ()")));
  const bool isPlain = shape && skipPrefix(text, rowOf(*shape).name) && skipPrefix(text, " ") &&
                       skipPrefix(text, rowOf(*shape).family()) && skipPrefix(text, " 1)");
  return isPlain ? shape : std::nullopt;
}

/// range:
///   '#f ' | '#s(src ' (number | '#f')* string? ')'
bool skipRange(std::string_view& text) {
  skipAnyOf(text, " \n");
  if (skipPrefix(text, "#f ")) return true;
  if (!skipPrefix(text, "#s(src ")) return false;
  skipAnyOf(text, "0123456789 #f");
  if (skipPrefix(text, "\"")) {
    text.remove_prefix(std::min(text.find_first_of("\"\\"), text.size()));
    if (!skipPrefix(text, "\"")) return false;
  }
  return skipPrefix(text, ")");
}

/// Reads `#s(...)`. Keys and ranges are most of a tree, so those in the usual spelling get no cells.
Sexp readLeanNode(sexp::Reader& reader, SourceLoc start) {
  static const SharedCells shared;
  const SourceFile& file = reader.diagnostics().sources().fileOf(start);
  const std::string_view text = file.text.substr(file.offsetOf(reader.location()));
  std::string_view fields = text;
  const std::optional<Shape> shape = skipKey(fields);
  if (!shape || !skipRange(fields)) return sexp::ReadTable::racket().dispatchMacro('s')(reader, start);
  for (std::size_t count = text.size() - fields.size(); count > 0; --count) reader.take(start, "node");
  sexp::Heap& heap = reader.heap();
  const Sexp parts = heap.cons(shared.key(*shape), heap.cons(shared.noRange(), reader.readTail(start, ')')));
  return heap.newWrapper(sexp::Kind::Prefab, parts, {start, {reader.location().raw - 1}});
}

}  // namespace

Sexp readNodes(const SourceFile& file, sexp::Heap& heap, Diagnostics& diagnostics, Ranges ranges) {
  sexp::ReadTable table = sexp::ReadTable::racket();
  if (ranges == Ranges::Drop) table.setDispatchMacro('s', readLeanNode);
  sexp::Reader reader(file, table, heap, diagnostics);
  sexp::ListBuilder nodes(heap);
  while (std::optional<Sexp> datum = reader.read()) {
    if (sexp::startsWith(*datum, "quote")) datum = nth(*datum, 1);
    if (!isProperList(*datum)) {
      nodes.append(*datum, rangeOf(*datum));
      continue;
    }
    for (Sexp rest = *datum; rest != sexp::nil; rest = cdr(rest)) nodes.append(car(rest), rangeOf(rest));
  }
  if (diagnostics.errorCount() > 0) throw Abandoned();
  return nodes.finish();
}

}  // namespace cem::ast
