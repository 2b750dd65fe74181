#pragma once

#include <span>
#include <vector>

#include "em/optimiser/flow_graph.h"

namespace cem::em::optimiser {

/// Whether the instruction can stop a program that runs under `--check`.
bool canTrap(const Instruction& instruction);

/// Whether the instruction does nothing but compute what it pushes, so that it can go if that is not needed.
bool isPure(const Instruction& instruction, const Target& target);

/// Whether the instruction loads anything other than a variable.
bool readsMemory(const Instruction& instruction);

/// What a run of instructions reads and changes, apart from the stack.
class Footprint {
 public:
  Footprint(std::span<const Instruction> code, const Target& target);

  /// Whether the two runs give the same results in either order.
  [[nodiscard]] bool commutesWith(const Footprint& other) const {
    return !disturbs(other) && !other.disturbs(*this);
  }

  [[nodiscard]] bool changesMemory() const { return changesMemory_; }

 private:
  [[nodiscard]] bool disturbs(const Footprint& other) const;

  std::vector<SlotId> used_;  ///< Variables that are read or written.
  std::vector<SlotId> written_;
  bool usesMemory_ = false;
  bool changesMemory_ = false;  ///< Or has any other effect.
};

}  // namespace cem::em::optimiser
