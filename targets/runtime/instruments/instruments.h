#pragma once

// Coverage and the report on memory are passes over a linked program, so both engines give the same figures.

#include <cstdint>
#include <string>

#include "em/link/linker.h"

namespace cem {

/// The text of a RecordingPlan, and the number of its counters.
struct Instruments {
  std::string tracefile{};
  std::string layout{};
  std::uint64_t counterCount = 0;
  std::string sites{};
};

/// Adds `mes 137` to the modules that were compiled for coverage.
void addCounters(em::Program& program, Instruments& instruments);

/// Makes each procedure tell the monitor of its frame, and the allocators of their blocks. Gives the sites.
std::string addMemoryEvents(em::Program& program);

/// Runs the passes that are wanted. An empty `tracefile` asks for no coverage.
inline Instruments instrument(em::Program& program, const std::string& tracefile, bool reportsMemory) {
  Instruments instruments{.tracefile = tracefile};
  if (!tracefile.empty()) addCounters(program, instruments);
  if (reportsMemory) instruments.sites = addMemoryEvents(program);
  return instruments;
}

}  // namespace cem
