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
});

}  // namespace

std::unique_ptr<Abi> abiOf(const Machine& machine) {
  for (const NamedAbi& abi : namedAbis) {
    if (abi.name == machine.processor.abi) return abi.make(machine);
  }
  throw Error(fmt::format("there is no code generator for the machine '{}'", machine.name));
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
