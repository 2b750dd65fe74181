#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <tuple>
#include <vector>

#include "targets/interpreter/address_space.h"
#include "targets/interpreter/check/checker.h"
#include "targets/interpreter/fault.h"
#include "targets/interpreter/interpreter.h"
#include "targets/interpreter/translator/loaded_program.h"
#include "targets/interpreter/translator/routine.h"
#include "targets/runtime/monitor/monitor.h"
#include "targets/runtime/trap_dispatch.h"

namespace cem::interpreter {

class Inspector;

/// Runs a program. It starts the threaded code, and deals with each stop: it translates procedures, raises
/// traps, calls the monitor, and carries out the instructions that are too rare to deserve a handler.
class Machine {
 public:
  Machine(const em::Program& program, const InterpreterOptions& options);
  ~Machine();
  int run();

 private:
  /// A call from outside the program's code: of its first procedure, or of a handler.
  struct Interruption {
    std::array<Operation, 2> code;  ///< The call, and a stop.
    const Operation* interrupted = nullptr;
    Registers resumed;
    std::array<std::uint8_t, Core::returnAreaSize> returnArea{};
    std::optional<Fault> ending;  ///< What ends the program if the handler returns.
  };

  /// An activation, and how far it has come.
  struct Frame {
    const Routine* routine = nullptr;
    const Operation* operation = nullptr;
    std::uint8_t* base = nullptr;
    Activation* activation = nullptr;
  };

  /// A coroutine that is not running.
  struct SavedStack {
    std::uint8_t* frame = nullptr;
    std::vector<std::uint8_t> bytes{};  ///< From `frame` up.
    std::vector<Activation> activations{};
    std::uint16_t ignoreMask = 0;
  };

  // machine.cpp: starting, and the stops.
  void start();
  void handleStop();
  const Entry& entryOf(std::uint64_t identifier);
  void linkCall();
  void noteHeapChange();
  [[nodiscard]] std::uint64_t addressOf(const std::uint8_t* byte) const { return byte - space_.view().base; }
  /// The bytes of an object in the program's memory. Throws a Fault if it may not use them so.
  std::uint8_t* bytesAt(std::uint64_t address, std::uint64_t size, MemoryAccess access);
  std::uint64_t load(std::uint64_t address, unsigned size);

  // frames.cpp: walking and unwinding the calls.
  [[nodiscard]] const Routine* routineAround(const Operation* operation) const;
  [[nodiscard]] Frame frameAt(const Operation* operation, std::uint8_t* base, Activation* activation) const;
  [[nodiscard]] Frame currentFrame() const { return frameAt(now_.operation, now_.frame, now_.activation); }
  /// Its routine is null after the outermost frame.
  [[nodiscard]] Frame callerOf(const Frame& frame) const;
  [[nodiscard]] Frame frameWithBase(std::uint64_t address) const;
  [[nodiscard]] static std::uint8_t* bottomOf(const Frame& frame);
  /// The innermost frame outside the C library, and its place.
  [[nodiscard]] Frame userFrame() const;
  [[nodiscard]] Site userSite() const;
  [[nodiscard]] std::string backtrace() const;
  void unwindTo(const Frame& frame, std::uint64_t stackPointer);
  void jumpToLabel(const Routine& routine, std::uint64_t pointer, Trap otherwise);
  void nonLocalGoto(std::uint64_t descriptor);
  void setJump();
  void longJump();

  // coroutines.cpp
  void saveStack();
  void loadStack();

  // traps.cpp
  void raise(const Fault& fault);
  void raiseArithmetic();
  [[nodiscard]] Fault wildAccess(std::uint64_t address) const;
  /// Under --keep-going, reports a finding unless it has done so before, and says that the program may go on.
  bool goesOnAfter(const Fault& fault);
  /// Goes on at `next` if the response allows that, and otherwise ends the program with `fault`.
  void respond(const TrapResponse& response, const Operation* next, const Fault& fault);
  /// Calls a handler, and afterwards goes on at `next`.
  void interrupt(std::uint64_t identifier, std::uint64_t argument, const Operation* next,
                 std::optional<Fault> ending);
  void resume();
  void deliverSignal(const Operation* next);
  void die(const Fault& fault);
  void report(const Fault& fault) const;
  void print(const Site& site, std::string_view text) const;

  // monitor_calls.cpp
  void callProvided(Provided procedure);
  MonitorReply callMonitor(std::uint64_t arguments);
  void finishMonitorCall(const MonitorReply& reply);
  static bool allowsAccess(void* machine, std::uint64_t address, std::uint64_t size, MemoryAccess access);

  friend class Inspector;
  friend class RareInstruction;

  const InterpreterOptions& options_;
  const LoadedProgram program_;
  AddressSpace space_;
  Monitor monitor_;
  std::optional<Checker> checker_;
  std::optional<Fault> objection_;  ///< The checker's, to an argument of the monitor call under way.
  Mapping activations_;
  Core core_;
  Registers now_;
  std::uint8_t* firstFrame_ = nullptr;
  std::unique_ptr<Inspector> inspector_;
  std::set<std::tuple<std::string_view, std::uint32_t, std::uint32_t, CheckRule>> findings_;  ///< By place.
  bool hasFindings_ = false;

  std::vector<Entry> entries_;
  std::map<const Operation*, std::unique_ptr<Routine>> routines_;  ///< By their first operations.
  static constexpr std::size_t rememberedRoutines = 256;
  /// By a hash of an operation, for --check, which walks the frames at each `malloc`.
  mutable std::array<const Routine*, rememberedRoutines> recentRoutines_{};
  std::deque<Interruption> interruptions_;
  std::vector<const Operation*> setJumpCalls_;
  std::map<std::uint64_t, SavedStack> savedStacks_;  ///< By the address of their workspace.
  std::uint64_t trapHandler_ = 0;
  std::uint16_t ignoreMask_ = 0;
  bool pollsInLoops_ = false;
  std::optional<int> exitStatus_;
};

}  // namespace cem::interpreter
