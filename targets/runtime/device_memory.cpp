#include "targets/runtime/device_memory.h"

#include <algorithm>

#include "em/link/linkage.h"
#include "em/messages/device_memory.h"
#include "sema/model/data_model.h"
#include "targets/runtime/memory_limits.h"
#include "targets/runtime/monitor/memory_view.h"
#include "utils/support/error.h"

namespace cem {

std::vector<AddressRange> deviceRangesOf(std::span<const em::Module> modules) {
  std::vector<AddressRange> ranges;
  std::string_view description;
  for (const em::Module& module : modules) {
    if (description.empty()) description = em::modelDescriptionOf(module);
    for (const em::mes::DeviceMemory& range : em::mes::deviceMemoryOf(module))
      ranges.push_back({range.first, range.last});
  }
  if (!description.empty()) {
    const std::span<const AddressRange> own = DataModel::fromDescription(description).devices().memory;
    ranges.insert(ranges.end(), own.begin(), own.end());
  }
  std::ranges::sort(ranges, {}, &AddressRange::first);

  std::vector<AddressRange> merged;
  for (AddressRange range : ranges) {
    const std::uint64_t highest = unsignedValue(~std::uint64_t{0}, modules.front().pointerSize);
    if (range.first > highest) break;
    range.last = std::min(range.last, highest);
    if (!merged.empty() && range.first <= merged.back().last + 1) {
      merged.back().last = std::max(merged.back().last, range.last);
    } else {
      merged.push_back(range);
    }
  }
  return merged;
}

ProgramRoom roomOf(const em::Program& program) {
  constexpr std::uint64_t alignment = 16;
  constexpr std::uint64_t ample = 4 * largeStackSize;
  const std::vector<AddressRange> ranges = deviceRangesOf(program.modules);
  if (ranges.empty()) return {};

  ProgramRoom best{0, 0};
  std::uint64_t start = 0;
  const auto consider = [&](std::uint64_t end) {
    const ProgramRoom gap{(start + alignment - 1) & -alignment, end & -alignment};
    const std::uint64_t bestSize = best.end - best.start;
    if (bestSize < ample && gap.end > gap.start && gap.end - gap.start > bestSize) best = gap;
  };
  for (const AddressRange& range : ranges) {
    consider(range.first);
    start = range.last + 1;
  }
  const bool isWide = program.pointerSize == sizeof(std::uint64_t);
  consider(isWide ? ~std::uint64_t{0} : std::uint64_t{1} << (program.pointerSize * bitsInByte));
  if (best.end - best.start < 2 * stackReserve)
    throw Error("the ranges of device memory leave no room for the program");
  return best;
}

}  // namespace cem
