#include "targets/llvm/abi/avr_code.h"

#include <elf.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/MC/MCSubtargetInfo.h>
#include <llvm/Target/TargetMachine.h>

#include "targets/llvm/abi/avr_preparation.h"
#include "targets/llvm/avr/rewrite.h"
#include "targets/llvm/code_generator.h"
#include "utils/support/error.h"
#include "utils/support/split.h"

namespace cem::native {
namespace {

/// LLVM crashes on these.
void refuseFrameQueries(const llvm::Module& module) {
  for (const llvm::Function& function : module) {
    const llvm::Intrinsic::ID id = function.getIntrinsicID();
    if ((id == llvm::Intrinsic::returnaddress || id == llvm::Intrinsic::frameaddress) &&
        !function.use_empty())
      throw Error("'__builtin_return_address' and '__builtin_frame_address' are not supported on 'avr'");
  }
}

/// In avr-libc 2.0, the names of the functions of `float` are only macros for those of `double`.
void callDoubleFunctions(std::string& assembly, const llvm::Module& module) {
  for (const std::string& name :
       splitAt(' ',
               "ceil copysign cos exp floor fma fmax fmin fmod frexp ldexp log log10 "
               "lrint lround pow round sin sqrt tan trunc")) {
    if (const auto* own = module.getNamedValue(name + "f"); own != nullptr && !own->isDeclaration()) continue;
    const std::string call = fmt::format("call\t{}f\n", name);
    for (std::size_t at = 0; (at = assembly.find(call, at)) != std::string::npos;)
      assembly.erase(at + call.size() - 2, 1);
  }
}

/// In `lo8(gs)`, LLVM's assembler would take a variable's name for its operator `gs`.
void bracketVariableNamedGs(std::string& assembly) {
  for (const std::string_view next : {")", "+", "-"}) {
    const std::string plain = fmt::format("8(gs{}", next);
    for (std::size_t at = 0; (at = assembly.find(plain, at)) != std::string::npos;)
      assembly.replace(at, plain.size(), fmt::format("8((gs){}", next));
  }
}

void noteArguments(avr::FunctionFacts& facts, const llvm::FunctionType& type,
                   const llvm::DataLayout& layout) {
  facts.argumentBytes = std::max(facts.argumentBytes, avrArgumentBytes(type, layout));
}

avr::Goal goalOf(const llvm::Function& function) {
  if (function.hasFnAttribute(llvm::Attribute::Naked) || function.callsFunctionThatReturnsTwice())
    return avr::Goal::Unchanged;
  if (!function.hasOptSize()) return avr::Goal::Speed;
  const bool isUrgent = function.hasFnAttribute("signal") || function.hasFnAttribute("interrupt");
  return isUrgent || function.hasFnAttribute("nooutline") ? avr::Goal::Size : avr::Goal::SharedSize;
}

avr::UnitFacts factsOf(const llvm::Module& module, const Emitter& emitter) {
  const llvm::MCSubtargetInfo& chip = *emitter.machine.getMCSubtargetInfo();
  avr::UnitFacts unit{{}, chip.checkFeatures("+jmpcall"), chip.checkFeatures("+movw")};
  const llvm::DataLayout& layout = module.getDataLayout();
  for (const llvm::Function& function : module) {
    if (function.isDeclaration()) continue;
    avr::FunctionFacts& own = unit.functions[function.getName().str()];
    noteArguments(own, *function.getFunctionType(), layout);
    own.resultBytes =
        static_cast<int>(llvm::PowerOf2Ceil(avrRegisterBytes(function.getReturnType(), layout)));
    own.goal = emitter.settings.optimises() ? goalOf(function) : avr::Goal::Unchanged;
    own.mayBeReplaced = function.isWeakForLinker();
    own.keepsCalls = function.hasFnAttribute("disable-tail-calls");
    for (const llvm::Instruction& instruction : llvm::instructions(function)) {
      const auto* call = llvm::dyn_cast<llvm::CallBase>(&instruction);
      const Value* callee = call != nullptr ? call->getCalledOperand() : nullptr;
      if (llvm::isa_and_nonnull<llvm::GlobalValue>(callee) && call->getIntrinsicID() == 0)
        noteArguments(unit.functions[callee->getName().str()], *call->getFunctionType(), layout);
    }
  }
  return unit;
}

}  // namespace

/// Each of these lengthens the life of a value, and the AVR soon runs out of registers.
void tuneForAvr(const Settings& settings) {
  if (settings.level != 'z') return;
  setLlvmOption("disable-machine-licm", "true");
  setLlvmOption("enable-pre", "false");
  setLlvmOption("enable-load-pre", "false");
  setLlvmOption("licm-mssa-optimization-cap", "0");
  setLlvmOption("phi-node-folding-threshold", "0");
  setLlvmOption("two-entry-phi-node-folding-threshold", "0");
  setLlvmOption("inline-threshold", "0");
}

std::string emitForAvr(llvm::Module& module, const Emitter& emitter) {
  refuseFrameQueries(module);
  // LLVM gives private names no prefix on the AVR, and to an assembler `.1` is a number.
  for (llvm::GlobalValue& global : module.global_values()) {
    if (global.hasPrivateLinkage()) global.setName(".L" + global.getName());
  }
  for (llvm::Function& function : module) {
    if (emitter.settings.optimises()) llvm::for_each(function, shareElementPointers);
    splitWideOperands(function);
    avoidStackPointerInZ(function);
  }
  const avr::UnitFacts facts = factsOf(module, emitter);
  std::string assembly = emitter.emit(module, Product::Assembly);
  callDoubleFunctions(assembly, module);
  assembly = avr::rewrite(assembly, facts);
  if (emitter.settings.product == Product::Assembly) return assembly;

  bracketVariableNamedGs(assembly);
  llvm::Module holder("", module.getContext());
  holder.setDataLayout(module.getDataLayout());
  holder.setModuleInlineAsm(assembly);
  std::string object = emitter.emit(holder, Product::Object);
  // LLVM marks the object as fit for `ld --relax`, yet leaves out the relocations of the branches that then
  // move.
  constexpr char fitForRelaxing = '\x80';
  object.at(offsetof(Elf32_Ehdr, e_flags)) &= ~fitForRelaxing;
  return object;
}

}  // namespace cem::native
