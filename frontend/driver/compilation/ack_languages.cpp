#include "frontend/driver/compilation/ack_languages.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <filesystem>

#include "em/format/reader.h"
#include "em/link/linkage.h"
#include "utils/support/error.h"
#include "utils/support/source_manager.h"

namespace cem {
namespace {

struct AckLanguage {
  std::string_view name;
  std::string_view sign;  ///< A procedure that each main program names.
  std::string_view start;
  std::string_view library;
};

constexpr auto ackLanguages = std::to_array<AckLanguage>({
    {"Pascal", "_ini", "pascal.m", "libpascal.a"},
    {"Modula-2", "__M2M_", "modula2.m", "libmodula2.a"},
    {"Basic", "_ini_trp", "c-ansi.m", "libbasic.a"},
});

bool isMainProgramIn(const AckLanguage& language, const em::Module& module) {
  if (!em::modelDescriptionOf(module).empty()) return false;
  for (em::SymbolId symbol = 0; symbol < module.symbolCount(); ++symbol) {
    if (module.symbol(symbol).isProcedure && module.symbol(symbol).name == language.sign) return true;
  }
  return false;
}

std::string runtimeFolder(const AckLanguage& language, const em::Module& module) {
  const std::string folder = fmt::format("share/ack/em{}{}/", module.wordSize, module.pointerSize);
  const char* ack = std::getenv("ACKDIR");
  if (module.wordSize != 2 || module.pointerSize != 2) {
    if (ack == nullptr || !std::filesystem::exists(fmt::format("{}/{}", ack, folder))) {
      throw Error(
          fmt::format("'{}' is a {} program for a machine whose libraries ACK does not keep as EM; "
                      "compile it with 'ack -mem22'",
                      module.name, language.name));
    }
  }
  if (ack == nullptr || !std::filesystem::exists(fmt::format("{}/{}{}", ack, folder, language.library))) {
    throw Error(fmt::format("'{}' is a {} program; set ACKDIR to the folder that has ACK's '{}{}'",
                            module.name, language.name, folder, language.library));
  }
  return fmt::format("{}/{}", ack, folder);
}

/// ACK's Basic passes a buffer and a label to `__setjmp`, which expects a flag between them. Without the
/// flag, ON ERROR GOTO jumps to nowhere.
void mendErrorHandling(em::Module& basic) {
  std::vector<em::Line>& lines = basic.lines;
  const auto isInstruction = [](const em::Line& line) { return em::isInstruction(line.opcode); };
  const auto call = std::ranges::find_if(lines, [&](const em::Line& line) {
    return line.opcode == em::Opcode::Cal && basic.symbol(line.index).name == "__setjmp";
  });
  const auto buffer = std::find_if(std::reverse_iterator(call), lines.rend(), isInstruction);
  if (call == lines.end() || buffer == lines.rend() || buffer->opcode != em::Opcode::Lae) return;
  const auto before = std::find_if(buffer + 1, lines.rend(), isInstruction);
  if (before != lines.rend() && (before->opcode == em::Opcode::Loe || before->opcode == em::Opcode::Loi))
    lines.insert(before.base(), {.opcode = em::Opcode::Loc, .kind = em::OperandKind::Integer});
}

}  // namespace

void addAckRuntime(Translation& translation) {
  if (!translation.archiveMembers.empty()) return;
  for (const AckLanguage& language : ackLanguages) {
    const auto program = std::ranges::find_if(
        translation.modules, [&](const em::Module& module) { return isMainProgramIn(language, module); });
    if (program == translation.modules.end()) continue;
    const std::string folder = runtimeFolder(language, *program);
    if (language.name == "Basic") mendErrorHandling(*program);
    const std::string start = folder + std::string(language.start);
    translation.modules.insert(translation.modules.begin(), em::readModule(start, readBytes(start)));
    for (const std::string_view library :
         std::to_array<std::string_view>({language.library, "libc.a", "libsys.a", "libend.a"})) {
      const std::string path = folder + std::string(library);
      std::ranges::move(em::readArchive(path, readBytes(path)),
                        std::back_inserter(translation.archiveMembers));
    }
    return;
  }
}

void refuseCoroutines(const em::Program& program) {
  if (program.findProcedure("_SYSTEM__TRANSFER") != em::noEntity)
    throw Error("Modula-2's coroutines (NEWPROCESS and TRANSFER) cannot run under '--check'");
}

}  // namespace cem
