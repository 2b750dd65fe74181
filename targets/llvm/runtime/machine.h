#pragma once

#include <array>
#include <csetjmp>
#include <csignal>

#include "em/opcode.h"
#include "targets/llvm/runtime/interface.h"
#include "targets/runtime/monitor/monitor.h"
#include "targets/runtime/monitor/recording/recorder.h"
#include "targets/runtime/trap_dispatch.h"

// NOLINTBEGIN(readability-identifier-naming,*-avoid-non-const-global-variables,*-avoid-c-arrays)
extern "C" {
extern const cem::native::ProgramDescription cem_program;
extern std::array<std::uint64_t, std::size_t(cem::native::Register::Count)> cem_registers;
extern std::uint8_t cem_memory[];
}
// NOLINTEND(readability-identifier-naming,*-avoid-non-const-global-variables,*-avoid-c-arrays)

namespace cem::native {

/// An active procedure that `longjmp` or `gto` may return to.
struct Landing {
  std::jmp_buf context;
  Landing* outer;
  std::uint64_t localBase;
};
static_assert(sizeof(Landing) <= landingSize);

struct SavedStack;

/// Native frames can be many times larger than the program's. Pages that are never touched cost nothing.
constexpr std::uint64_t nativeStackSize = std::uint64_t{1} << 30;

/// What a stand-alone program has besides its code: memory, monitor, traps and signals.
/// A `place` is the text that a trap's message starts with, and may be null.
class Machine {
 public:
  /// A process is one program, and its code and signal handlers can reach only what is global.
  static Machine& instance();
  static std::uint64_t& held(Register which) { return cem_registers[std::size_t(which)]; }

  [[noreturn]] void run(const char* const* arguments, const char* const* environment);

  MonitorReply callMonitor(std::uint64_t stackPointer);
  /// `mon`. Gives the new stack pointer.
  std::uint64_t executeMonitorInstruction(std::uint64_t stackPointer, const char* place);
  [[nodiscard]] std::uint64_t heapPointer() const { return memory_.heapEnd; }
  void setHeapPointer(std::uint64_t address, std::uint64_t stackPointer, const char* place);

  /// The label that the descriptor of a `csa` or of a `csb` gives for a selector of `size` bytes.
  std::uint64_t chooseCase(bool isDense, std::uint64_t descriptor, std::uint64_t selector, unsigned size);

  /// Carries out a SetInstruction, and gives the new stack pointer.
  std::uint64_t executeOnSet(em::Opcode opcode, std::int64_t size, std::uint64_t stackPointer,
                             const char* place);

  /// Returns if the program may go on after the trap.
  void raise(std::uint64_t trap, std::uint64_t stackPointer, const char* place);
  /// Raises a trap after which the program cannot go on.
  [[noreturn]] void fail(Trap trap, std::uint64_t stackPointer, const char* place);
  /// As `fail`, but returns after the report, so that the caller can stop in a debugger and then call `end`.
  void announceFailure(Trap trap, std::uint64_t stackPointer, const char* place);
  [[noreturn]] void end(int status);
  void deliverSignals(std::uint64_t stackPointer);

  void enter(Landing& landing, std::uint64_t localBase);
  void leave(const Landing& landing) { landing_ = landing.outer; }
  /// Goes on where a descriptor of `gto` says. A `jmp_buf` starts with one.
  [[noreturn]] void jump(std::uint64_t descriptor, std::uint64_t stackPointer, const char* place);
  /// `longjmp`, whose arguments lie at the stack pointer.
  [[noreturn]] void jumpWithResult(std::uint64_t stackPointer, const char* place);

  // coroutines.cpp. The arguments lie at the stack pointer.
  /// Gives 1, and later 0 for each `loadStack` that names the same workspace.
  std::uint64_t saveStack(std::uint64_t stackPointer);
  [[noreturn]] void loadStack(std::uint64_t stackPointer);

 private:
  Machine() = default;

  std::uint64_t load(std::uint64_t address, std::uint64_t size);
  void mapMemory();
  void followHeap();
  void limitHeap(std::uint64_t stackPointer);
  void conclude(const MonitorReply& reply, std::uint64_t stackPointer, const char* place);
  void respond(const TrapResponse& response, std::uint64_t trap, std::uint64_t stackPointer,
               const char* place);
  [[noreturn]] void stop(std::uint64_t trap, const char* place);
  void report(std::uint64_t trap, const char* place) const;
  void callHandler(const TrapResponse& response, std::uint64_t stackPointer);
  [[noreturn]] void endByTrap();
  void watchSignals();
  static void noteSignal(int signal, siginfo_t* information, void* context);
  static void start();

  MemoryView memory_;
  Monitor monitor_{memory_, unsigned(cem_program.wordSize), unsigned(cem_program.pointerSize)};
  std::optional<Recorder> recorder_;
  std::uint64_t mappedEnd_ = 0;
  std::uint64_t initialStackPointer_ = 0;
  std::uintptr_t nativeStack_ = 0;
  bool faultedAtNull_ = false;
  Landing* landing_ = nullptr;
  SavedStack* savedStacks_ = nullptr;
  void (*monitorHandler_)(int, siginfo_t*, void*) = nullptr;
};

}  // namespace cem::native
