#include "em/messages/check.h"

#include "em/messages/checking.h"
#include "em/messages/coverage.h"
#include "em/messages/debug.h"
#include "em/messages/device_memory.h"
#include "em/messages/processor.h"
#include "em/messages/property.h"
#include "em/messages/requests.h"

namespace cem::em::mes {
namespace {

template <class... Kinds>
void readAsAnyOf(const Module& module, const Line& line) {
  static_cast<void>((read<Kinds>(module, line).has_value() || ...));
}

}  // namespace

void check(const Module& module, const Line& line) {
  readAsAnyOf<Checked, StaticObject, LocalObject, LocalUse, Remark>(module, line);
  readAsAnyOf<Position, Signature, MemorySlot, Property, Likely, DynamicStack, Model, DebugVariable,
              DebugScope, DebugType, DebugProcedure, Assembly, Features, DeviceMemory, SourceFolder,
              CoveredLine, CodeRequest, ForbiddenCall, SlotInUse, OnUnwind>(module, line);
}

}  // namespace cem::em::mes
