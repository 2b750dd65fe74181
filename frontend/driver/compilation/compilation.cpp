// Every source language ends as C's syntax trees. scexp and `.ast` files are turned into the text of C and
// parsed, and sclp builds the trees itself. Declarations are parsed, checked and handed on one at a time, and
// most of their trees are freed before the next, so memory stays small however long the file is.

#include "frontend/driver/compilation/compilation.h"

#include <cassert>
#include <cstdio>

#include "frontend/c/parser.h"
#include "frontend/driver/compilation/debug_reports.h"
#include "frontend/driver/compilation/installation.h"
#include "frontend/driver/compilation/scexp.h"
#include "frontend/driver/compilation/sclp.h"
#include "frontend/driver/compilation/trees.h"
#include "sema/builtins/builtins.h"
#include "sema/check/declarations/attributes.h"
#include "sema/constants/literals.h"
#include "sema/lint/lint.h"
#include "sema/model/instruction_set.h"
#include "sema/model/predefined_macros.h"
#include "sema/sema.h"
#include "utils/support/split.h"
#include "utils/support/text_encoding.h"

namespace cem {

namespace {

/// Builds pass the warnings of other compilers, so an unknown one is no error.
void applyDiagnosticOptions(const std::vector<std::string>& options, Diagnostics& diagnostics) {
  std::vector<std::string_view> unknownWarnings;
  for (const std::string& option : options) {
    if (diagnostics.applyOption(option) || option.starts_with("-Wno-")) continue;
    if (!option.starts_with("-W")) throw Error(fmt::format("invalid option '{}'", option));
    unknownWarnings.emplace_back(option);
  }
  for (const std::string_view option : unknownWarnings) {
    if (option.starts_with("-Werror=")) {
      diagnostics.warning(Warning::MissingWarning, SourceLoc(),
                          "'{}' checks nothing, as cem has no such warning", option);
    } else {
      diagnostics.warning(Warning::UnknownWarningOption, SourceLoc(), "unknown warning option '{}'", option);
    }
  }
}

std::string standardMacrosAmong(std::string_view definitions) {
  std::string kept;
  for (const std::string& line : splitAt('\n', definitions)) {
    if (line.starts_with("#define __STDC_")) kept += line + '\n';
  }
  return kept;
}

}  // namespace

PreprocessorOptions preprocessorOptions(const Options& options, TokenUse use) {
  PreprocessorOptions settings;
  settings.dialect = options.dialect;
  settings.use = use;
  settings.predefines = predefinedMacros(options.model, options.dialect);
  if (options.reading.hasOnlyStandardMacros) settings.predefines = standardMacrosAmong(settings.predefines);
  settings.characters = characterModelOf(options.model);
  settings.hasAttribute = [&machine = options.model.machine()](std::string_view name) {
    return isSupportedAttributeOn(machine, name);
  };
  settings.reading = options.reading;
  settings.fileNames = options.semaOptions.fileNames;
  if (const InstructionSet* instructions = options.model.machine().processor.instructions) {
    settings.macrosOfTarget = [instructions](std::string_view list) {
      FeatureSet features(*instructions);
      for (const std::string& word : splitAt(',', list)) features.apply(word);
      return features.macros();
    };
  }
  settings.hasBuiltin = [&machine = options.model.machine()](std::string_view name) {
    return isBuiltinOn(machine, name);
  };
  settings.headerCache = options.headerCache;
  settings.macros = options.macros;
  settings.forcedIncludes = options.forcedIncludes;
  settings.quoteFolders = options.quoteFolders;
  settings.embedFolders = options.embedFolders;
  settings.includeFolders = options.includeFolders;
  settings.systemFolders = options.systemFolders;
  if (options.standardIncludes) {
    for (const std::string& folder : standardIncludeFolders(options.model))
      settings.systemFolders.push_back(folder.starts_with(shareFolder()) ? folder : options.sysroot + folder);
    // A target's own root has its headers where they lie on the machine itself.
    if (const NativeTarget* target = options.target.row; target != nullptr && !options.sysroot.empty()) {
      for (const std::string folder : {"/usr/include", "/include"}) {
        settings.systemFolders.push_back(fmt::format("{}{}/{}", options.sysroot, folder, target->name));
        settings.systemFolders.push_back(options.sysroot + folder);
      }
    }
  }
  return settings;
}

Compilation::Compilation(const Options& options, const Input& input, Diagnostics::Printer printer)
    : options_(options),
      language_(input.language),
      printer_(std::move(printer)),
      mainFile_(input.text ? sources_.addText(input.path, decodeText(*input.text))
                           : sources_.load(input.path)),
      diagnostics_(sources_, printer_) {
  applyDiagnosticOptions(options.diagnosticOptions, diagnostics_);
}

Compilation::~Compilation() = default;

Preprocessor& Compilation::preprocess(TokenUse use) {
  switch (language_) {
    case Language::C: return startPreprocessor(mainFile_, use);
    case Language::Scexp: return startPreprocessor(translateScexp(*this), use);
    case Language::Ast: return startPreprocessor(translateTree(*this), use);
    default: throw Error(fmt::format("'{}' is not C, so it cannot be preprocessed", mainFile_.name));
  }
}

Preprocessor& Compilation::startPreprocessor(const SourceFile& file, TokenUse use) {
  assert(!preprocessor_ && "a compilation reads its file once");
  PreprocessorOptions settings = preprocessorOptions(options_, use);
  if (use == TokenUse::Parser && sema_) settings.functionOptions = &sema_->options.functions;
  if (options_.hasDebugFlag('i')) {
    settings.onInclude = [this](std::string_view path, std::size_t depth) {
      report(fmt::format("{} {}\n", std::string(depth, '.'), path));
    };
  }
  preprocessor_ =
      std::make_unique<Preprocessor>(file, std::move(settings), sources_, identifiers_, diagnostics_);
  return *preprocessor_;
}

bool Compilation::startItems(bool areChecked) {
  if (language_ == Language::Sclp) {
    auto items = translateSclp(*this);
    if (items) readItems_ = std::move(*items);
    return items.has_value();
  }
  using Use = syntax::CParser::Input;
  parser_ =
      std::make_unique<syntax::CParser>(preprocess(TokenUse::Parser), identifiers_, options_.dialect,
                                        diagnostics_, arena_, areChecked ? Use::Program : Use::Fragment);
  return true;
}

const syntax::Stmt* Compilation::nextItem() {
  if (parser_) return parser_->next();
  return nextReadItem_ < readItems_.size() ? readItems_[nextReadItem_++] : nullptr;
}

std::vector<const syntax::Stmt*> Compilation::parse() {
  std::vector<const syntax::Stmt*> items;
  startItems(false);
  while (const syntax::Stmt* item = nextItem()) items.push_back(item);
  finish();
  return items;
}

Sema& Compilation::sema() {
  if (!sema_) {
    sema_ = std::make_unique<Sema>(options_.model, options_.dialect, identifiers_, diagnostics_, arena_);
    sema_->options = options_.semaOptions;
  }
  return *sema_;
}

bool Compilation::check(const Consumer& consume, const Consumer& consumeRest) {
  // A run ends with a document of its own.
  if (!options_.run) diagnostics_.promiseDocument();
  if (!startItems(true)) {
    finish();
    return false;
  }
  Sema& checker = sema();
  lint_ = makeCallLint(checker);
  checker.callObserver = lint_.get();
  const auto deliver = [this](const TopLevel& checked, const Consumer& consumer) {
    if (diagnostics_.errorCount() > 0) return;
    if (!options_.debugFlags.empty()) reportExpressions(*this, checked);
    consumer(checked);
  };
  for (Arena::Mark mark = arena_.mark(); const syntax::Stmt* item = nextItem(); mark = arena_.mark()) {
    // A pragma can ask for such a warning in the middle of a file.
    if (checker.observer == nullptr && wantsLint(diagnostics_)) {
      lint_ = makeLint(checker);
      checker.observer = checker.callObserver = lint_.get();
    }
    const TopLevel checked = checker.check(*item);
    deliver(checked, consume);
    diagnostics_.flush();
    if (!checked.isRetained) arena_.release(mark);
  }
  deliver(checker.finish(), consumeRest ? consumeRest : consume);
  finish();
  return true;
}

void Compilation::finish() {
  diagnostics_.flush();
  if (diagnostics_.errorCount() > 0) throw Abandoned();
  if (!std::exchange(isFinished_, true)) reportTables(*this);
}

void Compilation::report(std::string_view text) {
  diagnostics_.flush();
  if (printer_) {
    printer_(text);
  } else {
    std::fwrite(text.data(), 1, text.size(), stderr);
  }
}

}  // namespace cem
