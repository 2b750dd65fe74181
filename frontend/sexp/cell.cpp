#include "frontend/sexp/cell.h"

namespace cem::sexp {

std::size_t length(Sexp list) {
  std::size_t count = 0;
  for (; isPair(list); list = cdr(list)) ++count;
  return count;
}

bool isProperList(Sexp value) {
  while (isPair(value)) value = cdr(value);
  return value == nil;
}

Sexp drop(Sexp list, std::size_t count) {
  for (; count > 0 && list != nil; --count) list = cdr(list);
  return list;
}

std::vector<Sexp> toVector(Sexp list) {
  std::vector<Sexp> elements;
  for (const Sexp element : Elements(list)) elements.push_back(element);
  return elements;
}

Cell* Heap::newCell(Kind kind, SourceRange range) {
  bytesUsed_ += sizeof(Cell);
  return new (arena_.allocate(sizeof(Cell))) Cell(kind, range);
}

Cell* Heap::newPair(Sexp first, Sexp rest, SourceRange range) {
  Cell* cell = newCell(Kind::Pair, range);
  cell->pointer_ = first;
  cell->second_.rest = rest;
  return cell;
}

Sexp Heap::list(std::span<const Sexp> elements, SourceRange range) {
  ListBuilder builder(*this);
  for (const Sexp element : elements) builder.append(element);
  return builder.finish(nil, range);
}

Sexp Heap::newText(Kind kind, std::string_view text, SourceRange range) {
  Cell* cell = newCell(kind, range);
  bytesUsed_ += text.size();
  cell->pointer_ = arena_.copy(text).data();
  cell->second_.number = static_cast<std::int64_t>(text.size());
  return cell;
}

Sexp Heap::newNumber(Kind kind, std::int64_t value, SourceRange range) {
  Cell* cell = newCell(kind, range);
  cell->second_.number = value;
  return cell;
}

Sexp Heap::newWrapper(Kind kind, const void* inside, SourceRange range) {
  Cell* cell = newCell(kind, range);
  cell->pointer_ = inside;
  return cell;
}

void ListBuilder::append(Sexp element, SourceRange range) {
  Cell* pair = heap_.newPair(element, nil, range);
  if (isEmpty()) {
    first_ = pair;
  } else {
    last_->second_.rest = pair;
  }
  last_ = pair;
}

void ListBuilder::appendAll(Sexp list) {
  for (const Sexp element : Elements(list)) append(element);
}

Sexp ListBuilder::finish(Sexp tail, SourceRange range) {
  if (isEmpty()) return tail;
  last_->second_.rest = tail;
  first_->range_ = range;
  return first_;
}

}  // namespace cem::sexp
