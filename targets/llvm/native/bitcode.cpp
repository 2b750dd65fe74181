#include "targets/llvm/native/bitcode.h"

#include <llvm-c/BitReader.h>
#include <llvm-c/BitWriter.h>
#include <llvm-c/Core.h>
#include <llvm-c/Linker.h>

#include "utils/support/error.h"
#include "utils/support/object_trailer.h"
#include "utils/support/text_store.h"

namespace cem::native {
namespace {

using BitcodeBuffer = std::unique_ptr<LLVMOpaqueMemoryBuffer, decltype(&LLVMDisposeMemoryBuffer)>;

std::unique_ptr<llvm::Module> readBitcode(const Settings::Input& input, llvm::LLVMContext& context) {
  const std::string object = readBytes(input.path);
  const std::string_view bitcode = trailerOf(object);
  if (bitcode.empty()) throw Error(fmt::format("'{}' was not compiled with -flto", input.name));
  const BitcodeBuffer buffer(
      LLVMCreateMemoryBufferWithMemoryRangeCopy(bitcode.data(), bitcode.size(), input.name.c_str()),
      LLVMDisposeMemoryBuffer);
  LLVMModuleRef module = nullptr;
  if (LLVMParseBitcodeInContext2(llvm::wrap(&context), buffer.get(), &module) != 0)
    throw Error(fmt::format("the bitcode of '{}' is damaged", input.name));
  return std::unique_ptr<llvm::Module>(llvm::unwrap(module));
}

}  // namespace

std::string bitcodeOf(const llvm::Module& module) {
  const BitcodeBuffer buffer(LLVMWriteBitcodeToMemoryBuffer(llvm::wrap(&module)), LLVMDisposeMemoryBuffer);
  return {LLVMGetBufferStart(buffer.get()), LLVMGetBufferSize(buffer.get())};
}

std::unique_ptr<llvm::Module> mergeObjects(Settings& settings, llvm::LLVMContext& context) {
  if (settings.inputs.empty()) throw Error("no input objects; --help shows the usage");
  std::unique_ptr<llvm::Module> whole = readBitcode(settings.inputs.front(), context);
  for (const Settings::Input& input : llvm::drop_begin(settings.inputs)) {
    if (LLVMLinkModules2(llvm::wrap(whole.get()), llvm::wrap(readBitcode(input, context).release())) != 0)
      throw Error(fmt::format("'{}' cannot be linked with the objects before it", input.name));
  }
  settings.placement =
      whole->getPIELevel() != llvm::PIELevel::Default ? Placement::Executable : Placement::Library;
  if (whole->getPICLevel() == llvm::PICLevel::NotPIC) settings.placement = Placement::Fixed;
  if (!settings.optimises()) settings.level = '2';
  return whole;
}

}  // namespace cem::native
