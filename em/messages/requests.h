#pragma once

// `mes 140`, which asks a back end for something in all of a module's code, such as a protection. A back end
// that cannot honour a request that is not at its default must refuse the module.

#include <array>

#include "em/messages/mes.h"

namespace cem::em {

/// Each has a number, which is 0 by default. Where no enum is named, 1 turns it on.
enum class Request : std::uint8_t {
  StackProtector,    ///< A Protection.
  StackProbes,       ///< A frame touches each page as it grows.
  BranchTargets,     ///< Indirect jumps and calls land only on marks.
  ShadowStack,       ///< The code suits a second stack of return addresses.
  ClearedRegisters,  ///< A ClearedRegisters: those that are zero after a return.
  OverflowTraps,     ///< Signed arithmetic that overflows calls `abort`.
  Exceptions,        ///< A call may unwind the stack.
  NoUnwindTables,
  ThreadModel,     ///< A ThreadModel, for variables that name none.
  Interposition,   ///< In a shared library, another definition may take a function's place.
  NoLinkageTable,  ///< Calls of other libraries go through the table of addresses.
  NoRedZone,       ///< Nothing lies below the stack pointer.
  NoTailCalls,
  NoJumpTables,
  NoZeroSection,      ///< Variables that start as zeros take room in the file.
  CodeModel,          ///< A CodeModel.
  FunctionAlignment,  ///< In bytes.
  Instrumentation,    ///< Functions call `__cyg_profile_func_enter` and `__cyg_profile_func_exit`.
  DwarfVersion,       ///< By default, 5.
  StackRealignment,   ///< A caller may have aligned the stack less than the ABI asks.
};

constexpr std::size_t requestCount = static_cast<std::size_t>(Request::StackRealignment) + 1;

/// Which functions get a canary: those that ask, those with buffers, those with any local in memory, or all.
enum class Protection : std::uint8_t { None, Explicit, Buffers, Strong, All };
enum class ClearedRegisters : std::uint8_t {
  None,
  UsedGeneralArguments,
  UsedGeneral,
  UsedArguments,
  Used,
  GeneralArguments,
  General,
  Arguments,
  All
};
enum class ThreadModel : std::uint8_t { GlobalDynamic, LocalDynamic, InitialExec, LocalExec };
enum class CodeModel : std::uint8_t { Small, Kernel, Medium, Large };

// GCC's words for them, in the same order.
constexpr auto clearedRegisterWords = std::to_array<std::string_view>(
    {"skip", "used-gpr-arg", "used-gpr", "used-arg", "used", "all-gpr-arg", "all-gpr", "all-arg", "all"});
constexpr auto threadModelWords =
    std::to_array<std::string_view>({"global-dynamic", "local-dynamic", "initial-exec", "local-exec"});
constexpr auto codeModelWords = std::to_array<std::string_view>({"small", "kernel", "medium", "large"});

std::string_view spellingOf(Request request);

/// The value of every request.
class Requests {
 public:
  static Requests of(const Module& module);

  [[nodiscard]] std::int64_t operator[](Request request) const {
    return values_[static_cast<std::size_t>(request)];
  }
  [[nodiscard]] bool has(Request request) const { return (*this)[request] != 0; }
  void set(Request request, auto value) {
    values_[static_cast<std::size_t>(request)] = static_cast<std::int64_t>(value);
  }
  /// Those that are not at their defaults.
  [[nodiscard]] std::vector<Request> made() const;

 private:
  std::array<std::int64_t, requestCount> values_{};
};

namespace mes {

struct CodeRequest {
  static constexpr Message number = Message::CodeRequest;
  static CodeRequest from(Arguments& arguments);
  bool operator==(const CodeRequest&) const = default;

  Request kind{};
  std::int64_t value = 0;
};

/// The call that follows must take the place of its caller's frame. Only the return of its result follows it.
using TailCall = Mark<Message::TailCall>;

/// The call that follows is to be reported if it is still there after optimisation.
struct ForbiddenCall {
  static constexpr Message number = Message::ForbiddenCall;
  static ForbiddenCall from(Arguments& arguments) { return {arguments.integer() != 0, arguments.text()}; }
  bool operator==(const ForbiddenCall&) const = default;

  bool isError = false;
  std::string_view report;  ///< The whole line, with its position.
};

/// The slot at that offset starts to hold a value, or holds none that matters from here on.
struct SlotInUse {
  static constexpr Message number = Message::SlotInUse;
  static SlotInUse from(Arguments& arguments) { return {arguments.integer(), arguments.integer() != 0}; }
  bool operator==(const SlotInUse&) const = default;

  std::int64_t offset = 0;
  bool isInUse = false;
};

/// If the call that follows unwinds the stack, control goes to that label, with no operands.
struct OnUnwind {
  static constexpr Message number = Message::OnUnwind;
  static OnUnwind from(Arguments& arguments) { return {static_cast<LabelId>(arguments.count())}; }
  bool operator==(const OnUnwind&) const = default;

  LabelId label = 0;
};

Line write(Module& module, const CodeRequest& request);
Line write(Module& module, const ForbiddenCall& call);
Line write(Module& module, const SlotInUse& slot);
Line write(Module& module, const OnUnwind& handler);

}  // namespace mes
}  // namespace cem::em
