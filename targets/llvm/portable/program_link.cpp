#include "targets/llvm/portable/program_link.h"

#include <algorithm>

#include "targets/adaptation/adaptation.h"
#include "targets/machines/models.h"
#include "targets/runtime/startup.h"

namespace cem::native {
namespace {

bool definesEntry(const em::Module& module) { return definesProcedure(module, entryProcedure); }

}  // namespace

em::Program linkPortable(em::LinkRequest request) {
  request.mayMixModels = modelsLinkTogether;
  if (std::ranges::any_of(request.modules, definesEntry) ||
      std::ranges::any_of(request.archiveMembers, definesEntry)) {
    request.requiredProcedures = {std::string(entryProcedure)};
    request.isProvided = isProvidedProcedure;
    prepareAdaptation(request);
  } else {
    request.isProvided = [](std::string_view /*name*/) { return true; };
    request.library = [word = request.modules.front().wordSize,
                       pointer = request.modules.front().pointerSize](std::string_view name) {
      return moduleOfZeros(name, std::max(word, pointer), word, pointer);
    };
  }
  em::Program program = em::link(std::move(request));
  fillStartupTables(program);
  adaptToMachine(program);
  return program;
}

}  // namespace cem::native
