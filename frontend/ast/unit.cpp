#include "frontend/ast/unit.h"

#include <fmt/core.h>

namespace cem::ast {

std::string printDirectives(const Unit& unit, std::vector<Origin>* origins) {
  std::string text;
  for (const Directive& directive : unit.directives) {
    if (origins != nullptr)
      origins->push_back({static_cast<std::uint32_t>(text.size()), directive.range.first});
    text += directive.isInclude ? fmt::format("#include <{}>\n", directive.name)
                                : fmt::format("#define {} {}\n", directive.name, directive.text);
  }
  return text;
}

std::string printAsC(const Unit& unit, CPrinter::MacroTest isMacro, std::vector<Origin>* origins) {
  std::string text = printDirectives(unit, origins);
  if (!text.empty()) text += '\n';
  CPrinter printer(text, origins);
  printer.setDialect(unit.dialect);
  printer.undefineMacros(std::move(isMacro));
  for (const syntax::Stmt* item : unit.items) printer.printTopLevel(*item);
  return text;
}

}  // namespace cem::ast
