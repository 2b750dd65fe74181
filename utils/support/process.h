#pragma once

// Other programs, and the files that pass between them. These files have no names, so the system reclaims
// them however cem ends, and there is never anything to clean up.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "utils/support/diagnostics.h"
#include "utils/support/file_descriptor.h"

namespace cem {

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

/// The items of a list such as PATH, without the empty ones.
std::vector<std::string> splitAt(char separator, std::string_view list);

/// The path of a program in `folders` or else in PATH.
std::optional<std::string> findProgram(std::string_view name, const std::vector<std::string>& folders = {});

/// Turns this process into the program. Throws Error if it cannot.
[[noreturn]] void becomeProgram(const ScratchFile& program, const std::vector<std::string>& arguments);

/// From now on, an interrupt is reported before it ends the process.
void announceInterrupts();

}  // namespace cem
