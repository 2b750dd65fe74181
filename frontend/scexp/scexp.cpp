// A scexp file is read as S-expressions, translated to syntax trees, and printed as C. That text is what the
// compiler then parses and checks. A list of origins leads from each piece of the text back to its form, so
// that messages point into the scexp file.

#include "frontend/scexp/scexp.h"

#include <algorithm>

#include "frontend/ast/c_printer.h"
#include "frontend/scexp/read_tables.h"
#include "frontend/scexp/translator.h"
#include "frontend/sexp/reader.h"
#include "utils/support/output_file.h"

namespace cem::scexp {
namespace {

void stopAfterErrors(const Diagnostics& diagnostics) {
  if (diagnostics.errorCount() > 0) throw Abandoned();
}

std::vector<SourceForm> readForms(const SourceFile& file, Arena& arena, Diagnostics& diagnostics) {
  sexp::Heap heap(arena);
  sexp::Reader reader(file, scexpReadTable(), heap, diagnostics);
  std::vector<SourceForm> forms;
  while (const std::optional<Sexp> form = reader.read()) forms.push_back({*form, reader.lastStart()});
  return forms;
}

Translation print(const std::vector<Item>& items, const SourceFile& file) {
  Translation result{{}, {{0, file.start}}};
  auto& [text, origins] = result;
  ast::CPrinter printer(text, &origins);
  bool followsDirective = false;
  for (const Item& item : items) {
    if (item.tree == nullptr) {
      origins.push_back({static_cast<std::uint32_t>(text.size()), item.location});
      text += item.directive;
    } else {
      if (followsDirective) text += '\n';
      printer.printTopLevel(*item.tree);
    }
    followsDirective = item.tree == nullptr;
  }
  if (items.empty()) text = "/* ISO C needs one declaration. */\ntypedef int nothing_declared;\n";
  while (text.ends_with("\n\n")) text.pop_back();
  // A type that was copied from a header has places in that header.
  std::erase_if(origins,
                [&](const Origin& origin) { return file.offsetOf(origin.location) > file.text.size(); });
  return result;
}

}  // namespace

Translation translate(const SourceFile& file, SourceManager& sources, Diagnostics& diagnostics,
                      const Target& target) {
  Arena arena;
  const std::vector<SourceForm> forms = readForms(file, arena, diagnostics);
  stopAfterErrors(diagnostics);
  IdentifierTable identifiers;
  Headers headers(file.name, target.preprocessor, sources, identifiers, arena);
  const std::vector<Item> items =
      Translator(arena, identifiers, target.model, headers, diagnostics).translateFile(forms);
  stopAfterErrors(diagnostics);
  return print(items, file);
}

std::string translateFile(std::string path, const Target& target) {
  constexpr std::string_view suffix = ".scexp";
  if (path.ends_with(suffix)) path.resize(path.size() - suffix.size());
  SourceManager sources;
  Diagnostics diagnostics(sources);
  const Translation translation =
      translate(sources.load(path + std::string(suffix)), sources, diagnostics, target);
  OutputFile output(path += ".c");
  output.write(translation.text);
  output.commit();
  return path;
}

}  // namespace cem::scexp
