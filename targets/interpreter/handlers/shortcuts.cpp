// The frequent monitor calls, done without leaving threaded code. Whatever is unusual is left to the call
// itself.
#include <cerrno>
#include <cmath>

#include "targets/interpreter/handlers/step.h"

namespace cem::interpreter {
namespace {

/// Goes on as if the call that follows had returned `value`.
template <typename T>
bool answer(Registers& registers, T value) {
  const Operation& call = *++registers.operation;
  if (call.right == sizeof(std::uint16_t)) setResult<std::uint16_t>(registers, value);
  if (call.right == sizeof(std::uint32_t)) setResult<std::uint32_t>(registers, value);
  if (call.right == sizeof(std::uint64_t)) setResult<std::uint64_t>(registers, value);
  ++registers.operation;
  return false;
}

template <Type real, MathCall call>
struct MathShortcut {
  static constexpr bool exists = isReal(real);

  static bool step(Registers& registers) {
    using T = Native<real>;
    const Operation& operation = *registers.operation;
    const std::uint8_t* arguments = registers.frame + operation.left;
    const T first = read<T>(arguments);
    if constexpr (call == MathCall::SquareRoot) {
      if (!std::isgreaterequal(first, 0)) return proceed(registers);
      return answer(registers, std::bit_cast<BitsOf<T>>(std::sqrt(first)));
    }
    errno = 0;
    const double result = call == MathCall::Unary
                              ? std::bit_cast<double (*)(double)>(operation.constant)(first)
                              : std::bit_cast<double (*)(double, double)>(operation.constant)(
                                    first, read<T>(arguments + sizeof first));
    if (errno != 0) return proceed(registers);
    const auto narrow = static_cast<T>(result);
    if (real == Type::F32 && result != 0 && !std::isnormal(narrow)) return proceed(registers);
    return answer(registers, std::bit_cast<BitsOf<T>>(narrow));
  }
};

template <ByteCall call, Width pointer>
struct ByteShortcut {
  static constexpr bool exists = pointer != Width::Bits8;

  static bool step(Registers& registers) {
    using Pointer = Bits<pointer>;
    const Operation& operation = *registers.operation;
    const std::uint64_t limit = registers.core->memorySize;
    const auto addressIn = [&](std::int32_t slot) -> std::uint64_t {
      return static_cast<Pointer>(fetch<Pointer, Place::Slot>(registers, slot) - operation.constant);
    };
    const std::uint64_t first = addressIn(operation.left);
    if (first >= limit) return proceed(registers);
    std::uint8_t* bytes = registers.memory + first;
    if constexpr (call == ByteCall::Length) {
      const std::uint64_t length = strnlen(reinterpret_cast<const char*>(bytes), limit - first);
      return length < limit - first ? answer(registers, length) : proceed(registers);
    }

    const std::uint64_t size = fetch<Pointer, Place::Slot>(registers, operation.extra);
    if (size > limit - first) return proceed(registers);
    if constexpr (call == ByteCall::Fill) {
      std::memset(bytes, fetch<std::uint8_t, Place::Slot>(registers, operation.right), size);
      return answer(registers, 0);
    }

    const std::uint64_t second = addressIn(operation.right);
    if (second >= limit || size > limit - second) return proceed(registers);
    if constexpr (call == ByteCall::Move) {
      std::memmove(bytes, registers.memory + second, size);
      return answer(registers, 0);
    }
    const int order = std::memcmp(bytes, registers.memory + second, size);
    return answer(registers, int{order > 0} - int{order < 0});
  }
};

}  // namespace

Handler realShortcutHandler(bool isBinary) {
  return mathShortcutHandler(Type::F64, isBinary ? MathCall::Binary : MathCall::Unary);
}
Handler mathShortcutHandler(Type real, MathCall call) { return findHandler<MathShortcut>(real, call); }
Handler byteShortcutHandler(ByteCall call, Width pointer) { return findHandler<ByteShortcut>(call, pointer); }

}  // namespace cem::interpreter
