#include "targets/llvm/native/literals.h"

#include <llvm/IR/Constants.h>
#include <llvm/IR/GlobalVariable.h>
#include <llvm/IR/Module.h>

namespace cem::native {
namespace {

/// The bytes of the `rom` lines at the start, if they are only strings. Zeros alone may be a wide string.
std::optional<std::string> narrowStringAt(const em::Module& module, std::span<const em::Line> lines) {
  std::string bytes;
  for (const em::Line& line : lines) {
    if (line.opcode != em::Opcode::Rom) break;
    for (const em::Operand& value : module.arguments(line)) {
      if (value.kind != em::OperandKind::String) return std::nullopt;
      bytes += module.text(value);
    }
  }
  return bytes.size() == 1 || bytes[0] != '\0' ? std::optional(bytes) : std::nullopt;
}

llvm::GlobalVariable* replaceByString(llvm::GlobalVariable* padded, const std::string& bytes) {
  llvm::Constant* text = llvm::ConstantDataArray::getString(padded->getContext(), bytes, false);
  auto* exact = new llvm::GlobalVariable(*padded->getParent(), text->getType(), true, padded->getLinkage(),
                                         text, "", padded);
  exact->takeName(padded);
  exact->setAlignment(llvm::Align());
  padded->replaceAllUsesWith(exact);
  padded->eraseFromParent();
  return exact;
}

}  // namespace

void shareLiterals(const em::Module& module, std::span<const em::Linkage> linkage,
                   std::span<llvm::GlobalValue*> globals) {
  for (const em::Line& line : module.lines) {
    // A static object in a function has a numbered label too, but is declared.
    if (!line.isDataLabel() || linkage[line.index].isDeclared) continue;
    auto* literal = llvm::dyn_cast_or_null<llvm::GlobalVariable>(globals[line.index]);
    if (literal == nullptr || !literal->hasPrivateLinkage() || !literal->isConstant()) continue;
    if (const auto bytes = narrowStringAt(module, {&line + 1, module.lines.data() + module.lines.size()}))
      globals[line.index] = literal = replaceByString(literal, *bytes);
    literal->setUnnamedAddr(llvm::GlobalValue::UnnamedAddr::Global);
  }
}

}  // namespace cem::native
