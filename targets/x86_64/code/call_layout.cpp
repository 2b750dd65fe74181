#include "targets/x86_64/code/call_layout.h"

#include "targets/x86_64/object/object.h"

namespace cem::x86_64 {
namespace {

using em::ValueKind;
using system_v::Eightbytes;
using system_v::RegisterKind;

void requireKnown(ValueKind kind, std::uint64_t size) {
  const bool isInteger = kind == ValueKind::Signed || kind == ValueKind::Unsigned ||
                         kind == ValueKind::Bool || kind == ValueKind::Pointer;
  const bool isKnown =
      (isInteger || (kind == ValueKind::Float && size >= sizeof(float))) && size <= system_v::vectorBytes;
  if (!isKnown) decline("an argument or a result of an unusual type");
}

Passing measure(const em::ValueType& type) {
  constexpr std::uint64_t greatestArgument = std::uint64_t{1} << 24;
  if (type.kind == ValueKind::Void) return {};
  if (type.kind != ValueKind::Record && type.kind != ValueKind::Complex) requireKnown(type.kind, type.size);
  for (const em::Leaf& leaf : type.leaves) {
    if (leaf.lanes != 0) decline("vectors");
    requireKnown(leaf.kind, leaf.size);
  }
  if (type.isPadding || type.alignment > stackAlignment || type.size > greatestArgument)
    decline("a struct that is passed by value, and is huge, overaligned or only padding");
  return {.size = static_cast<std::uint32_t>(roundUp(type.size, wordSize)),
          .typeSize = static_cast<std::uint32_t>(type.size),
          .alignment = static_cast<std::uint32_t>(std::max(type.alignment, system_v::eightbyte)),
          .isSigned = type.kind == ValueKind::Signed,
          .isAggregate = type.isAggregate()};
}

/// Gives each eightbyte the next register of its kind.
void chooseRegisters(Passing& passing, const Eightbytes& kinds, std::span<const Register> general,
                     unsigned vector) {
  auto next = general.begin();
  for (std::size_t index = 0; index < kinds.size(); ++index) {
    if (kinds[index] == RegisterKind::General) passing.registers[index] = *next++;
    if (kinds[index] == RegisterKind::Vector) passing.registers[index] = vectorArgument(vector++);
  }
}

Passing passResult(const em::ValueType& type) {
  Passing passing = measure(type);
  const Eightbytes kinds = system_v::classifyResult(type);
  passing.isInMemory = kinds == system_v::inMemory;
  if (kinds[0] == RegisterKind::X87)
    passing.extendedCount = static_cast<std::uint8_t>(type.size / system_v::vectorBytes);
  chooseRegisters(passing, kinds, std::array{Rax, Rdx}, 0);
  return passing;
}

CallLayout layOut(const em::Signature& signature) {
  if (signature.hasMicrosoftAbi) decline("'ms_abi'");
  CallLayout layout;
  layout.result = passResult(signature.result);
  layout.resultAsArgument = system_v::classifyArgument(signature.result);
  layout.operandBytes = layout.result.isAggregate ? pointerSize : 0;
  layout.isVariadic = signature.isVariadic;
  system_v::ArgumentRegisters registers(signature.result);
  for (const em::ValueType& type : signature.arguments) {
    Passing& passing = layout.arguments.emplace_back(measure(type));
    const system_v::ArgumentRegisters before = registers;
    const Eightbytes kinds = system_v::classifyArgument(type);
    if (registers.take(kinds)) {
      chooseRegisters(passing, kinds, std::span(generalArguments).subspan(before.generalTaken),
                      before.vectorTaken);
    } else {
      passing.isInMemory = true;
      passing.stackOffset = static_cast<std::uint32_t>(roundUp(layout.stackBytes, passing.alignment));
      layout.stackBytes =
          static_cast<std::uint32_t>(roundUp(passing.stackOffset + passing.size, system_v::eightbyte));
    }
    layout.operandBytes += passing.size;
    if (layout.stackBytes > std::uint32_t{1} << 30) decline("a gigabyte of arguments");
  }
  layout.generalCount = registers.generalTaken;
  layout.vectorCount = registers.vectorTaken;
  return layout;
}

}  // namespace

const CallLayout& CallLayouts::of(std::string_view signature) {
  const std::uint32_t number =
      numbers_.enter(signature, static_cast<std::uint32_t>(layouts_.size()), spellings_).number;
  if (number == layouts_.size()) layouts_.push_back(layOut(em::Signature::parse(signature, pointerSize)));
  return layouts_[number];
}

}  // namespace cem::x86_64
