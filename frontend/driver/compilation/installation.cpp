#include "frontend/driver/compilation/installation.h"

#include <unistd.h>

#include <array>
#include <climits>
#include <cstdlib>

#include "utils/support/error.h"

namespace cem {
namespace {

std::string parentOf(std::string_view path) { return std::string(path.substr(0, path.rfind('/'))); }

}  // namespace

std::string programFolder() {
  std::array<char, PATH_MAX> path{};
  const ssize_t length = readlink("/proc/self/exe", path.data(), path.size());
  if (length <= 0) throw Error("cannot find the running program, since /proc is not mounted; set CEM_SHARE");
  return parentOf({path.data(), static_cast<std::size_t>(length)});
}

std::string shareFolder() {
  const char* chosen = std::getenv("CEM_SHARE");
  return chosen != nullptr ? chosen : parentOf(programFolder()) + "/share/cem";
}

std::vector<std::string> standardIncludeFolders(const DataModel& model) {
  const std::string share = shareFolder();
  if (!model.isHost) return {share + "/freestanding", share + "/include"};
  return {share + "/freestanding", "/usr/local/include", "/usr/include/x86_64-linux-gnu", "/usr/include"};
}

}  // namespace cem
