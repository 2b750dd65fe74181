#pragma once

#include <memory>
#include <string>
#include <unordered_map>
#include <vector>

#include "preprocessor/preprocessor.h"
#include "sema/syntax/syntax.h"
#include "utils/support/diagnostics.h"
#include "utils/support/source_manager.h"

namespace cem {
class Sema;
struct DataModel;
}  // namespace cem

namespace cem::scexp {

/// Reads the C headers that a scexp file includes, only to learn the types of their names. It reports
/// nothing: a missing header is no reason not to write the C that includes it.
class Headers {
 public:
  /// Enters C's keywords, and later the headers' macros, in `identifiers`. `includer` is the file's path.
  Headers(std::string includer, PreprocessorOptions options, SourceManager& sources,
          IdentifierTable& identifiers, Arena& arena);

  /// The declarations that an `#include` line brings.
  std::vector<const syntax::Stmt*> include(std::string_view directive);
  /// The expression with the headers' macros expanded. Null if the result is no expression.
  const syntax::Expr* expand(const syntax::Expr& expression);
  /// Tells the parser of those expansions about a type that the program has named.
  void addTypedefName(Identifier& name);
  /// A sema that has checked all that was included so far. `model` must be the same in each call.
  Sema& checked(const DataModel& model);

 private:
  const syntax::Expr* parseExpression(std::string_view text);
  Preprocessor& preprocess(std::string_view text);

  std::string includer_;
  PreprocessorOptions options_;
  SourceManager& sources_;
  IdentifierTable& identifiers_;
  Arena& arena_;
  Diagnostics diagnostics_;
  std::vector<std::unique_ptr<Preprocessor>> preprocessors_;  ///< Each owns the macros that it has read.
  std::unordered_map<std::string, const syntax::Expr*> expansions_;  ///< Each has cost a preprocessor.
  std::shared_ptr<Sema> sema_;                                       ///< Made on first use.
  std::vector<const syntax::Stmt*> unchecked_;
};

}  // namespace cem::scexp
