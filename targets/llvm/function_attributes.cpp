#include "targets/llvm/function_attributes.h"

namespace cem::native {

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

void applyProperty(llvm::Function& function, std::string_view property) {
  if (property == "noreturn") function.setDoesNotReturn();
  if (property == "returns_twice") function.addFnAttr(Attribute::ReturnsTwice);
  if (property == "cold") function.addFnAttr(Attribute::Cold);
  if (property == "inline") function.addFnAttr(Attribute::InlineHint);
  if (property == "always_inline" && !function.hasFnAttribute(Attribute::NoInline)) {
    function.addFnAttr(Attribute::AlwaysInline);
  }
  if (property == "noinline") {
    function.removeFnAttr(Attribute::AlwaysInline);
    function.addFnAttr(Attribute::NoInline);
  }
  if (property == "malloc" && function.getReturnType()->isPointerTy()) function.setReturnDoesNotAlias();

  // A result or an argument that travels in memory is a write or a read, whatever the source says.
  const bool passesMemory =
      function.hasStructRetAttr() || function.getAttributes().hasAttrSomewhere(Attribute::ByVal);
  if ((property == "const" || property == "pure") && !passesMemory) {
    function.setOnlyReadsMemory();
    function.setWillReturn();
    if (property == "const") function.setDoesNotAccessMemory();
  }
}

}  // namespace cem::native
