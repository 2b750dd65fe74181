#include "frontend/scexp/name_supply.h"

#include <algorithm>
#include <cctype>

namespace cem::scexp {

using namespace sexp;

void NameSupply::avoid(Sexp form) {
  if (kindOf(form) == Kind::Vector) form = contents(form);
  for (const Sexp element : Elements(form)) avoid(element);
  // Only a name that ends in a digit can be one of ours.
  if (isSymbol(form) && !chars(form).empty() &&
      std::isdigit(static_cast<unsigned char>(chars(form).back())) != 0)
    taken_.insert(withUnderscores(chars(form)));
}

std::string NameSupply::fresh(std::string_view stem) {
  const std::string prefix = withUnderscores(stem) + '_';
  for (;;) {
    std::string name = prefix + std::to_string(++counts_[prefix]);
    if (!taken_.contains(name)) return name;
  }
}

std::string withUnderscores(std::string_view name) {
  std::string result(name);
  if (!result.empty()) std::replace(result.begin() + 1, result.end(), '-', '_');
  return result;
}

}  // namespace cem::scexp
