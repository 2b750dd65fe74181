#pragma once

// `mes 120`, which adds a range of device memory to those of the machine.

#include <vector>

#include "em/messages/mes.h"

namespace cem::em::mes {

struct DeviceMemory {
  static constexpr Message number = Message::DeviceMemory;
  static constexpr std::uint64_t highestAddress = 0xffff'ffff;
  static DeviceMemory from(Arguments& arguments);
  bool operator==(const DeviceMemory&) const = default;

  std::uint64_t first = 0;
  std::uint64_t last = 0;
};

Line write(Module& module, const DeviceMemory& range);

/// Adds the message where deviceMemoryOf looks: among those that the module starts with.
void addDeviceMemory(Module& module, const DeviceMemory& range);
std::vector<DeviceMemory> deviceMemoryOf(const Module& module);

}  // namespace cem::em::mes
