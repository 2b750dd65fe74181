#pragma once

#include <string>
#include <string_view>

#include "frontend/ast/shapes.h"
#include "frontend/ast/source_ranges.h"

namespace cem::ast {

/// Lays out prefab structures as text: each node on a line of its own, indented by its depth.
class PrefabWriter {
 public:
  explicit PrefabWriter(std::string& text) : text_(text) {}

  void openNode(Shape shape, const Span& span);
  void openList() { ++pendingLists_; }
  /// Closes a node or a list.
  void close();

  /// Text that is already an atom, or the dot of a pair.
  void atom(std::string_view spelling);
  void boolean(bool value) { atom(value ? "#t" : "#f"); }
  void symbol(std::string_view name);
  void string(std::string_view value);
  void character(char value);
  /// Any datum, in the same layout.
  void datum(sexp::Sexp value);

 private:
  void separate(bool startsNode);
  void elements(sexp::Sexp list);

  std::string& text_;
  std::size_t depth_ = 0;
  std::size_t pendingLists_ = 0;  ///< Not yet written, since a list of nodes is to start on a new line.
};

}  // namespace cem::ast
