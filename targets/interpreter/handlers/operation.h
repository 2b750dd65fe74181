#pragma once

// Threaded code, and the state that it runs on.

#include <array>
#include <atomic>
#include <cstdint>

#include "targets/interpreter/check/rules.h"

namespace cem::interpreter {

struct Operation;
struct Activation;
struct Core;
struct ShadowMemory;

/// Carries out one operation and calls the next one's handler. The parameters are the members of Registers,
/// passed one by one so that they stay in the processor's registers.
using Handler = void (*)(const Operation*, std::uint8_t*, std::uint64_t, std::uint8_t*, Core*, Activation*,
                         double, float);

/// One step of threaded code. A slot is a place in the frame, given by its offset: a local, a parameter, or a
/// cell of the operand stack. handlers.h says what the fields mean to each kind of operation.
struct Operation {
  Handler handler = nullptr;
  std::int32_t result = 0;
  std::int32_t left = 0;
  std::int32_t right = 0;
  std::int32_t extra = 0;
  std::int64_t constant = 0;
};

/// A call in progress. These lie outside the program's memory, where it cannot damage them.
struct Activation {
  const Operation* call = nullptr;
  std::uint8_t* callerFrame = nullptr;
  /// Kept only by procedures whose stack depth is not known before they run.
  std::uint8_t* stackPointer = nullptr;
};

/// Where a translated procedure starts, and the bytes that it needs below its arguments.
struct Entry {
  const Operation* code = nullptr;
  std::int64_t frameSize = 0;
};

/// One arm of a case jump. A table ends with the default.
struct Case {
  std::int64_t key = 0;
  const Operation* target = nullptr;
};

/// Why threaded code has handed control back to the machine.
enum class Stop : std::uint8_t {
  Instruction,    ///< The machine carries out this rare EM instruction itself.
  Provided,       ///< The body of a procedure that the machine provides.
  UnknownCallee,  ///< An indirect call goes to what is not yet translated, or is no procedure.
  Resume,         ///< A handler of a trap or a signal has returned.
  Finish,         ///< The first procedure has returned.
  Signal,
  Trap,  ///< The translator has found that this place always traps, with the number in `constant`.
  StackOverflow,
  BadAddress,
  RefusedAccess,
  DivisionByZero,
  Overflow,
  RealException,
  Conversion,
  OutOfRange,
  BrokenRule,  ///< The operands break the rule of --check that is in Core::rule.
  Inspection,  ///< An operation of --check leaves its work to the machine.
  Doubt,       ///< A careful routine has found a use for an uninitialised value.
};

/// What --check knows of a byte of memory. A byte may be read if it is ReadOnly or less, and written if
/// Plain.
enum class Shadow : std::uint8_t { Plain, ReadOnly, Unallocated, Freed };

/// A result that one step of a handler gives to a later one, which would otherwise read it from its slot.
struct Handed {
  const std::int32_t* operand = nullptr;  ///< The reader's field that names the slot.
  std::uint64_t bits = 0;
};

struct Registers {
  const Operation* operation = nullptr;
  std::uint8_t* frame = nullptr;  ///< EM's local base, which is also its argument base.
  /// A copy of the latest integer result, which the next operation can use without waiting for its slot.
  std::uint64_t integer = 0;
  std::uint8_t* memory = nullptr;  ///< The first byte that the program may use.
  Core* core = nullptr;
  Activation* activation = nullptr;
  double real = 0;  ///< As `integer`, for the two floating types.
  float single = 0;

  // The rest lasts for one handler, and is known when that is compiled. idiom_table.h says what it is for.
  bool writesSlot = true;
  std::uint64_t latestBits = 0;
  Handed toNext{};
  Handed toLater{};
  Handler detour = nullptr;  ///< Is called in place of the operation's own handler.
  bool hasStopped = false;
};

/// What the handlers share with the machine.
struct Core {
  static constexpr std::size_t returnAreaSize = 64;

  std::uint64_t memorySize = 0;  ///< The bytes from Registers::memory on that the program may use.
  std::uint8_t* stackLimit = nullptr;
  std::uint8_t* stackTop = nullptr;
  Activation* activationLimit = nullptr;
  const Entry* entries = nullptr;  ///< Indexed by procedure identifier.
  std::uint64_t entryCount = 0;
  const Shadow* shadow = nullptr;  ///< Indexed as Registers::memory is.
  const std::atomic<std::uint32_t>* signals = nullptr;
  std::array<std::uint8_t, returnAreaSize> returnArea{};

  /// To stop, a handler fills in the reason and goes on to `exit`, which saves the registers and returns.
  Operation exit;
  const Operation* stoppedAt = nullptr;
  Stop stop = Stop::Finish;
  std::uint64_t culprit = 0;     ///< The address or operand at fault.
  std::uint64_t accomplice = 0;  ///< The second operand, if there are two.
  Registers saved;
  CheckRule rule{};
  std::uint64_t* counters = nullptr;  ///< Those of coverage.
  std::uint64_t counterCount = 0;
  ShadowMemory* shadowMemory = nullptr;
};

}  // namespace cem::interpreter
