// The operations that test values.
#include "targets/interpreter/tracking/tracking_steps.h"

namespace cem::interpreter {
namespace {

/// The verdicts that threaded code can reach by itself.
enum class QuickVerdict : std::uint8_t { Count = int(Verdict::Narrowing) };

template <QuickVerdict quick, Width width>
struct Judge {
  static constexpr auto verdict = static_cast<Verdict>(quick);
  static constexpr bool exists = width != Width::Bits8;

  static bool passes(const Registers& registers) {
    using T = Bits<width>;
    const Operation& operation = *registers.operation;
    const T value = fetch<T, Place::Slot>(registers, operation.left);
    if constexpr (verdict == Verdict::Truth) {
      return value <= 1;
    } else if constexpr (verdict == Verdict::NonNull) {
      return value != 0;
    } else if constexpr (verdict == Verdict::SameObject) {
      const std::uint32_t left = tagOfSlot(registers, operation.left).lock;
      const std::uint32_t right = tagOfSlot(registers, operation.right).lock;
      return left == right || left == 0 || right == 0;
    } else if constexpr (verdict == Verdict::SameShape) {
      return value >= registers.core->entryCount ||
             std::bit_cast<const std::int32_t*>(operation.constant)[value] == operation.right;
    } else if constexpr (verdict == Verdict::KeepsMember) {
      const PointerTag& tag = tagOfSlot(registers, operation.left);
      const std::uint64_t address = T(value - operation.constant);
      return address > tag.low || tag.covers(address, operation.right);
    } else {
      // A small pointer cannot tell a large distance from a negative one.
      const T distance = fetch<T, Place::Slot>(registers, operation.right);
      const T sum = value + distance;
      const bool wraps = (std::make_signed_t<T>(distance) < 0) != (sum < value);
      return distance == 0 || (value != 0 && (!wraps || width == Width::Bits16));
    }
  }

  static bool step(Registers& registers) {
    if (passes(registers)) [[likely]]
      return proceed(registers);
    return askMachine(registers);
  }
};

template <bool isForResult>
struct Ask {
  static bool step(Registers& registers) {
    // The lack of a result matters only to a caller that takes one.
    if (isForResult && registers.activation->call->right == 0) return proceed(registers);
    return askMachine(registers);
  }
};

}  // namespace

Handler verdictHandler(Verdict verdict, Width width) {
  if (verdict < Verdict::Narrowing) return findHandler<Judge>(static_cast<QuickVerdict>(verdict), width);
  return verdict == Verdict::NoResult ? handle<Ask<true>> : handle<Ask<false>>;
}

Handler overflowHandler(Type type, Operator operation, Place left, Place right) {
  return findHandler<Overflowing>(type, operation, left, right);
}

Handler indexCheckHandler(Width width) { return findHandler<IndexCheck>(width); }

}  // namespace cem::interpreter
