#include "targets/interpreter/handlers/memory_steps.h"

namespace cem::interpreter {
namespace {

bool isInside(const Core& core, std::uint64_t address, std::uint64_t size) {
  return address <= core.memorySize && size <= core.memorySize - address;
}

template <Width pointer>
struct Copy {
  static constexpr bool exists = pointer != Width::Bits8;

  static bool step(Registers& registers) {
    using Pointer = Bits<pointer>;
    const Operation& operation = *registers.operation;
    const Pointer from = fetch<Pointer, Place::Slot>(registers, operation.left) - operation.extra;
    const Pointer to = fetch<Pointer, Place::Slot>(registers, operation.right) - operation.extra;
    if (!isInside(*registers.core, from, operation.constant)) return stop(registers, Stop::BadAddress, from);
    if (!isInside(*registers.core, to, operation.constant)) return stop(registers, Stop::BadAddress, to);
    std::memmove(registers.memory + to, registers.memory + from, operation.constant);
    return proceed(registers);
  }
};

struct CopySlots {
  static bool step(Registers& registers) {
    const Operation& operation = *registers.operation;
    std::memmove(registers.frame + operation.result, registers.frame + operation.left, operation.constant);
    return proceed(registers);
  }
};

template <Width pointer>
struct AccessCheck {
  static constexpr bool exists = pointer != Width::Bits8;

  static bool step(Registers& registers) {
    const Operation& operation = *registers.operation;
    const Core& core = *registers.core;
    const std::uint64_t base = fetch<Bits<pointer>, Place::Slot>(registers, operation.left);
    const std::uint64_t address = static_cast<Bits<pointer>>(base + operation.constant);
    const auto worst = static_cast<Shadow>(operation.result);
    if (base == 0 || (address & (operation.extra - 1)) != 0 || !isInside(core, address, operation.right) ||
        core.shadow[address] > worst || core.shadow[address + operation.right - 1] > worst) [[unlikely]] {
      return stop(registers, Stop::RefusedAccess, address, base);
    }
    return proceed(registers);
  }
};

}  // namespace

Handler addressHandler(Width pointer, Addressing addressing) {
  return findHandler<Address>(pointer, addressing);
}
Handler loadHandler(Type stored, Width result, Width pointer, Addressing addressing) {
  return findHandler<Load>(stored, result, pointer, addressing);
}
Handler storeHandler(Width stored, Place value, Width pointer, Addressing addressing) {
  return findHandler<Store>(stored, value, pointer, addressing);
}
Handler copyHandler(Width pointer) { return findHandler<Copy>(pointer); }
Handler copySlotsHandler() { return handle<CopySlots>; }
Handler accessCheckHandler(Width pointer) { return findHandler<AccessCheck>(pointer); }

}  // namespace cem::interpreter
