#include "em/messages/device_memory.h"

namespace cem::em::mes {

DeviceMemory DeviceMemory::from(Arguments& arguments) {
  const DeviceMemory range{static_cast<std::uint64_t>(arguments.count()),
                           static_cast<std::uint64_t>(arguments.count())};
  arguments.require(range.first <= range.last && range.last <= highestAddress);
  return range;
}

Line write(Module& module, const DeviceMemory& range) {
  const auto address = [](std::uint64_t value) {
    return Operand{OperandKind::Unsigned, sizeof(std::uint32_t), 0, static_cast<std::int64_t>(value)};
  };
  return compose(module, DeviceMemory::number, address(range.first), address(range.last));
}

void addDeviceMemory(Module& module, const DeviceMemory& range) {
  const auto endOfHeading =
      std::ranges::find_if(module.lines, [](const Line& line) { return line.opcode != Opcode::Mes; });
  module.lines.insert(endOfHeading, write(module, range));
}

std::vector<DeviceMemory> deviceMemoryOf(const Module& module) {
  std::vector<DeviceMemory> ranges;
  for (const Line& line : module.lines) {
    if (line.opcode != Opcode::Mes) break;
    if (const auto range = read<DeviceMemory>(module, line)) ranges.push_back(*range);
  }
  return ranges;
}

}  // namespace cem::em::mes
