#include "targets/llvm/signature.h"

#include <fmt/core.h>

#include <bit>
#include <charconv>

#include "utils/support/error.h"

namespace cem::native {
namespace {

class SignatureParser {
 public:
  SignatureParser(std::string_view text, std::uint64_t pointerSize)
      : text_(text), rest_(text), pointerSize_(pointerSize) {}

  /// signature = type "(" [item {"," item}] ")"
  Signature parseSignature() {
    Signature signature;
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
    if (accept("...")) {
      signature.isVariadic = true;
      return;
    }
    signature.arguments.push_back(parseType());
    if (!signature.isVariadic) ++signature.fixedCount;
  }

  ValueType parseType() { return accept("{") ? parseRecord() : parseArithmetic(); }

  /// "p" | "b" | "i" SIZE | "u" SIZE | "f" SIZE | "c" SIZE
  ValueType parseArithmetic() {
    const auto scalar = [](ValueKind kind, std::uint64_t size) { return ValueType{kind, size, size}; };
    if (accept("p")) return scalar(ValueKind::Pointer, pointerSize_);
    if (accept("b")) return scalar(ValueKind::Unsigned, 1);
    if (accept("i")) return scalar(ValueKind::Signed, parsePowerOfTwo());
    if (accept("u")) return scalar(ValueKind::Unsigned, parsePowerOfTwo());
    if (accept("f")) return scalar(ValueKind::Float, parsePowerOfTwo());
    expect("c");
    const std::uint64_t part = parsePowerOfTwo();
    return {
        ValueKind::Complex, 2 * part, part, {{ValueKind::Float, part, 0}, {ValueKind::Float, part, part}}};
  }

  /// record = "{" SIZE "." ALIGNMENT {"," type "@" OFFSET} "}"
  ValueType parseRecord() {
    ValueType record{ValueKind::Record, parseNumber()};
    expect(".");
    record.alignment = parsePowerOfTwo();
    while (accept(",")) {
      ValueType member = parseArithmetic();
      expect("@");
      const std::uint64_t offset = parseNumber();
      require(offset + member.size <= record.size);
      if (!member.isAggregate()) member.leaves = {{member.kind, member.size, 0}};
      for (const Leaf& leaf : member.leaves) {
        record.leaves.push_back({leaf.kind, leaf.size, offset + leaf.offset});
      }
    }
    expect("}");
    return record;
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

}  // namespace cem::native
