// Each value takes one slot of eight bytes, and LLVM knows which register or place on the stack a slot is.
// What does not have the size of an integer travels by its address.

#include "targets/llvm/abi/microsoft.h"

#include <bit>

#include "targets/llvm/abi/passing.h"
#include "utils/support/error.h"

namespace cem::native {
namespace {

constexpr std::uint64_t microsoftSlotBytes = 8;

bool fitsMicrosoftSlot(const ValueType& type) {
  return std::has_single_bit(type.size) && type.size <= microsoftSlotBytes;
}

Passing inMicrosoftSlot(const Ways& ways, const ValueType& type) {
  return type.isAggregate() ? Ways::as(ways.integer(type.size)) : ways.asScalar();
}

Passing passMicrosoftResult(const Ways& ways, const ValueType& type) {
  if (type.kind == ValueKind::Void) return {};
  if (fitsMicrosoftSlot(type)) return inMicrosoftSlot(ways, type);
  if (isBareVector(type) && type.size == 2 * microsoftSlotBytes)
    return Ways::as(ways.typeOf(type.leaves.front()));
  if (type.isAggregate()) return Ways::throughPointer();
  throw Error("a function with 'ms_abi' that returns a number of more than 8 bytes is not supported");
}

}  // namespace

CallLayout layOutMicrosoftCall(llvm::LLVMContext& context, const Machine& machine,
                               const Signature& signature) {
  CallLayout layout;
  layout.result = passMicrosoftResult(Ways(context, machine, signature.result), signature.result);
  layout.arguments.reserve(signature.arguments.size());
  for (const ValueType& argument : signature.arguments) {
    const Ways ways(context, machine, argument);
    layout.arguments.push_back(fitsMicrosoftSlot(argument) ? inMicrosoftSlot(ways, argument)
                                                           : ways.byReference());
  }
  return completed(std::move(layout), context, signature);
}

}  // namespace cem::native
