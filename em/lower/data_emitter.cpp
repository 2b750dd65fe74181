// Turns initialisers into `con`, `rom` and `bss`. An initialiser is a list of values at offsets; the gaps
// between them become zeros. What EM has no constant for, such as a NaN or a misaligned number, is written
// as its bytes.

#include "em/lower/data_emitter.h"

#include <algorithm>

#include <charconv>
#include <cmath>
#include <numeric>

#include "em/lower/check_marks.h"
#include "em/lower/field_bytes.h"
#include "sema/constants/folding.h"
#include "sema/model/float_bits.h"

namespace cem::lower {
namespace {

/// ACK's tools have a limit on the length of a string.
constexpr std::size_t bytesPerString = 200;
constexpr std::uint32_t widestInteger = 8;

Wide storedBits(long double value, std::uint32_t size, const DataModel& model) {
  return static_cast<Wide>(bitsOfFloat(value, floatFormatOf(size, model.machine())));
}

bool isAllZero(const InitialValue& item) {
  const Expr* value = item.value;
  if (value->is(ExprKind::String)) return value->as<StringExpr>().units.empty();
  return value->isConstant() && value->isZero() &&
         !(value->is(ExprKind::Floating) && std::signbit(value->floating()));
}

}  // namespace

Operand integerOperand(std::int64_t value, std::uint32_t size, bool isSigned, const DataModel& model) {
  const auto number = static_cast<std::int64_t>(truncated(value, size * 8, isSigned));
  const bool isPlainWord =
      size == model.wordSize() && number == truncated(value, std::min(size * 8, 32U), true);
  if (isPlainWord) return Operand::integer(number);
  return {isSigned ? OperandKind::Signed : OperandKind::Unsigned, static_cast<std::uint8_t>(size), 0, number};
}

/// The contents of one data label, in order of offset. Numbers stay whole where EM lets them, so that the
/// back end chooses their byte order.
class DataEmitter::Block {
 public:
  explicit Block(Unit& unit, std::size_t valueCount = 0) : unit_(unit) { operands_.reserve(valueCount); }

  void addInteger(std::uint64_t offset, Wide value, std::uint32_t size, bool isSigned) {
    if (size <= widestInteger && isAligned(offset, size)) {
      add(offset, size, integerOperand(static_cast<std::int64_t>(value), size, isSigned, unit_.model));
      return;
    }
    // The 80386 keeps a `long double` in three words.
    const std::uint32_t part = isAligned(offset, size) ? std::gcd(size, widestInteger) : 1;
    const std::uint32_t piece = std::max(part, reversedPiece(unit_.model.byteOrder(), size));
    for (std::uint32_t done = 0; done < size; done += part) {
      const std::uint32_t lowBytes = size - piece - (done / piece * piece) + (done % piece);
      addInteger(offset + done, value >> (lowBytes * 8), part, false);
    }
  }

  void addFloat(std::uint64_t offset, long double value, std::uint32_t size) {
    if (!std::isfinite(value) || !isAligned(offset, size) || !std::has_single_bit(size))
      return addInteger(offset, storedBits(value, size, unit_.model), size, false);
    std::array<char, 48> digits{};
    char* end = size <= sizeof(double)
                    ? std::to_chars(digits.begin(), digits.end(), static_cast<double>(value)).ptr
                    : std::to_chars(digits.begin(), digits.end(), value).ptr;
    add(offset, size, unit_.module.floating({digits.data(), end}, static_cast<std::uint8_t>(size)));
  }

  void addAddress(std::uint64_t offset, const Operand& address) {
    isPacked_ = isPacked_ || !isAligned(offset, unit_.model.pointer.size);
    add(offset, unit_.model.pointer.size, address);
  }

  void addString(std::uint64_t offset, const StringExpr& string, std::uint64_t length) {
    const auto size = static_cast<std::uint32_t>(string.type->base->size);
    length = std::min(length, string.type->length);
    if (size > 1) {
      for (std::uint64_t index = 0; index < length; ++index)
        addInteger(offset + (index * size), string.at(index), size, false);
      return;
    }
    zeroUpTo(offset);
    bytes_.append(string.units.substr(0, length));
    end_ += std::min<std::uint64_t>(length, string.units.size());
  }

  /// Bit-fields that share a unit are gathered first. Outside a word unit they share bytes.
  void addBitField(std::uint64_t offset, const Member& field, Wide value) {
    const auto bits = static_cast<UnsignedWide>(value & lowMask(field.bitWidth));
    if (field.isInWordUnit) return addBits(offset, field.unitSize, static_cast<Wide>(bits << field.bitShift));
    for (const FieldByte& byte : bytesOfField(field, unit_.model)) {
      addBits(offset + byte.offset, 1,
              static_cast<Wide>(byte.position < 0 ? bits << -byte.position : bits >> byte.position));
    }
  }

  void emit(SymbolId name, Opcode pseudo, std::uint64_t size) {
    zeroUpTo(std::max<std::uint64_t>(size, 1));
    flushBytes();
    unit_.add(dataLabelLine(name));
    if (isPacked_) unit_.add(unit_.message(mes::PackedData{}));
    forEachDataLine(operands_,
                    [&](std::span<const Operand> line) { unit_.add(unit_.module.pseudo(pseudo, line)); });
  }

 private:
  [[nodiscard]] bool isAligned(std::uint64_t offset, std::uint32_t size) const {
    return offset % std::min(size, unit_.model.wordSize()) == 0;
  }

  void add(std::uint64_t offset, std::uint32_t size, const Operand& operand) {
    zeroUpTo(offset);
    flushBytes();
    operands_.push_back(operand);
    end_ += size;
  }

  void addBits(std::uint64_t offset, std::uint32_t size, Wide bits) {
    if (offset != bitsOffset_) flushBits();
    bitsOffset_ = offset;
    bitsSize_ = size;
    bits_ |= bits;
  }

  void flushBits() {
    if (bitsSize_ != 0) addInteger(bitsOffset_, std::exchange(bits_, 0), std::exchange(bitsSize_, 0), false);
  }

  void zeroUpTo(std::uint64_t offset) {
    flushBits();
    if (offset <= end_) return;
    std::uint64_t count = offset - std::exchange(end_, offset);
    if (count >= 2 * bytesPerString) count = addZeroStrings(count);
    bytes_.append(count, '\0');
  }

  /// EM cannot repeat a value within `con`, so a long run of zeros is one string that is named many times.
  /// Gives the number of zeros that are left over.
  std::uint64_t addZeroStrings(std::uint64_t count) {
    const std::size_t filling = (bytesPerString - (bytes_.size() % bytesPerString)) % bytesPerString;
    bytes_.append(filling, '\0');
    flushBytes();
    count -= filling;
    operands_.insert(operands_.end(), count / bytesPerString,
                     unit_.module.string(std::string(bytesPerString, '\0')));
    return count % bytesPerString;
  }

  void flushBytes() {
    for (std::size_t done = 0; done < bytes_.size(); done += bytesPerString) {
      operands_.push_back(unit_.module.string(std::string_view(bytes_).substr(done, bytesPerString)));
    }
    bytes_.clear();
  }

  Unit& unit_;
  std::vector<Operand> operands_;
  std::string bytes_;  ///< Characters and zeros after the last operand.
  std::uint64_t end_ = 0;
  bool isPacked_ = false;
  Wide bits_ = 0;
  std::uint64_t bitsOffset_ = 0;
  std::uint32_t bitsSize_ = 0;
};

void DataEmitter::addValue(Block& block, const InitialValue& item) {
  const Expr* value = item.value;
  const auto size = static_cast<std::uint32_t>(item.type->size);
  if (value->is(ExprKind::String))
    return block.addString(item.offset, value->as<StringExpr>(), item.type->length);
  if (const FloatFormat format = value->type->floatFormat;
      value->is(ExprKind::Floating) && !hasTextInEm(format))
    return block.addInteger(item.offset, static_cast<Wide>(bitsOfFloat(value->exactFloating(), format)), size,
                            false);
  if (value->is(ExprKind::Floating)) return block.addFloat(item.offset, value->floating(), size);
  if (item.bitField != nullptr) return block.addBitField(item.offset, *item.bitField, value->integer());
  if (value->is(ExprKind::Integer))
    return block.addInteger(item.offset, value->integer(), size, item.type->isSigned);

  const auto [base, offset] = constantAddress(value).value_or(ConstantAddress{});
  if (base == nullptr) return block.addInteger(item.offset, offset, size, false);
  if (base->is(ExprKind::String))
    return block.addAddress(item.offset, Operand::data(labelOfString(base->as<StringExpr>()), offset));
  const SymbolId name = labelOf(*base->symbol());
  if (!base->type->isFunction()) return block.addAddress(item.offset, Operand::data(name, offset));
  if (offset != 0)
    unit_.sema.diagnostics.error(value->range,
                                 "EM cannot add an offset to the address of a function in an initializer");
  block.addAddress(item.offset, Operand::procedure(name));
}

void DataEmitter::define(SymbolId name, const Symbol& object, const Initializer* initializer) {
  const std::uint64_t size = initializer != nullptr ? initializer->size : object.type->size;
  emitObject(name, object, initializer, size);
  // Programs walk from one object of a section to the next.
  if (unit_.options.checks && (object.values == nullptr || object.values->section.empty()))
    markStaticObject(unit_, name, size, object.text(), object.location);
}

void DataEmitter::emitObject(SymbolId name, const Symbol& object, const Initializer* initializer,
                             std::uint64_t size) {
  constexpr std::uint64_t mostReadOnlyZeros = 4096;
  const bool isReadOnly = object.type->isConst() && !object.type->isVolatile();
  if (initializer == nullptr ||
      (std::ranges::all_of(initializer->values, isAllZero) && (!isReadOnly || size > mostReadOnlyZeros))) {
    const auto bytes = static_cast<std::int64_t>(unit_.model.roundToWords(std::max<std::uint64_t>(size, 1)));
    unit_.add(dataLabelLine(name));
    unit_.add(unit_.module.pseudo(Opcode::Bss,
                                  {Operand::integer(bytes), Operand::integer(0), Operand::integer(1)}));
    return;
  }
  Block block(unit_, initializer->values.size());
  for (const InitialValue& item : initializer->values) addValue(block, item);
  block.emit(name, isReadOnly ? Opcode::Rom : Opcode::Con, size);
}

SymbolId DataEmitter::labelOfLocal(const Symbol& object) {
  if (object.loweringIndex != 0) return object.loweringIndex - 1;
  const SymbolId name = names_.declareLocal(object);
  define(name, object, object.initializer);
  return name;
}

SymbolId DataEmitter::labelOfString(const StringExpr& string) {
  const SymbolId name = unit_.module.newDataLabel();
  Block block(unit_);
  block.addString(0, string, string.type->length);
  // Old programs write into their string literals.
  block.emit(name, unit_.sema.dialect.isoC ? Opcode::Rom : Opcode::Con, string.type->size);
  if (unit_.options.checks) markStaticObject(unit_, name, string.type->size, {}, string.location);
  return name;
}

SymbolId DataEmitter::labelOfFileName(std::string_view name) {
  if (const auto known = fileNames_.find(name); known != fileNames_.end()) return known->second;
  Sema& sema = unit_.sema;
  const Expr* string =
      sema.build.string(name, sema.types.arrayOf(sema.types.basic(TypeKind::Char), name.size() + 1));
  return fileNames_[std::string(name)] = labelOfString(string->as<StringExpr>());
}

SymbolId DataEmitter::labelOfInteger(Wide value, std::uint32_t size) {
  const auto [entry, isNew] = constants_.try_emplace({false, size, value});
  if (isNew) {
    Block block(unit_);
    block.addInteger(0, value, size, true);
    block.emit(entry->second = unit_.module.newDataLabel(), Opcode::Rom, size);
  }
  return entry->second;
}

SymbolId DataEmitter::labelOfRange(Wide least, Wide greatest, std::uint32_t size) {
  const auto [entry, isNew] = ranges_.try_emplace({least, greatest, size});
  if (isNew) {
    Block block(unit_);
    block.addInteger(0, least, size, true);
    block.addInteger(size, greatest, size, true);
    block.emit(entry->second = unit_.module.newDataLabel(), Opcode::Rom, std::uint64_t{2} * size);
  }
  return entry->second;
}

SymbolId DataEmitter::labelOfFloat(long double value, std::uint32_t size) {
  const auto [entry, isNew] = constants_.try_emplace({true, size, storedBits(value, size, unit_.model)});
  if (isNew) {
    Block block(unit_);
    block.addFloat(0, value, size);
    block.emit(entry->second = unit_.module.newDataLabel(), Opcode::Rom, size);
  }
  return entry->second;
}

}  // namespace cem::lower
