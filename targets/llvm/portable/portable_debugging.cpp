// The program's variables lie in a block of the process's memory, and its pointers are offsets into that
// block. DWARF can say both, so gdb follows them by itself. What DWARF cannot say, such as that an offset
// leads to a string, is left to a script that the program carries with it.
#include "targets/llvm/portable/portable_debugging.h"

#include <fmt/format.h>

#include "em/messages/coverage.h"
#include "sema/model/data_model.h"
#include "targets/llvm/runtime/interface.h"

namespace cem::native {
namespace {

/// targets/llvm/gdb/printers.py, which the build turns into a string literal.
constexpr std::string_view printerScript =
#include "printers.py.inc"
    ;

bool isDescribed(const em::Module& module) {
  return llvm::any_of(module.lines,
                      [&](const em::Line& line) { return module.isMessage(line, em::Message::DebugType); });
}

llvm::GlobalVariable* addConstant(llvm::Module& output, llvm::Constant* value, const char* name) {
  return new llvm::GlobalVariable(output, value->getType(), true, llvm::GlobalValue::ExternalLinkage, value,
                                  name);
}

llvm::GlobalVariable* addText(llvm::Module& output, const std::string& text, const char* name) {
  llvm::GlobalVariable* variable =
      addConstant(output, llvm::ConstantDataArray::getString(output.getContext(), text), name);
  variable->setAlignment(llvm::Align());
  return variable;
}

}  // namespace

PortableDebugging::PortableDebugging(const em::Program& program, const em::MemoryImage& image,
                                     const Settings& settings, llvm::Module& output)
    : program_(program), output_(output), units_(program.modules.size()) {
  if (!program.modelDescription.empty()) {
    const DataModel model = DataModel::fromDescription(program.modelDescription);
    if (model.byteOrder() != ByteOrder::Little)
      fmt::print(stderr, "cem-llvm: warning: gdb will read this model's memory as little-endian\n");
  }
  llvm::GlobalVariable* base = addConstant(
      output, llvm::ConstantInt::get(Type::getInt64Ty(output.getContext()), memoryAddress), "cem_base");
  for (std::uint32_t index = 0; index < units_.size(); ++index) {
    const em::Module& module = program.modules[index];
    if (!isDescribed(module)) continue;
    const auto placeOfGlobal = [&program, &image, base, index](em::SymbolId symbol) -> DebugPlace {
      const em::EntityId data = program.resolve(index, symbol);
      if (data == em::noEntity) return {};
      const bool isLocal = program.findData(program.modules[index].symbol(symbol).name) != data;
      return {base, static_cast<std::int64_t>(image.addressOf(data)), isLocal};
    };
    units_[index] = std::make_unique<DebugInfo>(
        module, DebugHome{placeOfGlobal, std::string(mes::sourceFolderOf(module).path), memoryAddress},
        settings, output);
  }
}

void PortableDebugging::finish(std::span<const em::EntityId> identified) {
  for (const auto& unit : units_) {
    if (unit != nullptr) unit->finish();
  }
  std::vector<std::string_view> names;
  names.reserve(identified.size());
  for (const em::EntityId procedure : identified) names.push_back(program_.procedures[procedure].name);
  addText(output_, fmt::format("{}", fmt::join(names, " ")), "cem_procedure_names");
  // The 4 tells gdb that a name and the text of a Python script follow.
  addText(output_, fmt::format("\4cem-printers\n{}", printerScript), "cem_printers")
      ->setSection(".debug_gdb_scripts");
}

}  // namespace cem::native
