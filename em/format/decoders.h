#pragma once

// The two forms of a module, for readModule.

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "em/module.h"

namespace cem::em {

/// Thrown for input that is not EM.
struct MalformedInput {
  std::size_t offset = 0;
  std::string reason;
};

/// Collects the lines that a decoder finds, each with its offset in the input.
class ModuleBuilder {
 public:
  void add(const Line& line, std::size_t offset);
  void addInstruction(Opcode opcode, const Operand& operand, std::size_t offset);
  /// Takes the sizes from `mes 2`, and carries out `exc`.
  void addPseudo(Opcode opcode, std::span<Operand> arguments, std::size_t offset);

  /// A constant with its type: `kind` is Signed, Unsigned or Float.
  Operand typedConstant(OperandKind kind, std::string_view digits, std::int64_t size, std::size_t offset);
  static Operand label(std::int64_t number, std::size_t offset);
  /// `kind` is Data or Procedure.
  Operand symbol(OperandKind kind, std::string_view name, std::size_t offset);

  Module module;
  std::vector<std::size_t> offsets;  ///< By line.

 private:
  void exchange(std::span<const Operand> counts, std::size_t offset);
};

void decodeText(std::string_view text, ModuleBuilder& builder);
void decodeCompact(std::string_view bytes, ModuleBuilder& builder);

}  // namespace cem::em
