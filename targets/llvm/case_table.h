#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "em/link/data_block.h"

namespace cem::native {

/// What the descriptor of a `csa` or `csb` says. To choose a missing label is a trap.
struct CaseTable {
  struct Case {
    std::uint64_t value = 0;
    std::optional<em::LabelId> label;
  };

  /// Reads the descriptor that starts a block, with integers of `size` bytes. Gives nothing if the block
  /// holds no such descriptor.
  static std::optional<CaseTable> read(const em::Module& module, const em::DataBlock& block,
                                       em::Opcode opcode, std::uint64_t size);

  std::optional<em::LabelId> otherwise;
  std::vector<Case> cases;  ///< Each value comes once.
};

}  // namespace cem::native
