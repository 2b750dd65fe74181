// The `__cem_` procedures of docs/em-messages.md, but for the atomic ones. Each pops its arguments, the first
// on top, and pushes its result.

#include <fmt/core.h>

#include "targets/x86_64/code/translator.h"

namespace cem::x86_64 {
namespace {

using system_v::RegisterKind;

Place offsetFieldOf(const Place& list, RegisterKind kind) {
  return list.plus(kind == RegisterKind::General ? system_v::generalOffsetField
                                                 : system_v::vectorOffsetField);
}

}  // namespace

void Translator::callBuiltin(std::string_view name, const CallLayout& layout) {
  const std::uint32_t size = layout.result.size;
  if (name == "asm") decline("inline assembly");
  if (name == "vector_prefetch") return prefetch();
  if (name.starts_with("vector_")) decline("vectors");
  if (name == "va_start") return startVariableArguments();
  if (name == "va_arg") return takeVariableArgument(layout);
  if (name.starts_with("mem")) return callProcedure(object_.libraryProcedure(name), layout);
  if (name == "barrier") return stack_.beforeStore();
  if (name == "trap" || name == "unreachable") return code_.emit(Plain::Ud2);
  if (name == "frame_address" || name == "return_address") return inspectFrame(name == "return_address");
  if (name == "is_constant" || name == "object_size") {
    // No optimiser will find out more than sema has.
    for (const Passing& argument : layout.arguments) stack_.pop(argument.size);
    return stack_.push(Value::constant(name == "object_size" ? -1 : 0, size));
  }
  if (size <= pointerSize && name == "bswap") return swapBytes(layout.result);
  if (size <= pointerSize && layout.result.typeSize == size) {
    if (name == "clz" || name == "ctz") return countZeros(name == "clz" ? Binary::Bsr : Binary::Bsf, size);
    if (name == "popcount") {
      stack_.push(resized(stack_.pop(size), size, pointerSize, false));
      callLibrary("__popcountdi2", "u4(u8)");
      return stack_.push(resized(stack_.pop(wordSize), wordSize, size, false));
    }
  }
  if (!callAtomic(name, layout)) decline(fmt::format("'{}{}'", em::intrinsicPrefix, name));
}

void Translator::startVariableArguments() {
  if (!layout_->isVariadic) decline("'va_start' in a procedure without '...'");
  const Place list = stack_.popPointee();
  stack_.beforeStore();
  code_.storeImmediate(wordSize, offsetFieldOf(list, RegisterKind::General),
                       std::int64_t{layout_->generalCount} * pointerSize);
  code_.storeImmediate(wordSize, offsetFieldOf(list, RegisterKind::Vector),
                       static_cast<std::int64_t>(savedEnd(RegisterKind::General) +
                                                 (layout_->vectorCount * system_v::vectorBytes)));
  move(code_, list.plus(system_v::overflowAreaField),
       Value::address(Place::at(Rbp, argumentsDisplacement).plus(layout_->stackBytes)));
  move(code_, list.plus(system_v::saveAreaField), Value::address(saveArea_));
}

/// An argument is in the saved registers if there were enough left for all of it, and else on the stack.
void Translator::takeVariableArgument(const CallLayout& layout) {
  const Passing& type = layout.result;
  const system_v::Eightbytes& kinds = layout.resultAsArgument;
  const Place image = type.isAggregate ? stack_.popPointee() : Place();
  const Place list = stack_.popPointee();
  if (type.size == 0) return;
  stack_.beforeStore();
  const Register address = stack_.allocate();

  std::optional<Assembler::Skip> found;
  if (kinds != system_v::inMemory) {
    std::vector<Assembler::Skip> exhausted;
    for (const RegisterKind kind : {RegisterKind::General, RegisterKind::Vector}) {
      const std::uint64_t needed =
          static_cast<std::uint64_t>(std::ranges::count(kinds, kind)) * savedSize(kind);
      if (needed == 0) continue;
      code_.withImmediate(Binary::Cmp, wordSize, offsetFieldOf(list, kind),
                          static_cast<std::int64_t>(savedEnd(kind) - needed));
      exhausted.push_back(code_.skip(Condition::Above));
    }
    gatherSavedArgument(list, kinds, address);
    found = code_.skip(Condition::Always);
    for (const Assembler::Skip gap : exhausted) code_.land(gap);
  }
  const Place next = list.plus(system_v::overflowAreaField);
  code_.emit(Binary::Mov, pointerSize, address, next);
  if (type.alignment > pointerSize) {
    code_.withImmediate(Binary::Add, pointerSize, address, type.alignment - 1);
    code_.withImmediate(Binary::And, pointerSize, address, -std::int64_t{type.alignment});
  }
  move(code_, next,
       Value::address(Place::at(address, static_cast<std::int64_t>(roundUp(type.size, pointerSize)))));
  if (found) code_.land(*found);

  if (type.isAggregate) return copyBlock(code_, image, Place::at(address), type.typeSize);
  stack_.push(Value::extended(Place::at(address), type.typeSize, type.isSigned));
}

/// Copies the eightbytes to the frame, and points `address` at them.
void Translator::gatherSavedArgument(const Place& list, const system_v::Eightbytes& kinds, Register address) {
  const Value copy = stack_.newSpill(wideSize);
  for (std::uint32_t index = 0; index < kinds.size(); ++index) {
    if (kinds[index] == RegisterKind::None) continue;
    const Place offset = offsetFieldOf(list, kinds[index]);
    code_.emit(Binary::Mov, wordSize, address, offset);
    code_.withImmediate(Binary::Add, wordSize, offset, static_cast<std::int64_t>(savedSize(kinds[index])));
    code_.emit(Binary::Add, pointerSize, address, list.plus(system_v::saveAreaField));
    move(code_, copy.part(index).place, Value::in(Place::at(address), pointerSize));
  }
  code_.emit(Binary::Lea, pointerSize, address, copy.place);
}

void Translator::countZeros(Binary scan, std::uint32_t size) {
  const Register count = stack_.inTemporary(stack_.pop(size));
  code_.emit(scan, size, count, count);
  if (scan == Binary::Bsr) code_.withImmediate(Binary::Xor, size, count, (size * 8) - 1);
  stack_.push(Value::in(count, size));
}

void Translator::swapBytes(const Passing& type) {
  const Register result = stack_.inTemporary(stack_.pop(type.size));
  code_.swapBytes(type.size, result);
  if (type.typeSize < type.size)
    code_.shift(Unary::Shr, type.size, result, std::int64_t{type.size - type.typeSize} * 8);
  stack_.push(Value::in(result, type.size));
}

/// Whether the data will be written, and how long it is to be kept, are only hints.
void Translator::prefetch() {
  code_.emit(Unary::Prefetcht0, wordSize, stack_.popPointee());
  stack_.pop(wordSize);
  stack_.pop(wordSize);
}

void Translator::inspectFrame(bool wantsReturnAddress) {
  object_.symbols[procedure_].inspectsFrame = true;
  const std::int64_t level = stack_.popConstant();
  const Register frame = stack_.inTemporary(Value::in(Rbp, pointerSize));
  for (std::int64_t step = 0; step < level; ++step)
    code_.emit(Binary::Mov, pointerSize, frame, Place::at(frame));
  if (wantsReturnAddress) code_.emit(Binary::Mov, pointerSize, frame, Place::at(frame, pointerSize));
  stack_.push(Value::in(frame, pointerSize));
}

}  // namespace cem::x86_64
