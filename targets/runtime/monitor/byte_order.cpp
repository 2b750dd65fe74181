#include "targets/runtime/monitor/monitor.h"
#include "targets/runtime/monitor/services.h"

namespace cem {

MonitorReply Monitor::setByteOrder(MonitorRequest& request) {
  const unsigned order = request.unsignedInteger();
  if (order > static_cast<unsigned>(ByteOrder::SwappedWords)) return failedWith(EINVAL);
  // The arguments and the environment were put in memory before the program could say this.
  for (const std::uint64_t list : {request.address(), request.address()}) {
    for (std::uint64_t place = list;; place += sizes_.pointer) {
      const std::uint64_t string = request.load(place, sizes_.pointer);
      if (string == 0) break;
      writeInteger(memory_.base + place, sizes_.pointer, reordered(string, sizes_.pointer, ByteOrder(order)));
    }
  }
  sizes_.byteOrder = ByteOrder(order);
  return {};
}

}  // namespace cem
