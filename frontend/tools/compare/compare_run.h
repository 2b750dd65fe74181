#pragma once

// One run of a program for `--compare`, in a process of its own.

#include <sys/types.h>

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "frontend/driver/options/options.h"

namespace cem {

/// What a program wrote to standard output, or to standard error.
struct CapturedStream {
  /// The source line that wrote the bytes from `offset` on.
  struct Writer {
    std::size_t offset = 0;
    std::string file;
    std::uint32_t line = 0;
  };

  /// Null for native code, which does not tell.
  [[nodiscard]] const Writer* writerAt(std::size_t offset) const;

  std::string bytes;
  std::vector<Writer> writers;
};

/// All that can be seen of a run.
struct Behaviour {
  enum class Ending : std::uint8_t { Exit, Crash, OutOfTime, TooMuchOutput };

  [[nodiscard]] bool isCutShort() const {
    return ending == Ending::OutOfTime || ending == Ending::TooMuchOutput;
  }

  std::array<CapturedStream, 2> streams;
  Ending ending = Ending::Exit;
  int status = 0;
  std::string crashReport;
};

/// Gives every run the same standard input. It waits for none, so a program that reads none is not held up.
class SharedInput {
 public:
  SharedInput();

  /// Whether it is a file, which each run can read for itself after `rewind`.
  [[nodiscard]] bool isFile() const { return start_ >= 0; }
  void rewind() const;
  /// Adds what standard input has ready to `bytes`.
  void readMore();

  std::string bytes;
  bool hasEnded = false;

 private:
  off_t start_;
};

constexpr std::size_t mostComparedOutput = std::size_t{64} << 20;

/// Compiles and runs the program for the model of the options.
Behaviour observeRun(Options options, SharedInput& input);

}  // namespace cem
