#include "targets/adaptation/adaptation.h"

#include <algorithm>

#include "em/link/linkage.h"
#include "targets/adaptation/passes.h"
#include "targets/runtime/device_memory.h"
#include "targets/runtime/startup.h"

namespace cem {
namespace {

bool hasDeviceAccess(const em::Module& module) {
  for (std::size_t index = 0; index < module.lines.size(); ++index) {
    if (adaptation::mayReachDevice(module, module.lines, index)) return true;
  }
  return false;
}

}  // namespace

void prepareAdaptation(em::LinkRequest& request) {
  const auto anyModule = [&](auto test) {
    return std::ranges::any_of(request.modules, test) || std::ranges::any_of(request.archiveMembers, test);
  };
  const auto definesIt = [](const em::Module& module) {
    return definesProcedure(module, adaptation::deviceProcedure);
  };
  if (deviceRangesOf(request.modules).empty() && deviceRangesOf(request.archiveMembers).empty()) return;
  if (anyModule(hasDeviceAccess) && (request.library || anyModule(definesIt)))
    request.requiredProcedures.emplace_back(adaptation::deviceProcedure);
}

void adaptToMachine(em::Program& program) {
  if (readsSourcePosition(program)) adaptation::restorePositionsAfterCalls(program);
  if (program.modelDescription.empty()) return;
  const DataModel model = DataModel::fromDescription(program.modelDescription);
  if (model.devices().hasProgramMemory) adaptation::separateMemories(program, model);
  if (program.findProcedure(adaptation::deviceProcedure) != em::noEntity)
    adaptation::routeDeviceAccesses(program, deviceRangesOf(program.modules));
  if (model.byteOrder() != ByteOrder::Little && !staysLittleEndian(program))
    adaptation::reorderBytes(program, model.byteOrder());
}

bool staysLittleEndian(const em::Program& program) {
  const auto isForeign = [&](const em::LinkedProcedure& procedure) {
    return !procedure.isProvided && em::modelDescriptionOf(program.modules[procedure.module]).empty();
  };
  return !program.modelDescription.empty() &&
         DataModel::fromDescription(program.modelDescription).byteOrder() != ByteOrder::Little &&
         std::ranges::any_of(program.procedures, isForeign);
}

}  // namespace cem
