#include "frontend/driver/compilation/installation.h"

#include <cstdlib>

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
  folders.insert(folders.begin(), share + "/freestanding");
  return folders;
}

}  // namespace cem
