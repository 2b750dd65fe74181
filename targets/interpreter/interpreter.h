#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "em/link/linker.h"
#include "targets/interpreter/check/rules.h"
#include "targets/runtime/monitor/recording/plan.h"
#include "targets/runtime/startup.h"
#include "utils/support/message_log.h"

namespace cem {

/// Bytes that a program has written, and the innermost line outside the C library that was running.
struct OutputPiece {
  int descriptor = 0;
  std::string_view bytes;
  std::string_view file;
  std::uint32_t line = 0;
};

struct InterpreterOptions {
  std::vector<std::string> arguments;  ///< The program's name comes first.
  bool check = false;                  ///< Stop at undefined behaviour.
  /// Modules whose names start with this are the C library, which is trusted and kept out of headlines.
  std::string libraryFolder;
  /// If given, takes what the program writes to standard output and standard error, in place of those files.
  /// The C library then buffers nothing.
  std::function<void(const OutputPiece&)> onOutput;
  /// If given, takes the report of a trap, in place of standard error. Its descriptor is 2.
  std::function<void(const OutputPiece&)> onTrap;
  /// Whether `check` stops at a left shift of a negative value, which is undefined only from C99 on.
  bool checksNegativeShifts = true;
  CheckSet checkRules = CheckSet::defaults();  ///< What `check` looks for.
  RecordingPlan recording{};                   ///< For a program that has been instrumented.
  bool listsLeaks = false;  ///< Whether `check` lists them at exit, even if they are no fault.
  bool keepsGoing = false;  ///< Whether it reports each finding once and goes on. The status is then 134.
  /// If given, takes each trap and leak, in place of its report.
  std::function<void(LoggedMessage)> onFinding{};
};

/// Runs a program of a portable model in a memory of its own, and gives its exit status: 134 after a trap.
/// It shares this process's files, folder, signals and time zone. Throws Error if it cannot be started.
int interpret(const em::Program& program, const InterpreterOptions& options);

}  // namespace cem
