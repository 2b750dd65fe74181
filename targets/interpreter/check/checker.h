#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "targets/interpreter/address_space.h"
#include "targets/interpreter/fault.h"
#include "targets/interpreter/translator/routine.h"
#include "targets/runtime/monitor/request.h"

namespace cem::interpreter {

/// What --check knows of memory: a Shadow for each byte, and the heap, which it runs in place of malloc.
/// Blocks have unallocated bytes around them, and a freed block waits in quarantine before its bytes are used
/// again. The bits of a byte above its Shadow are the Inspector's.
class Checker {
 public:
  struct Block {
    std::uint64_t address = 0;
    std::uint64_t size = 0;
    std::uint64_t end = 0;  ///< Of the unallocated bytes after it.
    Site allocatedAt;
    std::optional<Site> freedAt;
    std::uint64_t start = 0;  ///< Of the unallocated bytes before it.
  };

  Checker(const LoadedProgram& program, AddressSpace& space);

  /// Indexed by address.
  [[nodiscard]] const Shadow* shadow() const { return shadow_.as<Shadow>(); }
  [[nodiscard]] std::uint8_t* states() const { return shadow_.as<std::uint8_t>(); }
  /// What is wrong with an access inside the program's memory, by the rules that are on.
  [[nodiscard]] std::optional<Fault> faultIn(std::uint64_t address, std::uint64_t size,
                                             MemoryAccess access) const;
  /// The message of that fault.
  [[nodiscard]] std::optional<std::string> objectionTo(std::uint64_t address, std::uint64_t size,
                                                       MemoryAccess access) const;

  /// Gives 0 if there is no room.
  std::uint64_t allocate(std::uint64_t size, std::uint64_t alignment, const Site& site);
  // These two throw a Fault unless the address is that of a live block. If that fault's rule is off, nothing
  // is released, and the size is 0.
  void release(std::uint64_t address, const Site& site);
  std::uint64_t sizeOf(std::uint64_t address);

  /// What is wrong with freeing that address, whether or not its rule is on.
  [[nodiscard]] std::optional<Fault> faultOfFree(std::uint64_t address) const;
  /// It may have been freed, and the address may be in its margin.
  [[nodiscard]] const Block* blockAround(std::uint64_t address) const;
  /// By rising address.
  [[nodiscard]] std::vector<const Block*> liveBlocks() const;

 private:
  [[nodiscard]] Shadow shadowAt(std::uint64_t address) const;
  Block* liveBlock(std::uint64_t address);
  [[nodiscard]] Fault badFree(std::uint64_t address) const;
  std::optional<std::uint64_t> takeRoom(std::uint64_t size);
  void addRoom(std::uint64_t start, std::uint64_t end);
  void endOldestQuarantine();
  void dissolve(const Block& block);
  /// False if nothing was left to give up.
  bool makeRoom();
  void mark(std::uint64_t start, std::uint64_t end, Shadow state);

  CheckSet rules_;
  MemoryView& memory_;
  Mapping shadow_;
  bool isTight_;  ///< Memory is so small that a block may take no more than it does without --check.
  std::uint64_t margin_;
  std::uint64_t quarantineLimit_;
  std::uint64_t quarantineSize_ = 0;
  std::map<std::uint64_t, Block> blocks_;  ///< By the start of the unallocated bytes before each.
  std::deque<Block*> quarantine_;
  /// Small blocks that have left it, by their size with margins. Most are soon wanted again as they are.
  std::vector<std::vector<Block*>> spares_;
  mutable const Block* latestFound_ = nullptr;
  std::map<std::uint64_t, std::uint64_t> roomEnds_;              ///< The stretches to reuse, by their starts.
  std::set<std::pair<std::uint64_t, std::uint64_t>> roomSizes_;  ///< The same, as sizes and starts.
};

}  // namespace cem::interpreter
