// Conversions. An integer narrower than the word takes a word on the stack, in which only its low bytes
// count.
#include <algorithm>

#include "targets/interpreter/translator/translator.h"
#include "targets/runtime/monitor/memory_view.h"

namespace cem::interpreter {
namespace {

enum class Number : std::uint8_t { Signed, Unsigned, Real };

struct ConversionRow {
  em::Opcode opcode;
  Number from;
  Number to;
};

constexpr std::array conversionRows{
    ConversionRow{em::Opcode::Cii, Number::Signed, Number::Signed},
    ConversionRow{em::Opcode::Ciu, Number::Signed, Number::Unsigned},
    ConversionRow{em::Opcode::Cif, Number::Signed, Number::Real},
    ConversionRow{em::Opcode::Cui, Number::Unsigned, Number::Signed},
    ConversionRow{em::Opcode::Cuu, Number::Unsigned, Number::Unsigned},
    ConversionRow{em::Opcode::Cuf, Number::Unsigned, Number::Real},
    ConversionRow{em::Opcode::Cfi, Number::Real, Number::Signed},
    ConversionRow{em::Opcode::Cfu, Number::Real, Number::Unsigned},
    ConversionRow{em::Opcode::Cff, Number::Real, Number::Real},
};

std::optional<Type> typeOf(Number number, std::int64_t size) {
  if (number == Number::Real) {
    if (size == sizeof(float)) return Type::F32;
    return size == sizeof(double) ? std::optional(Type::F64) : std::nullopt;
  }
  if (size != 1 && !isScalarSize(size)) return std::nullopt;
  return number == Number::Signed ? signedOfSize(size) : unsignedOfSize(size);
}

}  // namespace

void Translator::convert(em::Opcode opcode, std::int64_t from, std::int64_t to) {
  const ConversionRow& row = *std::ranges::find(conversionRows, opcode, &ConversionRow::opcode);
  const std::int64_t fromOnStack = std::max(from, word_);
  const std::int64_t toOnStack = std::max(to, word_);
  const auto source = typeOf(row.from, row.from == Number::Real ? from : fromOnStack);
  const auto target = typeOf(row.to, row.to == Number::Real ? to : toOnStack);
  if (!source || !target || !typeOf(row.from, from) || !typeOf(row.to, to)) {
    refuse(Trap::IllegalSize);
    return;
  }
  code_.site().size = static_cast<std::uint8_t>(to);
  stack_.shape({fromOnStack});

  const bool fromSigned = row.from == Number::Signed;
  if (row.from == Number::Real || row.to == Number::Real) {
    if (row.from != Number::Real) resize(from, fromOnStack, fromSigned);
    convertTop(*source, *target);
    if (traits_.checks.has(CheckRule::FloatConversion) && row.to != Number::Real && to < word_)
      checkNarrow(*target, to, row.to == Number::Signed);
  } else if (to >= from) {
    resize(from, toOnStack, fromSigned);
    return;
  } else if (row.to == Number::Signed && !traits_.isFromCem && !traits_.isChecked) {
    resize(from, fromOnStack, fromSigned);
    checkNarrow(*source, to, true);
  }
  if (row.to == Number::Real) return;
  if (row.from != Number::Real) resize(fromOnStack, toOnStack, false);
  resize(to, toOnStack, row.to == Number::Signed);
}

/// Holds the word on the stack to the range of a narrower integer.
void Translator::checkNarrow(Type type, std::int64_t size, bool isSigned) {
  const std::int64_t count = std::int64_t{1} << (size * bitsInByte);
  const std::int64_t lowest = isSigned ? -count / 2 : 0;
  const std::int64_t highest = lowest + count - 1;
  // An operation has no room for a bound beyond this, as that of a 4-byte `unsigned short`.
  if (highest <= INT32_MAX) checkRange(type, lowest, highest);
}

/// Makes an integer whose low `from` bytes count into one of `to` bytes, which are whole words.
void Translator::resize(std::int64_t from, std::int64_t to, bool isSigned) {
  stack_.shape({std::max(from, word_)});
  if (to <= from) {
    stack_.push(stack_.pop().truncated(to));
  } else if (stack_.at(0).isConstant()) {
    const std::int64_t bits = stack_.pop().offset;
    stack_.push(
        Value::constant(to, isSigned ? signedValue(bits, from) : std::int64_t(unsignedValue(bits, from))));
  } else {
    convertTop(isSigned ? signedOfSize(from) : unsignedOfSize(from), unsignedOfSize(to));
  }
}

void Translator::convertTop(Type from, Type to) {
  if (from == to) return;
  stack_.makeSlot(0);
  const Value source = stack_.pop();
  code_.emitConversion(from, to, stack_.pushResult(stackSizeOf(to)), source);
}

}  // namespace cem::interpreter
