// Writes the linker's command line as GCC would, and so saves starting GCC: the start-up files that suit the
// kind of output, the user's items in order, the standard libraries, and the closing files. What differs
// between targets comes from the Platform of the machine's record.

#include "frontend/driver/native/native_link.h"

#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <cstdio>
#include <cstdlib>

#include "frontend/driver/compilation/outputs.h"
#include "frontend/driver/native/standalone_link.h"
#include "frontend/driver/native/toolchain.h"
#include "frontend/driver/options/rows/rows.h"
#include "utils/support/error.h"

namespace cem {
namespace {

using LinkKind = NativeLink::Kind;

std::optional<std::string> findAmong(const std::vector<std::string>& folders, const std::string& name) {
  for (const std::string& folder : folders) {
    std::string path = fmt::format("{}/{}", folder, name);
    if (access(path.c_str(), R_OK) == 0) return path;
  }
  return std::nullopt;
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
    files.push_back(link.startFile(isAtFixedAddress(kind)      ? "crt1.o"
                                   : kind == LinkKind::Movable ? "Scrt1.o"
                                                               : "rcrt1.o"));
  }
  files.push_back(link.startFile("crti.o"));
  files.push_back(link.startFile(kind == LinkKind::Static  ? "crtbeginT.o"
                                 : kind == LinkKind::Fixed ? "crtbegin.o"
                                                           : "crtbeginS.o"));
  return files;
}

/// GCC computes calls such as `fabs(x)` and `sqrt(2)` by itself, so programs that make them omit `-lm`.
std::vector<std::string> standardLibraries(const NativeLink& link) {
  std::vector<std::string> words{"-lgcc", "-lc", "-lgcc", "--as-needed", "-lm"};
  if (isStatic(link.kind)) words = {"--start-group", "-lgcc", "-lgcc_eh", "-lc", "-lm", "--end-group"};
  // Not every processor has instructions for all the sizes of atomic object.
  if (link.target.row != nullptr && link.findFile("libatomic.a")) words.insert(words.begin(), "-latomic");
  if (isStatic(link.kind)) return words;
  // Code that was compiled with -fexceptions needs the unwinder.
  if (link.hasStaticUnwinder) {
    words.insert(words.begin(), "-lgcc_eh");
  } else if (link.findFile("libgcc_s.so")) {
    words.emplace_back("-lgcc_s");
  }
  return words;
}

std::string linkerOf(const NativeLink& link) {
  if (const NativeTarget* row = link.target.row) {
    if (row->linker.names.empty())
      throw Error(fmt::format("the target '{}' has no linker here, so it needs '-c' or '-S'", row->name));
    if (link.linker == "ld") return requireTool(row->linker, link.programFolders);
    if (auto own = findProgram(fmt::format("{}-{}", row->name, link.linker), link.programFolders))
      return *own;
  }
  if (auto program = findProgram(link.linker, link.programFolders)) return *program;
  throw Error(fmt::format("cannot find the linker '{}'; on Debian, binutils has 'ld'", link.linker));
}

/// The linker's command, up to the name of its output.
Command startLinking(const NativeLink& link, const std::string& program) {
  Command command(program);
  if (link.target.isStandalone()) return command;
  assert(!link.platform->linkerEmulation.empty());
  command.add("-m")
      .add(std::string(link.platform->linkerEmulation))
      .add(optionsFor(*link.platform, link.kind));
  // As for GNU's linker, a version script may name symbols that the library lacks.
  if (link.target.row != nullptr && program.find("ld.lld") != std::string::npos)
    command.add("--undefined-version");
  if (!link.sysroot.empty()) command.add("--sysroot=" + link.sysroot);
  if (link.kind != LinkKind::Relocatable)
    command.add("--eh-frame-hdr").add("--hash-style=gnu").add("--build-id").add("--as-needed");
  return command;
}

LinkRecipe linuxRecipe(const NativeLink& link) {
  LinkRecipe recipe;
  for (const std::string& folder : link.libraryFolders()) recipe.after.push_back("-L" + folder);
  if (link.kind == LinkKind::Relocatable) return recipe;
  if (link.addsLibraries) std::ranges::copy(standardLibraries(link), std::back_inserter(recipe.after));
  if (!link.addsStartFiles) return recipe;
  recipe.before = openingFiles(link);
  recipe.after.push_back(link.startFile(isAtFixedAddress(link.kind) ? "crtend.o" : "crtendS.o"));
  recipe.after.push_back(link.startFile("crtn.o"));
  return recipe;
}

bool completeAndRun(const NativeLink& link, Command& command, const Diagnostics::Printer& printer = {}) {
  const LinkRecipe recipe = link.target.isStandalone() ? standaloneRecipe(link) : linuxRecipe(link);
  command.add(recipe.before);
  for (const auto& item : link.items) std::visit([&](const auto& either) { command.add(either); }, item);
  command.add(recipe.after);

  if (link.isVerbose) std::fputs((command.describe() + "\n").c_str(), stderr);
  return command.run(printer);
}

void finishLinking(const NativeLink& link, Command& command, const std::string& label) {
  if (!completeAndRun(link, command)) throw Error(fmt::format("the linker could not make '{}'", label));
}

/// lld and mold make a temporary file beside their output, and none can be made beside a file in memory.
Command startLinkingInto(const NativeLink& link, const ScratchFile& output) {
  const std::string program = linkerOf(link);
  Command command = startLinking(link, program);
  const bool usesStandardOutput = program.find("ld.lld") != std::string::npos ||
                                  program.ends_with("ld.mold") || link.target.is(TargetSystem::Wasi);
  usesStandardOutput ? command.add("-o").add("-").writeTo(output) : command.add("-o").add(output);
  return command;
}

/// Whether the link asks for nothing in which linkers differ.
bool isOrdinary(const NativeLink& link) {
  const bool isDynamic =
      link.kind == LinkKind::Movable || link.kind == LinkKind::Fixed || link.kind == LinkKind::Shared;
  return isDynamic && link.target.row == nullptr && link.programFolders.empty() && link.sysroot.empty() &&
         link.addsStartFiles && link.addsLibraries && std::ranges::all_of(link.items, [](const auto& item) {
           const auto* word = std::get_if<std::string>(&item);
           return word == nullptr || word->starts_with("-l") || word->starts_with("-L") ||
                  word->ends_with(".o") || word->ends_with(".a") || word->ends_with(".so");
         });
}

/// mold takes half the time of `ld`. Where it fails or warns, `ld` has the last word, whose messages scripts
/// know.
std::optional<ScratchFile> linkWithMold(const NativeLink& link, const std::string& label) {
  const auto mold = link.linker == "ld" && isOrdinary(link) ? findProgram("ld.mold") : std::nullopt;
  if (!mold) return std::nullopt;
  ScratchFile output(label);
  Command command = startLinking(link, *mold);
  bool isQuiet = true;
  const bool succeeded = completeAndRun(link, command.add("-o").add("-").writeTo(output),
                                        [&](std::string_view text) { isQuiet = text.empty(); });
  return succeeded && isQuiet ? std::optional(std::move(output)) : std::nullopt;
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
  Command command = startLinking(link, linkerOf(link));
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
  return findAmong(systemLibraryFolders(platform), name);
}

std::vector<std::string> NativeLink::libraryFolders() const {
  if (target.row != nullptr) return targetLibraryFolders(target, sysroot);
  std::vector<std::string> folders = systemLibraryFolders(*platform);
  const std::vector<std::string> standard = splitAt(':', platform->libraryFolders);
  for (std::string& folder : folders) {
    if (std::ranges::count(standard, folder) != 0) folder.insert(0, sysroot);
  }
  return folders;
}

std::optional<std::string> NativeLink::findFile(const std::string& name) const {
  return findAmong(libraryFolders(), name);
}

std::string NativeLink::startFile(const std::string& name) const {
  if (auto path = findFile(name)) return *path;
  throw Error(
      fmt::format("cannot find '{}', which linking needs; on Debian, install {}", name,
                  target.row != nullptr ? target.row->libraryPackages : "libc6-dev and libgcc-12-dev"));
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
  if (auto linked = linkWithMold(*this, label)) return std::move(*linked);
  ScratchFile output(label);
  Command command = startLinkingInto(*this, output);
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
