#include "frontend/driver/native/toolchain.h"

#include <dirent.h>
#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include "utils/support/error.h"
#include "utils/support/process.h"

namespace cem {
namespace {

bool isReadable(const std::string& path) { return access(path.c_str(), R_OK) == 0; }

std::optional<std::string> findTool(const TargetTool& tool, const std::vector<std::string>& folders = {}) {
  for (const std::string& name : splitAt(' ', tool.names)) {
    if (auto path = findProgram(name, folders)) return path;
  }
  return std::nullopt;
}

/// What `--list-targets` says of one.
std::string readinessOf(const NativeTarget& row) {
  if (row.linker.names.empty()) return "ready";
  const std::vector<std::string> folders = targetLibraryFolders(chooseTarget(row, {}), "");
  const auto has = [&](std::string_view name) {
    return std::ranges::any_of(
        folders, [&](const std::string& folder) { return isReadable(fmt::format("{}/{}", folder, name)); });
  };
  std::string missing;
  if (!has("libc.a") || !(has("libgcc.a") || has("libclang_rt.builtins-wasm32.a")))
    missing += fmt::format(" {}", row.libraryPackages);
  if (!findTool(row.linker)) missing += fmt::format(" {}", row.linker.package);
  const bool links = missing.empty();
  if (!findTool(row.runner)) missing += fmt::format(" {}", row.runner.package);
  if (missing.empty()) return "ready";
  return fmt::format("to {}, install{}", links ? "run" : "link and run", missing);
}

}  // namespace

std::string supportLibraryFolder(const Platform& platform) {
  std::string newest;
  for (const std::string& triple :
       splitAt(':', fmt::format("{}:{}", platform.triple, platform.otherTriples))) {
    for (const char* home : {"/usr/lib/gcc", "/usr/lib/gcc-cross"}) {
      const std::string parent = fmt::format("{}/{}", home, triple);
      const std::unique_ptr<DIR, int (*)(DIR*)> versions(opendir(parent.c_str()), closedir);
      while (const dirent* version = versions ? readdir(versions.get()) : nullptr) {
        const std::string folder = fmt::format("{}/{}", parent, static_cast<const char*>(version->d_name));
        if (strverscmp(folder.c_str(), newest.c_str()) > 0 && isReadable(folder + "/libgcc.a"))
          newest = folder;
      }
    }
  }
  return newest;
}

std::vector<std::string> targetLibraryFolders(const TargetChoice& target, const std::string& sysroot) {
  const Platform& platform = target.model.machine().platform;
  std::vector<std::string> folders;
  const auto add = [&](const std::string& folder) {
    const std::string own =
        target.libraryVariant.empty() ? folder : fmt::format("{}/{}", folder, target.libraryVariant);
    if (isReadable(own)) folders.push_back(own);
  };
  const std::string support = target.is(TargetSystem::Wasi) ? "/usr/lib/llvm-19/lib/clang/19/lib/wasi"
                                                            : supportLibraryFolder(platform);
  if (!support.empty()) add(support);
  for (const std::string& folder :
       splitAt(':', target.library.isNewlib ? newlibLibraries : platform.libraryFolders))
    add(sysroot + folder);
  if (sysroot.empty()) return folders;
  for (const char* folder : {"/usr/lib", "/lib"}) {
    add(fmt::format("{}{}/{}", sysroot, folder, platform.triple));
    add(sysroot + folder);
  }
  return folders;
}

std::string requireTool(const TargetTool& tool, const std::vector<std::string>& folders) {
  if (auto path = findTool(tool, folders)) return *path;
  throw Error(
      fmt::format("cannot find '{}'; on Debian, install {}", splitAt(' ', tool.names).back(), tool.package));
}

std::string requireAssembler(const TargetChoice& target, const std::vector<std::string>& folders) {
  if (target.row == nullptr) return requireTool({"as", "binutils"}, folders);
  if (target.is(TargetSystem::Wasi) || target.is(TargetSystem::Msp430))
    throw Error(fmt::format("there is no assembler for the target '{}'; use 'asm' in C", target.row->name));
  return requireTool({fmt::format("{}-as", target.row->name), fmt::format("binutils-{}", target.row->name)},
                     folders);
}

void checkTargetHeaders(const TargetChoice& target) {
  if (target.row == nullptr || target.row->libraryPackages.empty()) return;
  if (isReadable(fmt::format("{}/stdio.h", target.model.machine().platform.headerFolders))) return;
  fmt::print(stderr,
             "{}: warning: the C library for '{}' is missing; on Debian, install {}, or give --sysroot\n",
             program_invocation_short_name, target.row->name, target.row->libraryPackages);
}

std::string describeTargets(bool canCompile) {
  const auto line = [](std::string_view name, std::string_view summary, std::string_view state) {
    return fmt::format("{:<20} {:<38} {}\n", name, summary, state);
  };
  std::string text = line(hostTriple, "this machine; also -mhost", "ready");
  for (const NativeTarget& row : nativeTargets())
    text += line(row.name, row.summary,
                 canCompile ? readinessOf(row) : "install llvm-19-dev, and build cem again");
  return text;
}

}  // namespace cem
