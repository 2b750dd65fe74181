#pragma once

// Other programs, and the files that pass between them. These files have no names, so the system reclaims
// them however cem ends, and there is never anything to clean up.

#include <sys/types.h>

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "utils/support/diagnostics.h"
#include "utils/support/file_descriptor.h"
#include "utils/support/split.h"

namespace cem {

/// A copy of this process, which is killed if this one ends first. Command runs other programs in one.
class ChildProcess {
 public:
  struct Ending {
    int status = 0;
    int signal = 0;  ///< That killed it, if one did.
  };

  /// The child runs `body`, which must not throw, and exits with the result. Messages call it `name`.
  ChildProcess(std::string name, const std::function<int()>& body);
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;

  Ending wait();
  void kill() const;

 private:
  std::string name_;
  pid_t number_ = 0;
};

/// A file in memory, which a Command can read or write.
class ScratchFile {
 public:
  /// `label` stands for the file in other programs' messages.
  explicit ScratchFile(std::string label, std::string_view bytes = {});

  [[nodiscard]] std::string path() const;
  [[nodiscard]] std::string bytes() const;
  [[nodiscard]] const std::string& label() const { return label_; }
  [[nodiscard]] int number() const { return file_.number(); }

 private:
  std::string label_;
  FileDescriptor file_;
};

/// A program with its arguments.
class Command {
 public:
  explicit Command(std::string program) : words_{std::move(program)} {}

  Command& add(std::string argument);
  Command& add(const std::vector<std::string>& arguments);
  /// Adds the file's path. The file must outlive the run.
  Command& add(const ScratchFile& file);
  /// Sends the program's standard output to the file.
  Command& writeTo(const ScratchFile& file);

  /// Waits for the program, passes on its messages, and tells whether it succeeded. Throws Error if it cannot
  /// be started or is killed. It is killed in turn if cem ends first.
  [[nodiscard]] bool run(const Diagnostics::Printer& printer = {}) const;
  /// The command line, as a shell would show it.
  [[nodiscard]] std::string describe() const;

 private:
  [[nodiscard]] std::string withLabels(std::string text) const;

  std::vector<std::string> words_;
  std::vector<const ScratchFile*> files_;
  const ScratchFile* output_ = nullptr;
};

/// The folder of the running program, which also holds the project's other programs.
std::string programFolder();

/// The path of a program in `folders` or else in PATH.
std::optional<std::string> findProgram(std::string_view name, const std::vector<std::string>& folders = {});

/// Turns this process into the program. Throws Error if it cannot.
[[noreturn]] void becomeProgram(const ScratchFile& program, const std::vector<std::string>& arguments);

/// From now on, an interrupt is reported before it ends the process.
void announceInterrupts();

}  // namespace cem
