#include "frontend/ast/tree_kit.h"

#include "frontend/ast/tree_printer.h"
#include "frontend/ast/tree_reader.h"
#include "frontend/c/parser.h"
#include "frontend/sexp/reader.h"

namespace cem::ast {

using sexp::Sexp;

namespace {

/// Runs `work`, and throws the messages if any is an error.
void collectErrors(const SourceManager& sources, const std::function<void(Diagnostics&)>& work) {
  std::string messages;
  Diagnostics diagnostics(sources, [&](std::string_view text) { messages += text; });
  try {
    work(diagnostics);
    if (diagnostics.errorCount() > 0) throw Abandoned();
  } catch (const Abandoned&) {
    diagnostics.flush();
    throw Error(messages);
  }
}

Unit parseUnit(syntax::CParser& parser) {
  Unit unit;
  while (const syntax::Stmt* item = parser.next()) unit.items.push_back(item);
  return unit;
}

}  // namespace

template <class Parse>
Sexp TreeKit::parseWith(std::string_view text, const Names& typedefs, Parse parse) {
  std::string printed;
  collectErrors(sources_, [&](Diagnostics& diagnostics) {
    IdentifierTable identifiers;
    Arena trees;
    const DataModel model;
    Preprocessor preprocessor(sources_.addText("<text>", text), {}, sources_, identifiers, diagnostics);
    syntax::CParser parser(preprocessor, identifiers, {}, diagnostics, trees,
                           syntax::CParser::Input::Fragment);
    for (const std::string_view name : typedefs) parser.assumeTypedef(identifiers.intern(name));
    const auto& tree = parse(parser);
    if (diagnostics.errorCount() == 0) TreePrinter(printed, model, diagnostics).print(tree);
    diagnostics.flush();
  });
  return read(printed);
}

Sexp TreeKit::parseExpression(std::string_view text, const Names& typedefs) {
  return parseWith(text, typedefs, [](syntax::CParser& parser) -> auto& { return *parser.loneExpression(); });
}

Sexp TreeKit::parseStatement(std::string_view text, const Names& typedefs) {
  return parseWith(text, typedefs, [](syntax::CParser& parser) -> auto& { return *parser.loneStatement(); });
}

Sexp TreeKit::parseDeclaration(std::string_view text, const Names& typedefs) {
  return parseWith(text, typedefs,
                   [](syntax::CParser& parser) -> auto& { return *parser.loneDeclaration(); });
}

Sexp TreeKit::parseProgram(std::string_view text, const Names& typedefs) {
  return parseWith(text, typedefs, parseUnit);
}

Sexp TreeKit::read(std::string_view text) {
  std::optional<Sexp> datum;
  collectErrors(sources_, [&](Diagnostics& diagnostics) {
    datum =
        sexp::Reader(sources_.addText("<tree>", text), sexp::ReadTable::racket(), heap_, diagnostics).read();
  });
  if (!datum) throw Error("the text holds no datum");
  return sexp::startsWith(*datum, "quote") ? nth(*datum, 1) : *datum;
}

std::string TreeKit::toC(Sexp tree) {
  std::string text;
  collectErrors(sources_, [&](Diagnostics& diagnostics) {
    sources_.addText("<tree>", {});  // A fault in data without places is reported in the first file.
    IdentifierTable identifiers;
    Arena trees;
    TreeReader reader(trees, identifiers, diagnostics);
    if (isList(tree)) {
      text = printAsC(reader.readUnit(tree));
    } else if (prefabName(tree).starts_with("expr:")) {
      text = ast::toC(*reader.readExpression(tree));
    } else {
      text = prefabName(tree).starts_with("type:") ? ast::toC(*reader.readType(tree))
                                                   : ast::toC(*reader.readItem(tree));
    }
  });
  return text;
}

}  // namespace cem::ast
