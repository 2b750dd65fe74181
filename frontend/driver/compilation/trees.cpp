#include "frontend/driver/compilation/trees.h"

#include <algorithm>

#include "frontend/ast/tree_printer.h"
#include "frontend/ast/tree_reader.h"
#include "frontend/driver/compilation/scexp.h"
#include "frontend/sclp/listings.h"
#include "preprocessor/macro.h"

namespace cem {
namespace {

/// The macros that a unit's directives leave defined. Faults in the headers are left for the compiler to
/// report.
class HeaderMacros {
 public:
  HeaderMacros(const Options& options, const ast::Unit& unit)
      : diagnostics_(sources_, [](std::string_view) {}),
        preprocessor_(sources_.addText("<directives>", printDirectives(unit)), preprocessorOptions(options),
                      sources_, identifiers_, diagnostics_) {
    try {
      Token token;
      do {
        preprocessor_.next(token);
      } while (!token.is(Tok::EndOfFile));
    } catch (const Abandoned&) {
      diagnostics_.flush();
    }
  }

  ast::CPrinter::MacroTest test() {
    return [this](std::string_view name) { return identifiers_.intern(name)->macro != nullptr; };
  }

 private:
  SourceManager sources_;
  IdentifierTable identifiers_;
  Diagnostics diagnostics_;
  Preprocessor preprocessor_;
};

bool steersSystemHeaders(std::string_view macro) {
  return macro.starts_with("__STDC_WANT_") ||
         (macro.starts_with('_') && (macro.ends_with("_SOURCE") || macro.ends_with("_BITS")));
}

void addFeatureMacros(ast::Unit& unit, Compilation& compilation) {
  for (const Identifier* name : compilation.identifiers().all()) {
    if (name->macro == nullptr || !steersSystemHeaders(name->name())) continue;
    const SourceLoc location = name->macro->location;
    if (!location.isValid() || compilation.sources().isInSystemHeader(location)) continue;
    const std::string line = compilation.preprocessor()->definitionOf(*name);
    const std::size_t textStart = line.find(name->name()) + name->name().size() + 1;
    unit.directives.push_back({false,
                               std::string(name->name()),
                               line.substr(std::min(textStart, line.size())),
                               {location, location}});
  }
}

/// The system header that the program itself included, and through which it came by `location`; or null.
const SourceFile* systemHeaderOf(const SourceManager& sources, SourceLoc location) {
  const SourceFile* header = nullptr;
  for (const SourceFile* file = &sources.fileOf(location);
       file->includedAt.isValid() && sources.isInSystemHeader(file->start);
       file = &sources.fileOf(file->includedAt)) {
    header = file;
  }
  return header;
}

/// The name between the angle brackets, or nothing if the header lies in none of the folders.
std::string_view includeNameOf(std::string_view path, const std::vector<std::string>& folders) {
  std::string_view name;
  for (const std::string& folder : folders) {
    if (!path.starts_with(folder) || path.size() <= folder.size()) continue;
    std::string_view rest = path.substr(folder.size());
    if (!folder.ends_with('/') && !rest.starts_with('/')) continue;
    rest.remove_prefix(std::min(rest.find_first_not_of('/'), rest.size()));
    if (name.empty() || rest.size() < name.size()) name = rest;
  }
  return name;
}

/// Parses the main file, and puts directives in the place of what system headers declare.
ast::Unit parseUnit(Compilation& compilation) {
  std::vector<const syntax::Stmt*> items = compilation.parse();
  if (compilation.options().showSystemDeclarations || compilation.preprocessor() == nullptr)
    return {{}, std::move(items)};
  const std::vector<std::string> folders = preprocessorOptions(compilation.options()).systemFolders;
  ast::Unit unit;
  addFeatureMacros(unit, compilation);
  const SourceFile* lastHeader = nullptr;
  for (const syntax::Stmt* item : items) {
    const SourceFile* header = systemHeaderOf(compilation.sources(), item->range.first);
    const std::string_view name = header != nullptr ? includeNameOf(header->name, folders) : "";
    if (name.empty()) {
      unit.items.push_back(item);
    } else if (std::exchange(lastHeader, header) != header) {
      unit.directives.push_back({true, std::string(name), {}, {header->includedAt, header->includedAt}});
    }
  }
  if (lastHeader == nullptr) unit.directives.clear();
  return unit;
}

std::string printUnit(ast::Unit unit, const Options& options, std::vector<Origin>* origins = nullptr) {
  unit.dialect = options.dialect;
  return printAsC(unit, HeaderMacros(options, unit).test(), origins);
}

sexp::Sexp readMainFile(Compilation& compilation, sexp::Heap& heap, ast::Ranges ranges) {
  const SourceFile& file = compilation.mainFile();
  if (sclp::isTreeListing(file.text)) {
    compilation.diagnostics().fatal(file.start,
                                    "this listing of 'sclp --show-ast' is only for people to read; "
                                    "'sclp --emit=ast' writes a tree that compiles");
  }
  return ast::readNodes(file, heap, compilation.diagnostics(), ranges);
}

/// Its cells, which are larger than the tree, do not outlive the call.
ast::Unit readUnit(Compilation& compilation, Arena& trees) {
  Arena cells;
  sexp::Heap heap(cells);
  return ast::TreeReader(trees, compilation.identifiers(), compilation.diagnostics())
      .readUnit(readMainFile(compilation, heap, ast::Ranges::Drop));
}

/// A tree that is read and printed again keeps its source ranges.
std::string reprintTree(Compilation& compilation) {
  sexp::Heap heap(compilation.arena());
  const sexp::Sexp nodes = readMainFile(compilation, heap, ast::Ranges::Keep);
  ast::TreeReader(compilation.arena(), compilation.identifiers(), compilation.diagnostics()).readUnit(nodes);
  std::string text = "'";
  ast::PrefabWriter(text).datum(nodes);
  return text + '\n';
}

}  // namespace

const SourceFile& translateTree(Compilation& compilation) {
  Arena trees;
  const SourceFile& file = compilation.mainFile();
  std::vector<Origin> origins{{0, file.start}};
  const std::string text = printUnit(readUnit(compilation, trees), compilation.options(), &origins);
  return compilation.sources().addGenerated(file.name, text, std::move(origins));
}

std::string printTree(Compilation& compilation) {
  if (compilation.language() == Language::Ast) return reprintTree(compilation);
  std::string text;
  ast::TreePrinter(text, compilation.options().model, compilation.diagnostics())
      .print(parseUnit(compilation));
  return text;
}

std::string printC(Compilation& compilation) {
  if (compilation.language() == Language::Scexp) return std::string(translateScexp(compilation).text);
  if (compilation.language() == Language::Ast) return std::string(translateTree(compilation).text);
  return printUnit(parseUnit(compilation), compilation.options());
}

}  // namespace cem
