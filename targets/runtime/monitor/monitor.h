#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <optional>

#include "targets/runtime/monitor/calls.h"
#include "targets/runtime/monitor/memory_view.h"
#include "targets/runtime/monitor/request.h"
#include "targets/runtime/monitor/side_memory.h"

namespace cem {

class Recorder;

/// The exit status of a program that is stopped by a trap or by abort.
inline constexpr int trapExitStatus = 134;

/// What a program wants done when a signal arrives.
struct SignalAction {
  enum class Kind : std::uint8_t { Default, Ignore, CallHandler, RaiseTrap };

  Kind kind = Kind::Default;
  int signal = 0;
  /// The handler's procedure identifier, or the trap's number.
  std::uint64_t target = 0;
};

/// The arguments of _m_a_i_n, whose strings lie on the stack above `stackPointer`.
struct ProgramArguments {
  std::uint64_t count = 0;
  std::uint64_t arguments = 0;
  std::uint64_t environment = 0;
  /// Where the three values above lie, as EM passes them.
  std::uint64_t stackPointer = 0;
};

/// Carries out monitor calls for a program of a portable model. The interpreter and stand-alone
/// native programs share it, so it needs the host's C library and nothing of C++'s.
class Monitor {
 public:
  Monitor(MemoryView& memory, unsigned wordSize, unsigned pointerSize);

  /// Copies two null-terminated lists of strings to the stack below `stackTop`. Fails if they
  /// would reach below `stackLimit`.
  std::optional<ProgramArguments> pushArguments(const char* const* arguments, const char* const* environment,
                                                std::uint64_t stackTop, std::uint64_t stackLimit);

  /// A call of __monitor or __monitor_real. Its number and then its arguments lie at `address`.
  MonitorReply call(std::uint64_t address);
  /// The `mon` instruction: replaces the number and arguments at `stackPointer` by the results.
  MonitorReply executeInstruction(std::uint64_t& stackPointer);

  /// Whether the program has asked to hear of any signal, so that it is worth looking for one.
  [[nodiscard]] bool catchesSignals() const { return catchesSignals_; }
  /// Not zero while a signal waits to be taken.
  static const std::atomic<std::uint32_t>& arrivedSignals();
  /// The action for a signal that has arrived, each arrival being reported once.
  std::optional<SignalAction> takePendingSignal();
  [[nodiscard]] SignalAction actionFor(int signal) const { return actions_[signal]; }

  /// A reader for the number and arguments at `address`, for a back end that answers a call itself.
  [[nodiscard]] MonitorRequest requestAt(std::uint64_t address) const {
    return {memory_, sizes_, guard_, address};
  }
  [[nodiscard]] const MonitorSizes& sizes() const { return sizes_; }
  void setGuard(AccessGuard guard) { guard_ = guard; }
  void setRecorder(Recorder* recorder) { recorder_ = recorder; }
  void setStartFlags(int flags) { startFlags_ = flags; }

 private:
  static constexpr int signalCount = 32;

  MonitorReply dispatch(int number, MonitorRequest& request);
  MonitorReply serve(int number, MonitorRequest& request);
  MonitorReply start(MonitorRequest& request);
  MonitorReply growHeap(MonitorRequest& request);
  MonitorReply setSignal(MonitorRequest& request);
  MonitorReply signalToTrap(MonitorRequest& request);
  MonitorReply accessSpace(int number, MonitorRequest& request);
  MonitorReply setByteOrder(MonitorRequest& request);
  MonitorReply install(SignalAction action, int hostFlags = 0);

  MemoryView& memory_;
  MonitorSizes sizes_;
  AccessGuard guard_;
  std::array<SignalAction, signalCount> actions_{};
  std::uint64_t errnoAddress_ = 0;
  std::int64_t secondResult_ = 0;
  int startFlags_ = 0;
  bool catchesSignals_ = false;
  /// By MonitorSpace. Flash and EEPROM start erased.
  std::array<SideMemory, 3> spaces_{SideMemory(0), SideMemory(0xff), SideMemory(0xff)};
  Recorder* recorder_ = nullptr;
};

}  // namespace cem
