#include "targets/llvm/function_attributes.h"

#include <array>

namespace cem::native {

using em::PropertyKind;
using llvm::Attribute;

namespace {

void protectFunction(llvm::Function& function, const em::Requests& requests, const Properties& properties) {
  using enum em::Request;
  auto protection = static_cast<em::Protection>(requests[StackProtector]);
  if (protection != em::Protection::None && properties.contains(PropertyKind::StackProtector))
    protection = em::Protection::All;
  if (properties.contains(PropertyKind::NoStackProtector)) protection = em::Protection::None;
  if (protection == em::Protection::Buffers) function.addFnAttr(Attribute::StackProtect);
  if (protection == em::Protection::Strong) function.addFnAttr(Attribute::StackProtectStrong);
  if (protection == em::Protection::All) function.addFnAttr(Attribute::StackProtectReq);
  if (requests.has(StackProbes)) function.addFnAttr("probe-stack", "inline-asm");
  if (requests.has(ClearedRegisters))
    function.addFnAttr("zero-call-used-regs", em::clearedRegisterWords.at(requests[ClearedRegisters]));
}

void applyRequests(llvm::Function& function, const em::Requests& requests, const Properties& properties) {
  using enum em::Request;
  protectFunction(function, requests, properties);
  if (!requests.has(Exceptions)) function.setDoesNotThrow();
  if (!requests.has(NoUnwindTables)) function.setUWTableKind(llvm::UWTableKind::Default);
  if (requests.has(NoRedZone)) function.addFnAttr(Attribute::NoRedZone);
  if (requests.has(StackRealignment)) function.addFnAttr("stackrealign");
  if (requests.has(NoTailCalls)) function.addFnAttr("disable-tail-calls", "true");
  if (requests.has(NoJumpTables)) function.addFnAttr("no-jump-tables", "true");
  if (requests.has(FunctionAlignment))
    function.setAlignment(llvm::Align(llvm::PowerOf2Ceil(requests[FunctionAlignment])));
  if (requests.has(Instrumentation) && !properties.contains(PropertyKind::NoInstrumentation)) {
    function.addFnAttr("instrument-function-entry", "__cyg_profile_func_enter");
    function.addFnAttr("instrument-function-exit", "__cyg_profile_func_exit");
  }
}

/// Lowering gives `alloc_size` only where each of C's arguments is one of LLVM's.
void applyAllocationSize(llvm::CallBase& call, const Properties& properties) {
  std::array<std::optional<unsigned>, 2> indices;
  for (const PropertyKind kind : {PropertyKind::SizeArgument, PropertyKind::CountArgument}) {
    const auto found = properties.find(kind);
    if (found == properties.end()) continue;
    const auto index = static_cast<std::uint64_t>(found->second.amount - 1);
    llvm::FunctionType* type = call.getFunctionType();
    if (index >= type->getNumParams() || !type->getParamType(index)->isIntegerTy()) return;
    indices.at(kind == PropertyKind::SizeArgument ? 0 : 1) = index;
  }
  // LLVM looks for it only on the callee, which is null here unless it has the call's type.
  llvm::Function* callee = call.getCalledFunction();
  if (const auto size = indices[0]; size && callee != nullptr && call.getType()->isPointerTy())
    callee->addFnAttr(Attribute::getWithAllocSizeArgs(call.getContext(), *size, indices[1]));
}

}  // namespace

void applySettings(llvm::Function& function, const Settings& settings, const Properties& properties) {
  applyRequests(function, settings.requests, properties);
  function.addFnAttr("target-cpu", settings.processor);
  function.addFnAttr("tune-cpu", settings.tunedFor);
  if (properties.contains(PropertyKind::FloatEnvironment)) {
    function.addFnAttr(Attribute::StrictFP);
  } else {
    function.addFnAttr("no-trapping-math", "true");
  }
  if (!settings.features.empty()) function.addFnAttr("target-features", settings.features);
  if (settings.keepsFramePointer || !settings.optimises()) function.addFnAttr("frame-pointer", "all");
  if (!settings.knowsLibrary) function.addFnAttr("no-builtins");
  if (settings.keepsNullChecks) function.addFnAttr(Attribute::NullPointerIsValid);
  for (const std::string& name : settings.unknownFunctions) function.addFnAttr("no-builtin-" + name);
  if (!settings.inlines && !function.hasFnAttribute(Attribute::AlwaysInline))
    function.addFnAttr(Attribute::NoInline);
  if (settings.level == 's' || settings.level == 'z') function.addFnAttr(Attribute::OptimizeForSize);
  if (!settings.outlines) function.addFnAttr("nooutline");
  if (settings.level == 'z') function.addFnAttr(Attribute::MinSize);
}

void applyProperty(llvm::Function& function, PropertyKind property) {
  if (property == PropertyKind::NoReturn) function.setDoesNotReturn();
  if (property == PropertyKind::ReturnsTwice) function.addFnAttr(Attribute::ReturnsTwice);
  if (property == PropertyKind::RealignsStack) function.addFnAttr("stackrealign");
  if (property == PropertyKind::Cold) function.addFnAttr(Attribute::Cold);
  if (property == PropertyKind::Inline) function.addFnAttr(Attribute::InlineHint);
  if (property == PropertyKind::AlwaysInline && !function.hasFnAttribute(Attribute::NoInline)) {
    function.addFnAttr(Attribute::AlwaysInline);
  }
  if (property == PropertyKind::NoInline) {
    function.removeFnAttr(Attribute::AlwaysInline);
    function.addFnAttr(Attribute::NoInline);
  }
}

void applyProperties(llvm::CallBase& call, const Properties& properties) {
  if (properties.empty()) return;
  if (properties.contains(PropertyKind::Malloc) && call.getType()->isPointerTy())
    call.addRetAttr(Attribute::NoAlias);
  applyAllocationSize(call, properties);

  // A result or an argument that travels in memory is a write or a read, whatever the source says.
  const bool passesMemory = call.hasStructRetAttr() || passesCopy(call);
  const bool isConst = properties.contains(PropertyKind::Const);
  if ((!isConst && !properties.contains(PropertyKind::Pure)) || passesMemory || call.doesNotReturn()) return;
  call.setMemoryEffects(isConst ? llvm::MemoryEffects::none() : llvm::MemoryEffects::readOnly());
  call.addFnAttr(Attribute::WillReturn);
}

}  // namespace cem::native
