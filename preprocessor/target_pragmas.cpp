// `#pragma GCC target` gives the functions that follow it a `target` attribute, and defines the macros of its
// features. The parser runs ahead of sema, so each change is recorded with its place in the order of reading.

#include "preprocessor/lexer.h"
#include "preprocessor/macro_table.h"
#include "preprocessor/pragmas.h"
#include "preprocessor/token_text.h"

namespace cem {

/// 'target' '('? string-literal (',' string-literal)* ')'? | 'push_options' | 'pop_options' | 'reset_options'
bool Pragmas::runTargetPragma() {
  if (accept("push_options")) {
    savedTargets_.push_back(target_);
  } else if (accept("pop_options")) {
    if (savedTargets_.empty()) {
      ignore("no '#pragma GCC push_options' matches this one");
      return true;
    }
    changeTarget(savedTargets_.back());
    savedTargets_.pop_back();
  } else if (accept("reset_options")) {
    changeTarget("");
  } else if (accept("target")) {
    std::string features = target_;
    for (const Token& token : rest_) {
      if (token.is(Tok::String)) features.append(unquoteText(token.text())).append(",");
    }
    features == target_ ? ignore("expected the features as a string") : changeTarget(features);
  } else {
    return false;
  }
  return true;
}

void Pragmas::changeTarget(const std::string& features) {
  if (features == target_) return;
  target_ = features;
  const PreprocessorOptions& options = environment_.options;
  if (options.functionOptions != nullptr)
    options.functionOptions->targets.push_back({environment_.sources.readingOrder(location_), features});

  for (Identifier* name : std::exchange(targetMacros_, {})) name->macro = nullptr;
  if (!options.macrosOfTarget) return;
  for (const std::string& macro : options.macrosOfTarget(features)) {
    if (environment_.identifiers.intern(macro)->macro != nullptr) continue;
    const SourceFile& file = environment_.sources.addText("<built-in>", macro + " 1\n");
    const Token name = Lexer(environment_, file.text, file.start).next();
    macros_.define(name, " 1", file, true);
    targetMacros_.push_back(name.identifier);
  }
}

}  // namespace cem
