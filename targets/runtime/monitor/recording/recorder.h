#pragma once

#include <array>
#include <climits>

#include "targets/runtime/monitor/recording/memory_gauge.h"
#include "targets/runtime/monitor/recording/plan.h"

namespace cem {

/// Sees to it that what a run has counted is saved, however the run ends. A process has at most one at a
/// time.
class Recorder {
 public:
  explicit Recorder(const RecordingPlan& plan);
  Recorder(const Recorder&) = delete;
  Recorder& operator=(const Recorder&) = delete;
  ~Recorder();

  /// Saves the counts and prints the report on memory. Gives the status with which the program should end,
  /// which is no success if the counts were lost.
  int finish(int status);

  /// The monitor tells of each call before it serves it, and after.
  void beforeCall(int number, MonitorRequest request);
  void afterCall(int number, const MonitorReply& reply);

 private:
  bool saveCounts();
  void clearCounts() const;
  static void catchFatalSignals();
  static void finishAndDie(int signal);

  RecordingPlan plan_;
  std::array<char, PATH_MAX> resolvedPath_{};
  MemoryGauge gauge_;
  bool owesReport_;
};

}  // namespace cem
