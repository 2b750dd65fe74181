#include "em/module.h"

#include <algorithm>
#include <charconv>

namespace cem::em {

SymbolId Module::procedureNamed(std::string_view name) {
  return symbolNamed(procedures_, name, {.name = name, .isProcedure = true});
}

SymbolId Module::dataNamed(std::string_view name) {
  if (name.starts_with('.')) {
    std::uint32_t number = 0;
    const char* end = name.data() + name.size();
    const auto [stop, fault] = std::from_chars(name.data() + 1, end, number);
    if (fault == std::errc{} && stop == end) {
      lastDataNumber_ = std::max(lastDataNumber_, number);
      return symbolNamed(data_, "." + std::to_string(number), {.name = {}, .number = number});
    }
  }
  return symbolNamed(data_, name, {.name = name});
}

SymbolId Module::newDataLabel() {
  symbols_.push_back({.name = {}, .number = ++lastDataNumber_});
  return static_cast<SymbolId>(symbols_.size() - 1);
}

std::string Module::spelling(SymbolId id) const {
  const Symbol& named = symbols_[id];
  return named.name.empty() ? "." + std::to_string(named.number) : std::string(named.name);
}

SymbolId Module::symbolNamed(NameTable& table, std::string_view spelling, Symbol symbol) {
  const auto [kept, id] = table.enter(spelling, static_cast<SymbolId>(symbols_.size()), names_);
  if (id != symbols_.size()) return id;
  if (!symbol.name.empty()) symbol.name = kept;
  symbols_.push_back(symbol);
  return id;
}

}  // namespace cem::em
