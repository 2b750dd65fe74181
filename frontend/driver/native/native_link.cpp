// Writes the linker's command line as GCC would, and so saves starting GCC: the start-up files that suit the
// kind of output, the user's items in order, the standard libraries, and the closing files. What differs
// between targets comes from the Platform of the machine's record.

#include "frontend/driver/native/native_link.h"

#include <dirent.h>
#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <memory>

#include "frontend/driver/compilation/outputs.h"
#include "frontend/driver/options/rows/rows.h"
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

std::vector<std::string> libraryFoldersOf(const NativeLink& link) {
  std::vector<std::string> folders = systemLibraryFolders(*link.platform);
  const std::vector<std::string> standard = splitAt(':', link.platform->libraryFolders);
  for (std::string& folder : folders) {
    if (std::ranges::count(standard, folder) != 0) folder.insert(0, link.sysroot);
  }
  return folders;
}

std::string startFile(const NativeLink& link, const std::string& name) {
  for (const std::string& folder : libraryFoldersOf(link)) {
    std::string path = fmt::format("{}/{}", folder, name);
    if (access(path.c_str(), R_OK) == 0) return path;
  }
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

std::vector<std::string> openingFiles(const NativeLink& link) {
  const LinkKind kind = link.kind;
  std::vector<std::string> files;
  if (kind != LinkKind::Shared) {
    files.push_back(startFile(link, isAtFixedAddress(kind)      ? "crt1.o"
                                    : kind == LinkKind::Movable ? "Scrt1.o"
                                                                : "rcrt1.o"));
  }
  files.push_back(startFile(link, "crti.o"));
  files.push_back(startFile(link, kind == LinkKind::Static  ? "crtbeginT.o"
                                  : kind == LinkKind::Fixed ? "crtbegin.o"
                                                            : "crtbeginS.o"));
  return files;
}

/// GCC computes calls such as `fabs(x)` and `sqrt(2)` by itself, so programs that make them omit `-lm`.
std::vector<std::string> standardLibraries(const NativeLink& link) {
  if (isStatic(link.kind)) return {"--start-group", "-lgcc", "-lgcc_eh", "-lc", "-lm", "--end-group"};
  std::vector<std::string> words{"-lgcc", "-lc", "-lgcc", "--as-needed", "-lm"};
  // Code that was compiled with -fexceptions needs the unwinder.
  if (link.hasStaticUnwinder) {
    words.insert(words.begin(), "-lgcc_eh");
  } else if (findSystemLibrary("libgcc_s.so", *link.platform)) {
    words.emplace_back("-lgcc_s");
  }
  return words;
}

/// The linker's command, up to the name of its output.
Command startLinking(const NativeLink& link) {
  assert(!link.platform->linkerEmulation.empty());
  const auto program = findProgram(link.linker, link.programFolders);
  if (!program)
    throw Error(fmt::format("cannot find the linker '{}'; on Debian, binutils has 'ld'", link.linker));
  Command command(*program);
  command.add("-m")
      .add(std::string(link.platform->linkerEmulation))
      .add(optionsFor(*link.platform, link.kind));
  if (!link.sysroot.empty()) command.add("--sysroot=" + link.sysroot);
  if (link.kind != LinkKind::Relocatable)
    command.add("--eh-frame-hdr").add("--hash-style=gnu").add("--build-id").add("--as-needed");
  return command;
}

void finishLinking(const NativeLink& link, Command& command, const std::string& label) {
  const bool isFinal = link.kind != LinkKind::Relocatable;
  if (isFinal && link.addsStartFiles) command.add(openingFiles(link));
  for (const auto& item : link.items) std::visit([&](const auto& either) { command.add(either); }, item);
  for (const std::string& folder : libraryFoldersOf(link)) command.add("-L" + folder);
  if (isFinal && link.addsLibraries) command.add(standardLibraries(link));
  if (isFinal && link.addsStartFiles)
    command.add(startFile(link, isAtFixedAddress(link.kind) ? "crtend.o" : "crtendS.o"))
        .add(startFile(link, "crtn.o"));

  if (link.isVerbose) std::fputs((command.describe() + "\n").c_str(), stderr);
  if (!command.run()) throw Error(fmt::format("the linker could not make '{}'", label));
}

/// Whether an option makes the linker write down the name of its output.
bool recordsOutputName(const NativeLink& link) {
  return std::ranges::any_of(link.items, [](const auto& item) {
    const auto* word = std::get_if<std::string>(&item);
    if (word == nullptr || !word->starts_with('-')) return false;
    const std::string_view name = std::string_view(*word).substr(word->starts_with("--") ? 2 : 1);
    return name == "M" || std::ranges::any_of(
                              std::array{"default-", "dependency-file", "Map", "print-map", "version-script"},
                              [&](std::string_view start) { return name.starts_with(start); });
  });
}

/// Lets the linker write the file under its real name. If that fails, an earlier file is put back.
void linkInPlace(const NativeLink& link, const std::string& path) {
  Command command = startLinking(link);
  const std::string earlier = fmt::format("{}.{}.old", path, getpid());
  const bool hadEarlier = std::rename(path.c_str(), earlier.c_str()) == 0;
  try {
    finishLinking(link, command.add("-o").add(path), path);
  } catch (...) {
    if (hadEarlier) std::rename(earlier.c_str(), path.c_str());
    throw;
  }
  if (hadEarlier) std::remove(earlier.c_str());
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
  ScratchFile output(label);
  Command command = startLinking(*this);
  if (linker.starts_with("ld.lld")) {
    // lld makes a temporary file beside its output, and none can be made beside a file in memory.
    command.add("-o").add("-").writeTo(output);
  } else {
    command.add("-o").add(output);
  }
  finishLinking(*this, command, label);
  return output;
}

void NativeLink::writeTo(const std::string& path) const {
  const bool isPlainFile = path != "-" && (isRegularFile(path) || access(path.c_str(), F_OK) != 0);
  if (isPlainFile && recordsOutputName(*this)) return linkInPlace(*this, path);
  const std::string bytes = run(path).bytes();
  // The linker makes nothing when it is asked only for its version.
  if (bytes.empty()) return;
  writeOutput(path, bytes);
  if (kind != Kind::Relocatable) makeRunnable(path);
}

}  // namespace cem
