#include <algorithm>

#include "targets/interpreter/handlers/control_steps.h"

namespace cem::interpreter {
namespace {

struct Poll {
  static bool step(Registers& registers) {
    if (registers.core->signals->load(std::memory_order_relaxed) != 0) return stop(registers, Stop::Signal);
    return jump(registers);
  }
};

struct CountPassage {
  static bool step(Registers& registers) {
    const auto counter = static_cast<std::uint64_t>(registers.operation->constant);
    if (counter < registers.core->counterCount) ++registers.core->counters[counter];
    return proceed(registers);
  }
};

struct StopAlways {
  static bool step(Registers& registers) {
    return stop(registers, static_cast<Stop>(registers.operation->extra));
  }
};

template <Width width, Place place>
struct SparseCase {
  static constexpr bool exists = DenseCase<width, place>::exists;

  static bool step(Registers& registers) {
    const Operation& operation = *registers.operation;
    const auto* first = std::bit_cast<const Case*>(operation.constant);
    const Case* last = first + operation.right;
    const std::int64_t key = fetch<Native<signedType(width)>, place>(registers, operation.left);
    const Case* found = std::partition_point(first, last, [key](const Case& arm) { return arm.key < key; });
    registers.operation = (found->key == key ? found : last)->target;
    return false;
  }
};

template <std::size_t number>
struct CaseArm {
  static bool step(Registers& registers) {
    registers.operation = std::bit_cast<const Case*>(registers.operation->constant)[number].target;
    return false;
  }
};

template <std::size_t... numbers>
consteval std::array<Handler, sizeof...(numbers)> tabulateArms(std::index_sequence<numbers...> /*all*/) {
  return {handle<CaseArm<numbers>>...};
}

struct Enter {
  static bool step(Registers& registers) {
    registers.activation->stackPointer = registers.frame + registers.operation->left;
    return proceed(registers);
  }
};

struct Push {
  static bool step(Registers& registers) {
    const Operation& operation = *registers.operation;
    std::uint8_t*& top = registers.activation->stackPointer;
    if (top - registers.core->stackLimit < operation.constant) return stop(registers, Stop::StackOverflow);
    top -= operation.constant;
    std::memmove(top, registers.frame + operation.left, operation.constant);
    return proceed(registers);
  }
};

template <bool keepsBytes>
struct Pop {
  static bool step(Registers& registers) {
    const Operation& operation = *registers.operation;
    std::uint8_t*& top = registers.activation->stackPointer;
    if (registers.core->stackTop - top < operation.constant) return stop(registers, Stop::StackOverflow);
    if constexpr (keepsBytes) std::memmove(registers.frame + operation.result, top, operation.constant);
    top += operation.constant;
    return proceed(registers);
  }
};

template <Width pointer>
struct DynamicCall {
  static constexpr bool exists = pointer != Width::Bits8;

  static bool step(Registers& registers) {
    const Entry* callee = calleeOf<pointer>(registers);
    if (callee == nullptr) return false;
    // A program that keeps moving its stack pointer back up could make calls without ever running out of
    // stack.
    const Core& core = *registers.core;
    if (registers.activation >= core.activationLimit) return stop(registers, Stop::StackOverflow);

    const Operation& call = *registers.operation;
    std::uint8_t* top = registers.activation->stackPointer;
    const auto misalignment = [&](const std::uint8_t* at) {
      return (at - registers.memory) & (call.constant - 1);
    };
    if (misalignment(top) == 0) return enter(registers, top, *callee);
    if (top - core.stackLimit < call.left + call.constant || core.stackTop - top < call.left) {
      return stop(registers, Stop::StackOverflow);
    }
    std::uint8_t* copy = top - call.left - misalignment(top - call.left);
    std::memcpy(copy, top, call.left);
    return enter(registers, copy, *callee);
  }
};

}  // namespace

void saveAndReturn(const Operation* /*exit*/, std::uint8_t* frame, std::uint64_t integer,
                   std::uint8_t* memory, Core* core, Activation* activation, double real, float single) {
  core->saved = {core->stoppedAt, frame, integer, memory, core, activation, real, single};
}

const std::array<Handler, mostPredictedCases> caseArmHandlers =
    tabulateArms(std::make_index_sequence<mostPredictedCases>());

Handler branchHandler(Type type, Relation relation, Sense sense, Place left, Place right) {
  return findHandler<Branch>(type, relation, sense, left, right);
}
Handler jumpHandler() { return handle<Jump>; }
Handler pollHandler() { return handle<Poll>; }
Handler denseCaseHandler(Width width, Place index) { return findHandler<DenseCase>(width, index); }
Handler sparseCaseHandler(Width width, Place index) { return findHandler<SparseCase>(width, index); }
Handler predictedCaseHandler(Width width, Place index) { return findHandler<PredictedCase>(width, index); }
Handler callHandler() { return handle<Call>; }
Handler indirectCallHandler(Width pointer) { return findHandler<IndirectCall>(pointer); }
Handler returnHandler(Width width, Place value) { return findHandler<Return>(width, value); }
Handler stopHandler() { return handle<StopAlways>; }
Handler countHandler() { return handle<CountPassage>; }
Handler exitHandler() { return saveAndReturn; }
Handler enterHandler() { return handle<Enter>; }
Handler pushHandler() { return handle<Push>; }
Handler popHandler() { return handle<Pop<true>>; }
Handler discardHandler() { return handle<Pop<false>>; }
Handler dynamicCallHandler(Width pointer) { return findHandler<DynamicCall>(pointer); }

}  // namespace cem::interpreter
