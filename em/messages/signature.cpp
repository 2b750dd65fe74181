#include "em/messages/signature.h"

#include <fmt/core.h>

#include <bit>
#include <cassert>
#include <charconv>

#include "em/messages/mes.h"
#include "utils/support/error.h"

namespace cem::em {
namespace {

bool isInteger(const ValueType& type) {
  return type.kind == ValueKind::Signed || type.kind == ValueKind::Unsigned;
}

class SignatureParser {
 public:
  SignatureParser(std::string_view text, std::uint64_t pointerSize)
      : text_(text), rest_(text), pointerSize_(pointerSize) {}

  /// signature = ["ms:"] type "(" [item {"," item}] ")"
  Signature parseSignature() {
    Signature signature;
    signature.hasMicrosoftAbi = accept("ms:");
    if (!accept("v")) signature.result = parseType();
    expect("(");
    if (!accept(")")) {
      parseItem(signature);
      while (accept(",")) parseItem(signature);
      expect(")");
    }
    require(rest_.empty());
    return signature;
  }

 private:
  /// item = type | "..."
  void parseItem(Signature& signature) {
    if (!signature.isVariadic && accept("...")) {
      signature.isVariadic = true;
      return;
    }
    signature.arguments.push_back(parseType());
    if (!signature.isVariadic) ++signature.fixedCount;
  }

  /// type = record | arithmetic ["." ALIGNMENT]
  ValueType parseType() {
    if (accept("{")) return parseRecord();
    ValueType type = parseArithmetic();
    if (isInteger(type) && accept(".")) type.alignment = parsePowerOfTwo();
    return type;
  }

  /// "p" | "b" | "q" | "i" SIZE | "u" SIZE | "f" SIZE | "c" SIZE
  ValueType parseArithmetic() {
    if (accept("p")) return ValueType::scalar(ValueKind::Pointer, pointerSize_);
    if (accept("b")) return ValueType::scalar(ValueKind::Bool, 1);
    if (accept("q")) return ValueType::scalar(ValueKind::Quad, 16);
    if (accept("i")) return ValueType::scalar(ValueKind::Signed, parsePowerOfTwo());
    if (accept("u")) return ValueType::scalar(ValueKind::Unsigned, parsePowerOfTwo());
    if (accept("f")) return ValueType::scalar(ValueKind::Float, parseFloatSize());
    expect("c");
    return ValueType::complex(parseFloatSize());
  }

  /// record = "{" SIZE "." ALIGNMENT {"," (member | "union" | "flexible" | "empty" | "own" | "natural="
  /// ALIGNMENT)} "}"
  ValueType parseRecord() {
    ValueType record{ValueKind::Record, parseNumber()};
    expect(".");
    record.alignment = parsePowerOfTwo();
    while (accept(",")) {
      if (accept("union")) {
        record.hasUnion = true;
      } else if (accept("empty")) {
        record.isPadding = true;
      } else if (accept("own")) {
        record.isBuiltIn = true;
      } else if (accept("natural=")) {
        record.naturalAlignment = parsePowerOfTwo();
      } else if (accept("flexible")) {
        record.hasFlexibleArray = true;
      } else {
        parseMember(record);
      }
    }
    expect("}");
    return record;
  }

  /// member = type ["x" LANES] "@" OFFSET [":" WIDTH ["/" SIZE]]
  void parseMember(ValueType& record) {
    ValueType member = parseArithmetic();
    const auto lanes = static_cast<std::uint32_t>(accept("x") ? parsePowerOfTwo() : 0);
    require(lanes == 0 || (!member.isAggregate() && std::has_single_bit(member.size)));
    if (lanes != 0) member.size *= lanes;
    expect("@");
    const std::uint64_t offset = parseNumber();
    require(offset + member.size <= record.size);
    if (!member.isAggregate()) member.leaves = {{member.kind, member.size, 0}};
    for (const Leaf& leaf : member.leaves)
      record.leaves.push_back({leaf.kind, leaf.size, offset + leaf.offset});
    record.leaves.back().lanes = lanes;
    if (accept(":")) record.leaves.back().bitWidth = static_cast<std::uint32_t>(parseNumber());
    if (accept("/")) record.leaves.back().declaredSize = parsePowerOfTwo();
  }

  /// The 80386 keeps a `long double` in 12 bytes.
  std::uint64_t parseFloatSize() {
    constexpr std::uint64_t threeWords = 12;
    return accept("12") ? threeWords : parsePowerOfTwo();
  }

  std::uint64_t parsePowerOfTwo() {
    const std::uint64_t number = parseNumber();
    require(std::has_single_bit(number));
    return number;
  }

  std::uint64_t parseNumber() {
    std::uint32_t number = 0;
    const auto [end, failure] = std::from_chars(rest_.begin(), rest_.end(), number);
    require(failure == std::errc{});
    rest_ = {end, rest_.end()};
    return number;
  }

  bool accept(std::string_view token) {
    if (!rest_.starts_with(token)) return false;
    rest_.remove_prefix(token.size());
    return true;
  }
  void expect(std::string_view token) { require(accept(token)); }
  void require(bool condition) const {
    if (!condition) throw Error(fmt::format("malformed signature \"{}\"", text_));
  }

  std::string_view text_;
  std::string_view rest_;
  std::uint64_t pointerSize_;
};

}  // namespace

Signature Signature::parse(std::string_view text, std::uint64_t pointerSize) {
  return SignatureParser(text, pointerSize).parseSignature();
}

std::string Signature::text() const {
  assert(fixedCount <= arguments.size() && (isVariadic || fixedCount == arguments.size()));
  SignatureWriter writer;
  writer.start(result, hasMicrosoftAbi);
  for (const ValueType& argument : std::span(arguments).first(fixedCount)) writer.add(argument);
  if (isVariadic) writer.addEllipsis();
  for (const ValueType& argument : std::span(arguments).subspan(fixedCount)) writer.add(argument);
  return std::string(writer.finish());
}

ValueType ValueType::complex(std::uint64_t partSize) {
  return {ValueKind::Complex,
          2 * partSize,
          partSize & -partSize,
          {{ValueKind::Float, partSize, 0}, {ValueKind::Float, partSize, partSize}}};
}

void SignatureWriter::start(const ValueType& result, bool hasMicrosoftAbi) {
  text_.clear();
  if (hasMicrosoftAbi) text_ += "ms:";
  addType(result);
  text_ += '(';
}

void SignatureWriter::add(const ValueType& argument) {
  addType(argument);
  text_ += ',';
}

std::string_view SignatureWriter::finish() {
  assert(!text_.empty());
  if (text_.back() == ',') text_.pop_back();
  text_ += ')';
  return text_;
}

void SignatureWriter::addType(const ValueType& type) {
  if (type.kind != ValueKind::Record) {
    addScalar(type.kind, type.size);
    if (isInteger(type) && type.size == smallRecordBytes && type.alignment != type.size)
      addNumber('.', type.alignment);
    return;
  }
  addNumber('{', type.size);
  addNumber('.', type.alignment);
  for (const Leaf& leaf : type.leaves) {
    text_ += ',';
    addScalar(leaf.kind, leaf.size / std::max(leaf.lanes, 1U));
    if (leaf.lanes != 0) addNumber('x', leaf.lanes);
    addNumber('@', leaf.offset);
    if (leaf.bitWidth) addNumber(':', *leaf.bitWidth);
    if (leaf.declaredSize != 0) addNumber('/', leaf.declaredSize);
  }
  if (type.hasUnion) text_ += ",union";
  if (type.hasFlexibleArray) text_ += ",flexible";
  if (type.isPadding) text_ += ",empty";
  if (type.isBuiltIn) text_ += ",own";
  if (type.naturalAlignment != 0) text_ += ",natural=" + std::to_string(type.naturalAlignment);
  text_ += '}';
}

void SignatureWriter::addScalar(ValueKind kind, std::uint64_t size) {
  switch (kind) {
    case ValueKind::Void: text_ += 'v'; break;
    case ValueKind::Pointer: text_ += 'p'; break;
    case ValueKind::Bool: text_ += 'b'; break;
    case ValueKind::Quad: text_ += 'q'; break;
    case ValueKind::Signed: addNumber('i', size); break;
    case ValueKind::Unsigned: addNumber('u', size); break;
    case ValueKind::Float: addNumber('f', size); break;
    case ValueKind::Complex: addNumber('c', size / 2); break;
    case ValueKind::Record: assert(false && "a leaf is never a record"); break;
  }
}

void SignatureWriter::addNumber(char prefix, std::uint64_t number) {
  text_ += prefix;
  if (number < 10) {
    text_ += static_cast<char>('0' + number);
  } else {
    text_ += std::to_string(number);
  }
}

std::optional<Signature> signatureOf(const Module& module, const Procedure& procedure) {
  if (procedure.code.empty()) return std::nullopt;
  const auto message = mes::read<mes::Signature>(module, procedure.code.front());
  if (!message) return std::nullopt;
  return Signature::parse(message->text, module.pointerSize);
}

std::optional<Signature> signatureOfCall(const Module& module, std::span<const Line> code,
                                         std::size_t index) {
  const auto message = mes::readBefore<mes::Signature>(module, code, index);
  if (!message) return std::nullopt;
  return Signature::parse(message->text, module.pointerSize);
}

}  // namespace cem::em
