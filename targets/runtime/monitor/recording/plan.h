#pragma once

// What an instrumented program and its recorder know of each other.

#include <cstdint>

namespace cem {

/// A stand-alone program holds this as constant data, so each member has 64 bits.
struct RecordingPlan {
  [[nodiscard]] bool isWanted() const { return *tracefile != '\0' || *sites != '\0'; }

  const char* tracefile = "";  ///< An absolute path, or empty for no coverage.
  /// A tracefile that has, in the place of each count, the number of a counter.
  const char* layout = "";
  std::uint64_t* counters = nullptr;
  std::uint64_t counterCount = 0;
  /// For the report on memory, or else empty. Each line is a site: `BYTES NAME` for a procedure and its
  /// frame, or `0 FILE:LINE` for a call. They are numbered from 1.
  const char* sites = "";
};

/// The first argument of MonitorRecord. The further ones are listed here. Those that compare the stack
/// pointer with that of Enter have a 0 in the place of its site.
enum class MemoryEvent : std::uint8_t {
  Enter,    ///< (site)
  Call,     ///< (site)
  Leave,    ///< ()
  Land,     ///< (0): `setjmp` has returned, perhaps from deeper calls.
  Resize,   ///< (0): a variable array has come or gone.
  Ask,      ///< (void *block or null, size_t size): an allocator starts.
  Give,     ///< (void *block or null): it returns.
  Release,  ///< (void *block)
};

}  // namespace cem
