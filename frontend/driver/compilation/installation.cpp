#include "frontend/driver/compilation/installation.h"

#include <cstdlib>

#include "sema/model/instruction_set.h"
#include "utils/support/paths.h"

namespace cem {

std::string shareFolder() {
  const char* chosen = std::getenv("CEM_SHARE");
  return chosen != nullptr ? chosen : std::string(folderPrefixOf(programFolder())) + "share/cem";
}

std::vector<std::string> standardIncludeFolders(const DataModel& model) {
  const std::string share = shareFolder();
  const Machine& machine = model.machine();
  std::vector<std::string> folders =
      machine.isNative() ? splitAt(':', machine.platform.headerFolders) : std::vector{share + "/include"};
  // The stand-ins come before the library that they add to, and the vendor's own library comes after it.
  if (const Devices& devices = model.devices(); !devices.headerFolder.empty()) {
    folders.insert(folders.begin(), share + "/vendor/" + std::string(devices.family));
    folders.emplace_back(devices.headerFolder);
  }
  if (const InstructionSet* instructions = machine.processor.instructions;
      instructions != nullptr && !instructions->headerFolder.empty())
    folders.insert(folders.begin(), share + "/" + std::string(instructions->headerFolder));
  folders.insert(folders.begin(), share + "/freestanding");
  return folders;
}

}  // namespace cem
