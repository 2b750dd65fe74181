#include "targets/llvm/abi/abi.h"

#include <array>

#include "utils/support/error.h"

namespace cem::native {
namespace {

struct NamedAbi {
  std::string_view name;  ///< As in a machine's record.
  std::unique_ptr<Abi> (*make)(const Machine&);
};

constexpr auto namedAbis = std::to_array<NamedAbi>({
    {"x86-64-sysv", makeSystemVAbi},
    {"aapcs64", makeAarch64Abi},
    {"lp64d", makeRiscv64Abi},
    {"aapcs", makeArmAbi},
    {"aapcs-vfp", makeArmAbi},
    {"i386-sysv", makeI386Abi},
    {"powerpc-sysv", makePowerPcAbi},
    {"wasm", makeWasmAbi},
    {"avr", makeAvrAbi},
    {"msp430", makeMsp430Abi},
});

}  // namespace

std::unique_ptr<Abi> abiOf(const Machine& machine) {
  for (const NamedAbi& abi : namedAbis) {
    if (abi.name == machine.processor.abi) return abi.make(machine);
  }
  throw Error(fmt::format("there is no code generator for the machine '{}'", machine.name));
}

void Abi::makeHandler(llvm::Function& /*function*/, std::string_view /*kind*/) const {
  throw Error(fmt::format("the machine '{}' has no handlers of interrupts", machine_.name));
}

CallLayout completed(CallLayout layout, llvm::LLVMContext& context, const Signature& signature) {
  std::vector<Type*> types;
  std::vector<llvm::AttributeSet> attributes;
  Type* pointer = llvm::PointerType::getUnqual(context);
  if (layout.result.kind == Passing::Kind::Memory) {
    types.push_back(pointer);
    Type* image = llvm::ArrayType::get(Type::getInt8Ty(context), signature.result.size);
    attributes.push_back(
        llvm::AttributeSet::get(context, llvm::Attribute::getWithStructRetType(context, image)));
    layout.result.attributes = {};
  }

  std::size_t fixedTypes = types.size();
  for (const auto& [index, passing] : llvm::enumerate(layout.arguments)) {
    if (passing.skipped != nullptr) types.push_back(passing.skipped);
    attributes.resize(types.size());
    if (passing.kind == Passing::Kind::Memory) types.push_back(pointer);
    for (const Passing::Piece& piece : passing.pieces) types.push_back(piece.type);
    attributes.resize(types.size(), passing.attributes);
    if (index < signature.fixedCount) fixedTypes = types.size();
  }
  types.resize(fixedTypes);
  layout.type = llvm::FunctionType::get(resultType(context, layout.result), types, signature.isVariadic);
  layout.attributes = llvm::AttributeList::get(context, {}, layout.result.attributes, attributes);
  return layout;
}

Type* resultType(llvm::LLVMContext& context, const Passing& result) {
  if (result.pieces.empty()) return Type::getVoidTy(context);
  if (result.pieces.size() == 1) return result.pieces[0].type;
  std::vector<Type*> types;
  types.reserve(result.pieces.size());
  for (const Passing::Piece& piece : result.pieces) types.push_back(piece.type);
  return llvm::StructType::get(context, types);
}

}  // namespace cem::native
