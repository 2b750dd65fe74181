// Writes the linker's command line as GCC would, and so saves starting GCC: the start-up files that suit the
// kind of output, the user's items in order, the standard libraries, and the closing files. What differs
// between targets comes from the Platform of the machine's record.

#include "frontend/driver/native/native_link.h"

#include <dirent.h>
#include <fmt/core.h>
#include <sys/stat.h>

#include <cassert>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>

#include "frontend/driver/compilation/outputs.h"
#include "utils/support/error.h"

namespace cem {
namespace {

using LinkKind = NativeLink::Kind;

/// The folder of the newest GCC, whose `libgcc` has the arithmetic that the processor lacks.
std::string supportLibraryFolder(const Platform& platform) {
  std::string newest;
  for (const std::string& triple :
       splitAt(':', fmt::format("{}:{}", platform.triple, platform.otherTriples))) {
    const std::string parent = fmt::format("/usr/lib/gcc/{}", triple);
    const std::unique_ptr<DIR, int (*)(DIR*)> versions(opendir(parent.c_str()), closedir);
    while (const dirent* version = versions ? readdir(versions.get()) : nullptr) {
      const std::string folder = fmt::format("{}/{}", parent, static_cast<const char*>(version->d_name));
      const bool isNewer = strverscmp(folder.c_str(), newest.c_str()) > 0;
      if (isNewer && access((folder + "/crtbegin.o").c_str(), R_OK) == 0) newest = folder;
    }
  }
  return newest;
}

std::string startFile(const Platform& platform, const std::string& name) {
  if (auto path = findSystemLibrary(name, platform)) return *path;
  throw Error(fmt::format(
      "cannot find '{}', which linking needs; on Debian, install libc6-dev and libgcc-12-dev", name));
}

bool isStatic(LinkKind kind) { return kind == LinkKind::Static || kind == LinkKind::StaticMovable; }
bool isAtFixedAddress(LinkKind kind) { return kind == LinkKind::Static || kind == LinkKind::Fixed; }

std::vector<std::string> optionsFor(const Platform& platform, LinkKind kind) {
  const std::string dynamicLinker = fmt::format("--dynamic-linker={}", platform.dynamicLinker);
  switch (kind) {
    case LinkKind::Movable: return {"-pie", dynamicLinker};
    case LinkKind::Fixed: return {dynamicLinker};
    case LinkKind::Static: return {"-static"};
    case LinkKind::StaticMovable: return {"-static", "-pie", "--no-dynamic-linker", "-z", "text"};
    case LinkKind::Shared: return {"-shared"};
    case LinkKind::Relocatable: return {"-r"};
  }
  return {};
}

std::vector<std::string> openingFiles(const Platform& platform, LinkKind kind) {
  std::vector<std::string> files;
  if (kind != LinkKind::Shared) {
    files.push_back(startFile(platform, isAtFixedAddress(kind)      ? "crt1.o"
                                        : kind == LinkKind::Movable ? "Scrt1.o"
                                                                    : "rcrt1.o"));
  }
  files.push_back(startFile(platform, "crti.o"));
  files.push_back(startFile(platform, kind == LinkKind::Static  ? "crtbeginT.o"
                                      : kind == LinkKind::Fixed ? "crtbegin.o"
                                                                : "crtbeginS.o"));
  return files;
}

std::vector<std::string> standardLibraries(const Platform& platform, LinkKind kind) {
  if (isStatic(kind)) return {"--start-group", "-lgcc", "-lgcc_eh", "-lc", "--end-group"};
  // Objects that GCC compiled with -fexceptions need its unwinder.
  if (!findSystemLibrary("libgcc_s.so", platform)) return {"-lgcc", "-lc", "-lgcc"};
  return {"-lgcc", "-lc", "-lgcc", "--as-needed", "-lgcc_s"};
}

}  // namespace

std::vector<std::string> systemLibraryFolders(const Platform& platform) {
  std::vector<std::string> folders = splitAt(':', platform.libraryFolders);
  if (std::string support = supportLibraryFolder(platform); !support.empty())
    folders.insert(folders.begin(), support);
  const char* variable = std::getenv("LIBRARY_PATH");
  const std::vector<std::string> chosen = splitAt(':', variable != nullptr ? variable : "");
  folders.insert(folders.begin(), chosen.begin(), chosen.end());
  return folders;
}

std::optional<std::string> findSystemLibrary(const std::string& name, const Platform& platform) {
  for (const std::string& folder : systemLibraryFolders(platform)) {
    std::string path = fmt::format("{}/{}", folder, name);
    if (access(path.c_str(), R_OK) == 0) return path;
  }
  return std::nullopt;
}

void NativeLink::add(const std::string& argument) {
  constexpr std::string_view listPrefix = "-Wl,";
  if (!argument.starts_with(listPrefix)) {
    items.emplace_back(argument);
    return;
  }
  for (std::string& word : splitAt(',', argument.substr(listPrefix.size())))
    items.emplace_back(std::move(word));
}

ScratchFile NativeLink::run(const std::string& label) const {
  assert(!platform->linkerEmulation.empty());
  const auto program = findProgram(linker, programFolders);
  if (!program) throw Error(fmt::format("cannot find the linker '{}'; on Debian, binutils has 'ld'", linker));
  const bool isFinal = kind != Kind::Relocatable;
  ScratchFile output(label);
  Command command(*program);
  command.add("-m").add(std::string(platform->linkerEmulation)).add(optionsFor(*platform, kind));
  if (isFinal) command.add("--eh-frame-hdr").add("--hash-style=gnu").add("--build-id").add("--as-needed");
  if (linker.starts_with("ld.lld")) {
    // lld makes a temporary file beside its output, and none can be made beside a file in memory.
    command.add("-o").add("-").writeTo(output);
  } else {
    command.add("-o").add(output);
  }

  if (isFinal && addsStartFiles) command.add(openingFiles(*platform, kind));
  for (const auto& item : items) std::visit([&](const auto& either) { command.add(either); }, item);
  for (const std::string& folder : systemLibraryFolders(*platform)) command.add("-L" + folder);
  if (isFinal && addsLibraries) command.add(standardLibraries(*platform, kind));
  if (isFinal && addsStartFiles) {
    command.add(startFile(*platform, isAtFixedAddress(kind) ? "crtend.o" : "crtendS.o"))
        .add(startFile(*platform, "crtn.o"));
  }

  if (isVerbose) std::fputs((command.describe() + "\n").c_str(), stderr);
  if (!command.run()) throw Error(fmt::format("the linker could not make '{}'", label));
  return output;
}

void NativeLink::writeTo(const std::string& path) const {
  const std::string bytes = run(path).bytes();
  // The linker makes nothing when it is asked only for its version.
  if (bytes.empty()) return;
  writeOutput(path, bytes);
  if (kind != Kind::Relocatable) makeRunnable(path);
}

}  // namespace cem
