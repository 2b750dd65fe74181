// The atomic procedures. On this processor a plain load and any locked instruction suit every memory order,
// so the order matters only to a store and to a fence.

#include "targets/x86_64/code/translator.h"

namespace cem::x86_64 {
namespace {

bool isSequential(const Value& order) {
  constexpr std::int64_t sequentiallyConsistent = 5;
  return !order.isConstant() || order.number >= sequentiallyConsistent;
}

}  // namespace

bool Translator::callAtomic(std::string_view name, const CallLayout& layout) {
  constexpr std::string_view prefix = "atomic_";
  if (!name.starts_with(prefix) || layout.arguments.empty()) return false;
  name.remove_prefix(prefix.size());
  const bool compares = name == "compare_exchange";
  const std::uint32_t size =
      name == "store" || compares ? layout.arguments.at(compares ? 2 : 1).typeSize : layout.result.typeSize;
  if (size > pointerSize) return false;

  stack_.beforeStore();
  if (name == "fence") {
    if (isSequential(stack_.pop(wordSize))) code_.emit(Plain::Mfence);
  } else if (name == "load") {
    const Value value = stack_.computed(Value::extended(stack_.popPointee(), size, false));
    stack_.pop(wordSize);
    stack_.push(value);
  } else if (name == "store") {
    const Place object = stack_.popPointee();
    const Register value = stack_.inTemporary(stack_.pop());
    code_.emit(isSequential(stack_.pop(wordSize)) ? Binary::Xchg : Binary::Store, size, value, object);
  } else if (compares) {
    compareAndExchange(size);
  } else {
    updateAtomically(name, size);
  }
  return true;
}

/// Gives the old value. Where no instruction does that, a new one is offered until the old has stayed
/// unchanged.
void Translator::updateAtomically(std::string_view name, std::uint32_t size) {
  const std::uint32_t whole = std::max(size, wordSize);
  stack_.reserve(setOf(Rax));
  const Place object = stack_.popPointee();
  const Register operand = stack_.inTemporary(stack_.pop(whole));
  stack_.pop(wordSize);
  if (name == "exchange" || name == "add" || name == "sub") {
    if (name == "sub") code_.emit(Unary::Neg, whole, operand);
    code_.emit(name == "exchange" ? Binary::Xchg : Binary::LockXadd, size, operand, object);
    return stack_.push(Value::extended(operand, size, false));
  }
  if (name != "and" && name != "nand" && name != "or" && name != "xor")
    decline("an unusual atomic operation");
  load(code_, Rax, Value::extended(object, size, false));
  const std::uint32_t again = code_.here();
  code_.emit(Binary::Mov, whole, scratch, Rax);
  code_.emit(name == "or" ? Binary::Or : name == "xor" ? Binary::Xor : Binary::And, whole, scratch, operand);
  if (name == "nand") code_.emit(Unary::Not, whole, scratch);
  code_.emit(Binary::LockCmpxchg, size, scratch, object);
  code_.jumpBack(Condition::NotEqual, again);
  stack_.push(Value::extended(Rax, size, false));
}

/// After a success the expected value may be another thread's already, so only a failure writes it.
void Translator::compareAndExchange(std::uint32_t size) {
  stack_.reserve(setOf(Rax));
  const Place object = stack_.popPointee();
  const Place expected = stack_.popPointee();
  load(code_, scratch, stack_.pop());
  stack_.pop(wordSize);
  stack_.pop(wordSize);
  load(code_, Rax, Value::extended(expected, size, false));
  code_.emit(Binary::LockCmpxchg, size, scratch, object);
  const Assembler::Skip succeeded = code_.skip(Condition::Equal);
  code_.emit(Binary::Store, size, Rax, expected);
  code_.land(succeeded);
  code_.set(Condition::Equal, Rax);
  stack_.push(Value::extended(Rax, 1, false));
}

}  // namespace cem::x86_64
