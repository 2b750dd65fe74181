#include "frontend/ast/shapes.h"

#include <unordered_map>
#include <vector>

namespace cem::ast {

std::optional<Shape> shapeNamed(std::string_view name) {
  static const auto shapes = [] {
    std::unordered_map<std::string_view, Shape> byName;
    for (std::size_t index = 0; index < shapeRows.size(); ++index)
      byName[shapeRows[index].name] = static_cast<Shape>(index);
    return byName;
  }();
  const auto found = shapes.find(name);
  return found == shapes.end() ? std::nullopt : std::optional(found->second);
}

std::string_view prefabName(sexp::Sexp datum) {
  if (kindOf(datum) != sexp::Kind::Prefab) return {};
  const sexp::Sexp key = car(contents(datum));
  const sexp::Sexp name = isPair(key) ? car(key) : key;
  return isSymbol(name) ? chars(name) : std::string_view();
}

std::optional<Shape> shapeOf(sexp::Sexp datum) { return shapeNamed(prefabName(datum)); }

sexp::Sexp withField(sexp::Heap& heap, sexp::Sexp node, std::size_t index, sexp::Sexp value) {
  std::vector<sexp::Sexp> parts = toVector(contents(node));
  parts.at(parts.size() - length(fieldsOf(node)) + index) = value;
  return heap.newWrapper(sexp::Kind::Prefab, heap.list(parts), rangeOf(node));
}

}  // namespace cem::ast
