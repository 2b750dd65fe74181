#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "frontend/sexp/cell.h"
#include "utils/support/source_manager.h"

namespace cem::ast {

/// C as data for a program that links the library: parses fragments of gnu17 into prefab structures, and
/// prints such structures as C. The data lives as long as the kit. A fault throws an Error that holds the
/// messages. For deeply nested input, call it within runOnLargeStack.
class TreeKit {
 public:
  using Names = std::vector<std::string_view>;

  /// `typedefs` are the names to take as typedef names.
  sexp::Sexp parseExpression(std::string_view text, const Names& typedefs = {});
  sexp::Sexp parseStatement(std::string_view text, const Names& typedefs = {});
  sexp::Sexp parseDeclaration(std::string_view text, const Names& typedefs = {});
  /// A list of declarations.
  sexp::Sexp parseProgram(std::string_view text, const Names& typedefs = {});

  /// The datum that `text` spells, in Racket's syntax.
  sexp::Sexp read(std::string_view text);
  /// The C text of an expression, a statement, a declaration, a type, or a list of declarations.
  std::string toC(sexp::Sexp tree);

  /// Where new cells can be made.
  sexp::Heap& heap() { return heap_; }

 private:
  template <class Parse>
  sexp::Sexp parseWith(std::string_view text, const Names& typedefs, Parse parse);

  SourceManager sources_;
  Arena arena_;
  sexp::Heap heap_{arena_};
};

}  // namespace cem::ast
