#include "targets/x86_64/object/data.h"

#include <cstdlib>

namespace cem::x86_64 {
namespace {

using em::OperandKind;

class DataWriter {
 public:
  DataWriter(Object& object, bool isPacked)
      : module_(object.module), pool_(object.pool), start_(pool_.bytes.size()), isPacked_(isPacked) {}

  void add(const em::Operand& value) {
    switch (value.kind) {
      case OperandKind::String: return pool_.bytes.append(module_.text(value));
      case OperandKind::Integer: return addNumber(value.value, wordSize);
      case OperandKind::Signed:
      case OperandKind::Unsigned: return addNumber(value.value, value.size);
      case OperandKind::Float: return addFloat(std::string(module_.text(value)), value.size);
      case OperandKind::Data:
      case OperandKind::Procedure:
        alignFor(pointerSize);
        return pool_.refer(pointerSize, R_X86_64_64, value.index, value.value);
      default: decline("a label in data");
    }
  }

  [[nodiscard]] std::uint32_t size() const { return pool_.bytes.size() - start_; }

 private:
  void alignFor(std::uint32_t valueSize) {
    if (!isPacked_) pool_.bytes.padTo(start_ + roundUp(size(), std::min(valueSize, wordSize)));
  }

  template <class Number>
  void addNumber(Number number, std::uint32_t valueSize) {
    if (valueSize > sizeof number) decline("a very wide constant");
    alignFor(valueSize);
    pool_.bytes.append({reinterpret_cast<const char*>(&number), valueSize});
  }

  void addFloat(const std::string& digits, std::uint32_t valueSize) {
    constexpr std::uint32_t extendedBytes = 10;
    if (valueSize == sizeof(float)) return addNumber(std::strtof(digits.c_str(), nullptr), valueSize);
    if (valueSize == sizeof(double)) return addNumber(std::strtod(digits.c_str(), nullptr), valueSize);
    if (valueSize != 16 || std::numeric_limits<long double>::digits != 64)
      decline("an unusual floating constant");
    addNumber(std::strtold(digits.c_str(), nullptr), extendedBytes);
    pool_.bytes.padTo(pool_.bytes.size() + valueSize - extendedBytes);
  }

  const em::Module& module_;
  Contents& pool_;
  std::uint32_t start_;
  bool isPacked_;
};

}  // namespace

const em::Line* defineData(Object& object, const em::Line* line, const em::Line* end) {
  const em::Module& module = object.module;
  const SymbolId name = line++->index;
  const bool isPacked = line != end && module.isMessage(*line, em::Message::PackedData);
  if (isPacked) ++line;
  if (line == end || !isStorage(line->opcode) || line->opcode == Opcode::Hol)
    decline("a data label without data");

  const Opcode pseudo = line->opcode;
  if (pseudo == Opcode::Bss) {
    const auto arguments = module.arguments(*line);
    if (arguments[1] != em::Operand::integer(0)) decline("a 'bss' that is not zero");
    object.startDefinition(name, Storage::Zeros);
    object.endDefinition(name, static_cast<std::uint64_t>(arguments[0].value));
    return line + 1;
  }
  object.startDefinition(name, pseudo == Opcode::Rom ? Storage::Constant : Storage::Variable);
  DataWriter writer(object, isPacked);
  for (; line != end && line->opcode == pseudo; ++line) {
    for (const em::Operand& value : module.arguments(*line)) writer.add(value);
  }
  object.endDefinition(name, roundUp(writer.size(), wordSize));
  return line;
}

}  // namespace cem::x86_64
