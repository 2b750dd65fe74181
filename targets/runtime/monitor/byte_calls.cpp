// Monitor calls on blocks of bytes, which the host handles many times faster than a loop of EM.
#include "targets/runtime/monitor/services.h"

namespace cem {
namespace {

MonitorReply moveBytes(MonitorRequest& request) {
  const std::uint64_t target = request.address();
  const auto from = request.buffer(MemoryAccess::Read);
  const auto to = request.bytesAt(target, from.size(), MemoryAccess::Write);
  std::memmove(to.data(), from.data(), to.size());
  return {};
}

MonitorReply fillBytes(MonitorRequest& request) {
  const std::uint64_t target = request.address();
  const int byte = request.integer();
  const auto to = request.bytesAt(target, request.address(), MemoryAccess::Write);
  std::memset(to.data(), byte, to.size());
  return {};
}

MonitorReply compareBytes(MonitorRequest& request) {
  const std::uint64_t first = request.address();
  const auto right = request.buffer(MemoryAccess::Read);
  const auto left = request.bytesAt(first, right.size(), MemoryAccess::Read);
  const int order = std::memcmp(left.data(), right.data(), left.size());
  return {.value = int(order > 0) - int(order < 0)};
}

MonitorReply findByte(MonitorRequest& request) {
  const std::uint64_t start = request.address();
  const int byte = request.integer();
  return {.value = static_cast<std::int64_t>(request.find(start, byte, request.address()))};
}

}  // namespace

MonitorReply serveByteCall(int number, MonitorRequest& request) {
  switch (number) {
    case MonitorMove: return moveBytes(request);
    case MonitorFill: return fillBytes(request);
    case MonitorCompare: return compareBytes(request);
    case MonitorLength: return {.value = static_cast<std::int64_t>(std::strlen(request.string()))};
    case MonitorFind: return findByte(request);
    default: return unknownCall(number);
  }
}

}  // namespace cem
