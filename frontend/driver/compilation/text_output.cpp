#include "frontend/driver/compilation/text_output.h"

#include "frontend/driver/compilation/compilation.h"
#include "frontend/driver/compilation/trees.h"
#include "preprocessor/printer.h"

namespace cem {
namespace {

std::string textOf(Compilation& compilation) {
  const Options& options = compilation.options();
  switch (options.emit) {
    case Emit::Preprocessed:
      return printPreprocessed(
          compilation.preprocess(options.keepComments ? TokenUse::TextWithComments : TokenUse::Text),
          options.lineMarkers ? LineMarkers::Write : LineMarkers::Omit);
    case Emit::Macros: return printMacros(compilation.preprocess(TokenUse::Text));
    case Emit::Tokens: return printTokens(compilation.preprocess(TokenUse::Parser));
    case Emit::Ast: return printTree(compilation);
    default: return printC(compilation);
  }
}

}  // namespace

std::string textFor(const Options& options, const Input& input, const Diagnostics::Printer& printer) {
  if (input.language == Language::Em)
    throw Error(fmt::format("'{}' is EM, which has no tokens or tree of C", input.path));
  Compilation compilation(options, input, printer);
  std::string text = textOf(compilation);
  compilation.finish();
  return text;
}

}  // namespace cem
