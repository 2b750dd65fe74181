#pragma once

#include <string>
#include <vector>

#include "frontend/ast/c_printer.h"
#include "sema/syntax/syntax.h"

namespace cem::ast {

/// A line that stands in for what system headers declare: `#include <name>`, or the `#define` of a macro such
/// as `_GNU_SOURCE` that steers them.
struct Directive {
  bool isInclude = true;
  std::string name;
  std::string text;  ///< Of a macro.
  SourceRange range;
};

/// A whole program as a tree. Its directives come before its items.
struct Unit {
  std::vector<Directive> directives;
  std::vector<const syntax::Stmt*> items;
  Dialect dialect = {};  ///< That its C is to be read in.
};

/// The lines of the directives alone.
std::string printDirectives(const Unit& unit, std::vector<Origin>* origins = nullptr);

/// The program as C. `isMacro` knows the macros that its directives leave defined.
std::string printAsC(const Unit& unit, CPrinter::MacroTest isMacro = {},
                     std::vector<Origin>* origins = nullptr);

}  // namespace cem::ast
