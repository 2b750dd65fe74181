#pragma once

#include "targets/runtime/monitor/recording/mapped_list.h"
#include "targets/runtime/monitor/request.h"

namespace cem {

/// Follows a program's calls and allocations, to find the most that it has needed of stack and heap.
///
/// A frame is reckoned from the model's sizes, not measured, so the engine and `--check` do not change it.
class MemoryGauge {
 public:
  /// As in RecordingPlan.
  explicit MemoryGauge(std::string_view sites);
  MemoryGauge(const MemoryGauge&) = delete;
  MemoryGauge& operator=(const MemoryGauge&) = delete;
  ~MemoryGauge();

  /// Takes the arguments of MonitorRecord.
  void note(MonitorRequest& request);
  void report() const;

 private:
  struct Site {
    std::uint64_t bytes = 0;
    std::string_view text;
  };

  struct Frame {
    unsigned procedure = 0;
    unsigned call = 0;          ///< The one that it is making, if that is known.
    std::uint64_t address = 0;  ///< Where the engine's stack stood on entry.
    std::uint64_t bytes = 0;
    std::uint64_t outerBytes = 0;
  };

  struct Block {
    std::uint64_t address = 0;
    std::uint64_t size = 0;
  };

  unsigned takeSite(MonitorRequest& request) const;
  /// Gives the innermost frame, which is about to change.
  Frame& touchTop();
  void weighStack();
  /// How often the `period` frames of the deepest stack that end at `top` follow each other.
  [[nodiscard]] std::size_t repeatsOf(std::size_t top, std::size_t period) const;
  void allocate(std::uint64_t address);
  void release(std::uint64_t address);
  static int compareBlocks(const void* left, const void* right);

  MappedList<Site> sites_;
  MappedList<Frame> frames_;  ///< The first stands for the start of the process, and is never left.
  MappedList<Frame> deepest_;
  std::size_t sharedFrames_ = 0;  ///< So many are the same in both lists.

  void* blocks_ = nullptr;   ///< A tree of `tsearch`.
  unsigned allocators_ = 0;  ///< Those that are running, since they call each other.
  Block asked_;
  std::uint64_t heapBytes_ = 0;
  std::uint64_t heapBlocks_ = 0;
  std::uint64_t mostBytes_ = 0;
  std::uint64_t blocksAtMost_ = 0;
};

}  // namespace cem
