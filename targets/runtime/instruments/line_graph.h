#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <vector>

#include "em/procedure.h"

namespace cem {

struct CountedLine {
  auto operator<=>(const CountedLine&) const = default;

  std::string file;
  std::int64_t line = 0;
};

/// The basic blocks of a procedure, and where a counter must stand for each line of its source.
struct LineGraph {
  struct Edge {
    std::size_t target = 0;
    bool isJump = false;            ///< Otherwise control falls into the next block.
    std::set<CountedLine> lines{};  ///< Those that have run once more when it is taken.
  };

  struct Block {
    std::size_t start = 0;  ///< In the procedure's code.
    std::size_t end = 0;
    std::set<CountedLine> lines{};
    /// Those that each way into the block counts. One counter serves, where the line starts.
    std::set<CountedLine> countedWithin{};
    std::vector<Edge> edges{};
  };

  static LineGraph of(const em::Module& module, const em::Procedure& procedure);

  std::vector<Block> blocks;
};

}  // namespace cem
