#include "preprocessor/preprocessor.h"

#include "preprocessor/directives.h"
#include "preprocessor/keywords.h"

namespace cem {
namespace {

PreprocessorEnvironment makeEnvironment(PreprocessorOptions options, SourceManager& sources,
                                        IdentifierTable& identifiers, Diagnostics& diagnostics) {
  enterKeywords(identifiers, options.dialect);
  sources.measureTokensWith([](const char* text) { return scanToken(text, {}).length; });
  if (options.dialect.characterMacros) diagnostics.enableByDefault(Warning::RecursiveMacro);
  return {std::move(options), sources, identifiers, diagnostics};
}

}  // namespace

/// The expander and the directives call each other: a directive may stand among a macro's arguments, and
/// macros in a directive.
struct Preprocessor::Parts {
  Parts(const SourceFile& mainFile, PreprocessorEnvironment shared)
      : environment(std::move(shared)),
        macros(environment),
        files(environment, mainFile),
        expander(environment, files, macros, directives),
        directives(environment, files, macros, expander) {
    directives.markLine(files.mainFile().start, FileChange::Renumbered);
  }

  PreprocessorEnvironment environment;
  MacroTable macros;
  FileStack files;
  Expander expander;
  Directives directives;
};

Preprocessor::Preprocessor(const SourceFile& mainFile, PreprocessorOptions options, SourceManager& sources,
                           IdentifierTable& identifiers, Diagnostics& diagnostics)
    : parts_(std::make_unique<Parts>(
          mainFile, makeEnvironment(std::move(options), sources, identifiers, diagnostics))) {
  if (parts_->environment.options.reading.macroFiles.empty()) return;
  Token token;
  do {
    next(token);
  } while (!token.is(Tok::EndOfFile) && !(token.isName() && token.text() == endOfMacroFiles));
}

Preprocessor::~Preprocessor() = default;

void Preprocessor::refill() {
  end_ = parts_->expander.fill(batch_);
  next_ = batch_.data();
}

std::vector<IncludedFile> Preprocessor::includedFiles() const { return parts_->files.includedFiles(); }

std::string Preprocessor::macroDefinitions() const {
  std::string text;
  for (const Identifier* name : parts_->environment.identifiers.all()) {
    if (name->macro != nullptr && name->macro->builtin == BuiltinMacro::None)
      text += definitionOf(*name) + '\n';
  }
  return text;
}

std::string Preprocessor::definitionOf(const Identifier& name) const {
  return parts_->macros.definitionOf(name);
}

std::size_t Preprocessor::bytesReserved() const { return parts_->environment.arena.bytesReserved(); }

const SourceManager& Preprocessor::sources() const { return parts_->environment.sources; }

}  // namespace cem
