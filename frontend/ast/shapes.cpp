#include "frontend/ast/shapes.h"

#include <algorithm>
#include <vector>

namespace cem::ast {

std::string_view prefabName(sexp::Sexp datum) {
  if (kindOf(datum) != sexp::Kind::Prefab) return {};
  const sexp::Sexp key = car(contents(datum));
  const sexp::Sexp name = isPair(key) ? car(key) : key;
  return isSymbol(name) ? chars(name) : std::string_view();
}

std::optional<Shape> shapeOf(sexp::Sexp datum) {
  const auto* row = std::ranges::find(shapeRows, prefabName(datum), &ShapeRow::name);
  if (row == shapeRows.end()) return std::nullopt;
  return static_cast<Shape>(row - shapeRows.begin());
}

sexp::Sexp withField(sexp::Heap& heap, sexp::Sexp node, std::size_t index, sexp::Sexp value) {
  std::vector<sexp::Sexp> parts = toVector(contents(node));
  parts.at(parts.size() - length(fieldsOf(node)) + index) = value;
  return heap.newWrapper(sexp::Kind::Prefab, heap.list(parts), rangeOf(node));
}

}  // namespace cem::ast
