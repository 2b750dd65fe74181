#include "targets/llvm/function_attributes.h"

namespace cem::native {

using em::PropertyKind;
using llvm::Attribute;

void applySettings(llvm::Function& function, const Settings& settings) {
  function.setDoesNotThrow();
  function.setUWTableKind(llvm::UWTableKind::Default);
  function.addFnAttr("target-cpu", settings.processor);
  function.addFnAttr("tune-cpu", settings.tunedFor);
  function.addFnAttr("no-trapping-math", "true");
  if (!settings.features.empty()) function.addFnAttr("target-features", settings.features);
  if (settings.keepsFramePointer || !settings.optimises()) function.addFnAttr("frame-pointer", "all");
  if (!settings.knowsLibrary) function.addFnAttr("no-builtins");
  if (settings.keepsNullChecks) function.addFnAttr(Attribute::NullPointerIsValid);
  if (settings.protectsStack) function.addFnAttr(Attribute::StackProtectStrong);
  if (settings.level == 's' || settings.level == 'z') function.addFnAttr(Attribute::OptimizeForSize);
  if (settings.level == 'z') function.addFnAttr(Attribute::MinSize);
}

void applyProperty(llvm::Function& function, PropertyKind property) {
  if (property == PropertyKind::NoReturn) function.setDoesNotReturn();
  if (property == PropertyKind::ReturnsTwice) function.addFnAttr(Attribute::ReturnsTwice);
  if (property == PropertyKind::Cold) function.addFnAttr(Attribute::Cold);
  if (property == PropertyKind::Inline) function.addFnAttr(Attribute::InlineHint);
  if (property == PropertyKind::AlwaysInline && !function.hasFnAttribute(Attribute::NoInline)) {
    function.addFnAttr(Attribute::AlwaysInline);
  }
  if (property == PropertyKind::NoInline) {
    function.removeFnAttr(Attribute::AlwaysInline);
    function.addFnAttr(Attribute::NoInline);
  }
  if (property == PropertyKind::Malloc && function.getReturnType()->isPointerTy())
    function.setReturnDoesNotAlias();

  // A result or an argument that travels in memory is a write or a read, whatever the source says.
  const bool passesMemory =
      function.hasStructRetAttr() || function.getAttributes().hasAttrSomewhere(Attribute::ByVal);
  if ((property == PropertyKind::Const || property == PropertyKind::Pure) && !passesMemory) {
    function.setOnlyReadsMemory();
    function.setWillReturn();
    if (property == PropertyKind::Const) function.setDoesNotAccessMemory();
  }
}

}  // namespace cem::native
