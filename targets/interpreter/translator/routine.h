#pragma once

#include <cstdint>
#include <limits>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "em/link/linker.h"
#include "targets/interpreter/handlers/operation.h"
#include "targets/interpreter/tracking/tracking.h"

namespace cem::interpreter {

/// Where an operation came from, for messages.
struct Site {
  std::string_view file;
  std::uint32_t line = 0;
  std::uint32_t column = 0;
  em::Opcode opcode{};
  std::uint8_t size = 0;  ///< Of the instruction's operands, or of a conversion's result.
};

/// The size that an operation gives for a rare instruction whose size is on the stack.
constexpr std::int64_t sizeOnStack = -1;

/// A direct call starts with this as its callee's frame size, and with the callee's identifier in `constant`.
/// No stack has room for that, so it stops on its first run, and the machine links it.
constexpr std::int32_t unlinkedFrameSize = std::numeric_limits<std::int32_t>::max();

/// A procedure as threaded code.
///
/// An operation that stops for a rare instruction has the opcode in `result` and the operand in `constant`.
/// Unless the routine is dynamic, the top of the stack is then the slot `left`.
struct Routine {
  /// A backward jump, and the operation that looks for signals on its way.
  struct Loop {
    std::int32_t jump = 0;
    std::int32_t poll = 0;
  };

  [[nodiscard]] const Site& siteOf(const Operation* operation) const {
    return sites[operation - code.data()];
  }
  /// Sends every loop by way of its poll, which is worth its cost only once the program catches a signal.
  void pollInLoops();

  em::EntityId procedure = 0;
  std::vector<Operation> code;
  std::vector<Site> sites;  ///< One for each operation.
  std::vector<std::vector<Case>> caseTables;
  std::vector<Loop> loops;
  /// The labels that data can point to, as indices into `code`.
  std::unordered_map<em::LabelId, std::int32_t> labels;
  std::int64_t frameSize = 0;
  /// The depth of the operand stack is not known before it runs, so it lies below the frame.
  bool isDynamic = false;

  // For --check.
  bool isChecked = false;
  bool hasTags = false;       ///< Some pointers of the program have tags, so it must leave none stale.
  bool isDescribed = false;   ///< Its own pointers have.
  std::vector<Step> steps{};  ///< One for each operation.
  FrameObjects frameObjects{};
  std::int64_t parameterBytes = 0;
};

}  // namespace cem::interpreter
