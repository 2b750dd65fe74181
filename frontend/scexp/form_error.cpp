#include "frontend/scexp/form_error.h"

namespace cem::scexp {

std::string Arity::complaint(std::string_view name, std::size_t count) const {
  std::string wanted = std::to_string(least);
  if (most == many) {
    wanted = "at least " + wanted;
  } else if (most != least) {
    wanted += fmt::format(" {} {}", most == least + 1 ? "or" : "to", most);
  }
  const bool isOne = least == 1 && (most == 1 || most == many);
  return fmt::format("'{}' takes {} argument{}, but has {}", name, wanted, isOne ? "" : "s", count);
}

}  // namespace cem::scexp
