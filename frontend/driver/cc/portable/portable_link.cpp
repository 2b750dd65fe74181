#include <fmt/core.h>

#include "em/format/reader.h"
#include "em/link/memory_image.h"
#include "frontend/driver/cc/portable/portable_cc.h"
#include "frontend/driver/compilation/linker_arguments.h"
#include "frontend/driver/compilation/outputs.h"
#include "frontend/driver/compilation/program_file.h"
#include "frontend/driver/compilation/run.h"
#include "targets/runtime/device_memory.h"
#include "utils/support/error.h"
#include "utils/support/text_store.h"

namespace cem {
namespace {

/// An object joins the modules. An archive keeps its place among the linker's options.
void addLinkerFile(const std::string& path, Translation& translation, Options& link) {
  const std::string bytes = readBytes(path);
  if (em::isArchive(bytes)) return link.linkerArguments.push_back(path);
  if (bytes.starts_with("\177ELF"))
    throw Error(fmt::format("'{}' is native code, which a portable model cannot link", path));
  translation.modules.push_back(em::readModule(path, bytes));
}

}  // namespace

bool answersForLinker(const CcOptions& options) {
  std::vector<std::string> words;
  for (const CcItem& item : options.items) {
    if (item.kind == CcItem::Kind::LinkerOption) words.push_back(item.input.path);
  }
  if (!LinkerArguments::read(words).asksForVersion) return false;
  writeOutput("-", fmt::format("cem's linker {} (takes the options of GNU ld)\n", CEM_VERSION));
  return true;
}

void linkPortableProgram(const CcOptions& options, std::span<std::optional<em::Module>> compiled,
                         const std::string& path) {
  Options link = options.compiler;
  Translation translation;
  for (std::size_t index = 0; index < options.items.size(); ++index) {
    const CcItem& item = options.items[index];
    if (std::optional<em::Module>& module = compiled[index]) {
      translation.modules.push_back(std::move(*module));
    } else if (item.kind == CcItem::Kind::LinkerFile) {
      addLinkerFile(item.input.path, translation, link);
    } else {
      link.linkerArguments.push_back(item.input.path);
    }
  }
  if (const auto missing = LinkerArguments::read(link.linkerArguments).missingLibraries; !missing.empty())
    throw Error(fmt::format("cannot find '{}' in the folders of '-L'", missing.front()));

  em::Program program = linkProgram(link, std::move(translation));
  // Data that cannot fit is the build's error, and not the test's.
  const ProgramRoom room = roomOf(program);
  static_cast<void>(em::layOutData(program, room.start, room.end));
  writeOutput(path, programFileOf(std::move(program), options.runOptions));
  makeRunnable(path);
}

}  // namespace cem
