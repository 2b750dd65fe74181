#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>

#include "frontend/sexp/cell.h"

namespace cem::scexp {

/// Makes up C names, for `gensym` and for temporaries, that the program does not use.
class NameSupply {
 public:
  /// Keeps clear of every symbol in a form.
  void avoid(sexp::Sexp form);
  /// A name such as `value_1`.
  std::string fresh(std::string_view stem);

 private:
  std::unordered_set<std::string> taken_;
  std::unordered_map<std::string, unsigned> counts_;
};

/// A symbol's name with `_` for each hyphen inside it.
std::string withUnderscores(std::string_view name);

}  // namespace cem::scexp
