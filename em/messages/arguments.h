#pragma once

#include <algorithm>
#include <span>
#include <string_view>

#include "em/module.h"

namespace cem::em::mes {

/// Walks the arguments of one `mes` line, for the readers in this folder. An argument that is missing or of
/// the wrong kind throws Error.
class Arguments {
 public:
  Arguments(const Module& module, const Line& line) : module_(module), all_(module.arguments(line)) {}

  [[nodiscard]] bool hasMore() const { return next_ < all_.size(); }
  const Operand& operand() {
    ++next_;
    require(next_ <= all_.size());
    return all_[next_ - 1];
  }
  std::int64_t integer() {
    const Operand& number = operand();
    require(number.kind == OperandKind::Integer || number.kind == OperandKind::Signed ||
            number.kind == OperandKind::Unsigned);
    return number.value;
  }
  std::int64_t count();      ///< Not negative.
  std::int64_t alignment();  ///< A power of two.
  std::string_view text();
  SymbolId symbol();

  /// Takes one of the words, and gives its index.
  std::size_t word(std::span<const std::string_view> words, std::string_view what);

  /// Blames the argument that was taken last.
  void require(bool condition) const {
    if (!condition) fail();
  }

 private:
  [[noreturn]] void fail() const;

  const Module& module_;
  std::span<const Operand> all_;
  std::size_t next_ = 1;  ///< The first is the message's number.
};

inline Operand numberOperand(Message message) { return Operand::integer(static_cast<std::int64_t>(message)); }

/// A `mes` line with these arguments, which the caller places.
template <class... Operands>
Line compose(Module& module, Message message, const Operands&... operands) {
  return module.pseudo(Opcode::Mes, {numberOperand(message), operands...});
}

}  // namespace cem::em::mes
