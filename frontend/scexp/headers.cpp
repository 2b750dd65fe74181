#include "frontend/scexp/headers.h"

#include <cassert>

#include "frontend/ast/c_printer.h"
#include "frontend/c/parser.h"
#include "sema/sema.h"

namespace cem::scexp {

using syntax::CParser;

Headers::Headers(std::string includer, PreprocessorOptions options, SourceManager& sources,
                 IdentifierTable& identifiers, Arena& arena)
    : includer_(std::move(includer)),
      options_(std::move(options)),
      sources_(sources),
      identifiers_(identifiers),
      arena_(arena),
      diagnostics_(sources_, [](std::string_view /*message*/) {}) {
  diagnostics_.setErrorLimit(0);
}

std::vector<const syntax::Stmt*> Headers::include(std::string_view directive) {
  expansions_.clear();
  std::vector<const syntax::Stmt*> items;
  try {
    CParser parser(preprocess(directive), identifiers_, options_.dialect, diagnostics_, arena_);
    while (const syntax::Stmt* item = parser.next()) items.push_back(item);
  } catch (const Abandoned&) {
    diagnostics_.flush();
  }
  unchecked_.insert(unchecked_.end(), items.begin(), items.end());
  return items;
}

Sema& Headers::checked(const DataModel& model) {
  if (sema_ == nullptr)
    sema_ = std::make_shared<Sema>(model, options_.dialect, identifiers_, diagnostics_, arena_);
  assert(sema_->model == model);
  for (const syntax::Stmt* item : std::exchange(unchecked_, {})) {
    // Only types and constants are asked for, and a function's body declares none that outlive it.
    if (item->kind != syntax::Kind::FunctionDefinition) sema_->check(*item);
  }
  return *sema_;
}

const syntax::Expr* Headers::expand(const syntax::Expr& expression) {
  const auto [entry, isNew] = expansions_.try_emplace(ast::toC(expression));
  if (isNew) entry->second = parseExpression(entry->first);
  return entry->second;
}

void Headers::addTypedefName(Identifier& name) {
  name.isTypedefName = true;
  expansions_.clear();
}

const syntax::Expr* Headers::parseExpression(std::string_view text) {
  const unsigned errorsBefore = diagnostics_.errorCount();
  try {
    CParser parser(preprocess(text), identifiers_, options_.dialect, diagnostics_, arena_,
                   CParser::Input::Fragment);
    const syntax::Expr* expansion = parser.loneExpression();
    return diagnostics_.errorCount() == errorsBefore ? expansion : nullptr;
  } catch (const Abandoned&) {
    return nullptr;
  }
}

Preprocessor& Headers::preprocess(std::string_view text) {
  preprocessors_.push_back(std::make_unique<Preprocessor>(sources_.addText(includer_, text), options_,
                                                          sources_, identifiers_, diagnostics_));
  // The macros stay with the identifiers, and so are defined once only.
  options_.predefines.clear();
  options_.macros.clear();
  options_.forcedIncludes.clear();
  return *preprocessors_.back();
}

}  // namespace cem::scexp
