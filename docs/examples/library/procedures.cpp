// Lists the procedures that C files compile to, with their lengths. It takes cem's own options.
#include <fmt/core.h>

#include "frontend/driver/driver.h"
#include "frontend/driver/translate.h"

namespace {

void listProcedures(const cem::em::Module& module) {
  using cem::em::Opcode;
  std::string_view name;
  int length = 0;
  for (const cem::em::Line& line : module.lines) {
    if (line.opcode == Opcode::Pro) {
      name = module.symbol(module.arguments(line).front().index).name;
      length = 0;
    }
    if (cem::em::isInstruction(line.opcode)) ++length;
    if (line.opcode == Opcode::End) fmt::print("{}: {} instructions\n", name, length);
  }
}

}  // namespace

int main(int argc, char** argv) {
  return cem::runMain(argc, argv, [](std::span<const std::string> arguments) {
    cem::Options options = cem::parseOptions(arguments);
    // This program is not in cem's tree, so it must say where the headers are.
    options.standardIncludes = false;
    options.systemFolders = {CEM_SHARE_DIR "/freestanding", CEM_SHARE_DIR "/include"};
    for (const cem::Input& input : options.inputs) listProcedures(cem::translate(options, input));
    return 0;
  });
}
