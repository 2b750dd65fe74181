#pragma once

#include <map>
#include <tuple>

#include "em/lower/names.h"

namespace cem::lower {

/// Constants of the other formats are given by their bits, since not every reader of EM can round to them.
constexpr bool hasTextInEm(FloatFormat format) { return format < FloatFormat::Half; }

/// Emits static objects, string literals and the constants that no instruction can hold.
class DataEmitter {
 public:
  DataEmitter(Unit& unit, Names& names) : unit_(unit), names_(names) {}

  /// The initialiser may be null.
  void define(SymbolId name, const Symbol& object, const Initializer* initializer);

  /// Of a static object or a function. An object without linkage is emitted at its first use.
  SymbolId labelOf(const Symbol& symbol) {
    return symbol.linkage != Linkage::None ? names_.ofEntity(symbol) : labelOfLocal(symbol);
  }
  SymbolId labelOfString(const StringExpr& string);
  SymbolId labelOfFileName(std::string_view name);
  SymbolId labelOfInteger(Wide value, std::uint32_t size);
  SymbolId labelOfFloat(long double value, std::uint32_t size);
  /// The descriptor for an `rck`.
  SymbolId labelOfRange(Wide least, Wide greatest, std::uint32_t size);

 private:
  class Block;

  SymbolId labelOfLocal(const Symbol& object);
  void emitObject(SymbolId name, const Symbol& object, const Initializer* initializer, std::uint64_t size);
  void addValue(Block& block, const InitialValue& item);

  Unit& unit_;
  Names& names_;
  std::map<std::tuple<bool, std::uint32_t, Wide>, SymbolId> constants_;  ///< By being a float, size and bits.
  std::map<std::tuple<Wide, Wide, std::uint32_t>, SymbolId> ranges_;
  std::map<std::string, SymbolId, std::less<>> fileNames_;
};

/// An integer as an argument of `con` or `rom`.
Operand integerOperand(std::int64_t value, std::uint32_t size, bool isSigned, const DataModel& model);

/// Splits data into lines of a length that people can read.
template <class Action>
void forEachDataLine(std::span<const Operand> operands, Action action) {
  constexpr std::size_t operandsPerLine = 12;
  for (std::size_t done = 0; done < operands.size(); done += operandsPerLine) {
    action(operands.subspan(done, std::min(operandsPerLine, operands.size() - done)));
  }
}

}  // namespace cem::lower
