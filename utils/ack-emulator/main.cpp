// Runs what ACK builds for `cpm` or `pc86`, and counts the processor's cycles.

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <vector>

#include "utils/ack-emulator/machines.h"
#include "utils/support/error.h"
#include "utils/support/text_store.h"

int main(int argumentCount, char** argumentTexts) {
  std::vector<std::string> arguments(argumentTexts + 1, argumentTexts + argumentCount);
  const bool reportsCycles = std::erase(arguments, "--cycles") != 0;
  if (arguments.size() != 2 || (arguments[0] != "cpm" && arguments[0] != "pc86")) {
    fmt::print(stderr, "Usage: ack-emulator [--cycles] cpm|pc86 PROGRAM\n");
    return 2;
  }
  try {
    const auto run = arguments[0] == "cpm" ? cem::emulator::runOnCpm : cem::emulator::runOnPc86;
    const cem::emulator::Outcome outcome = run(cem::readBytes(arguments[1]));
    if (reportsCycles) fmt::print(stderr, "{} cycles\n", outcome.cycles);
    return outcome.status;
  } catch (const cem::Error& error) {
    fmt::print(stderr, "ack-emulator: {}: {}\n", arguments[1], error.what());
    return 1;
  }
}
