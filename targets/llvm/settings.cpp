#include "targets/llvm/settings.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "utils/support/error.h"

namespace cem::native {
namespace {

template <auto Field, auto Setting = true>
void setField(Settings& settings, std::string_view /*value*/) {
  settings.*Field = Setting;
}

template <auto Field>
void storeValue(Settings& settings, std::string_view value) {
  settings.*Field = value;
}

void addFeature(Settings& settings, std::string_view feature) {
  settings.features += fmt::format("{}{}", settings.features.empty() ? "" : ",", feature);
}

struct SettingRow {
  std::string_view name;  ///< With a final `=` if a value follows.
  std::string_view help;
  void (*apply)(Settings&, std::string_view value);
};

constexpr auto settingRows = std::to_array<SettingRow>({
    {"--emit=llvm", "write LLVM IR (default)", setField<&Settings::product, Product::Ir>},
    {"--emit=asm", "write assembly", setField<&Settings::product, Product::Assembly>},
    {"--emit=obj", "write an object file", setField<&Settings::product, Product::Object>},
    {"-O0", "do not optimise (default)", setField<&Settings::level, '0'>},
    {"-O1", "optimise", setField<&Settings::level, '1'>},
    {"-O2", "optimise more", setField<&Settings::level, '2'>},
    {"-O3", "optimise most", setField<&Settings::level, '3'>},
    {"-Os", "optimise for size", setField<&Settings::level, 's'>},
    {"-Oz", "optimise for size above all", setField<&Settings::level, 'z'>},
    {"-g", "turn the debugging messages into DWARF", setField<&Settings::describesSource>},
    {"-fPIC", "make code for a shared library", setField<&Settings::placement, Placement::Library>},
    {"-fPIE", "make code for a movable program (default)",
     setField<&Settings::placement, Placement::Executable>},
    {"-fno-pic", "make code for a fixed address", setField<&Settings::placement, Placement::Fixed>},
    {"-march=", "use the instructions of a processor, or of 'native'", storeValue<&Settings::processor>},
    {"-mattr=", "add or remove a feature, as in +avx2", addFeature},
    {"-fvisibility=", "default, protected or hidden", storeValue<&Settings::defaultVisibility>},
    {"-fno-omit-frame-pointer", "keep frame pointers", setField<&Settings::keepsFramePointer>},
    {"-fno-builtin", "assume nothing of the C library", setField<&Settings::knowsLibrary, false>},
    {"-fno-delete-null-pointer-checks", "let a pointer that was followed be null",
     setField<&Settings::keepsNullChecks>},
    {"-fstack-protector", "guard frames that hold arrays", setField<&Settings::protectsStack>},
    {"-fno-stack-protector", "do not (default)", setField<&Settings::protectsStack, false>},
    {"-ffunction-sections", "give each function a section", setField<&Settings::separatesFunctions>},
    {"-fdata-sections", "give each variable a section", setField<&Settings::separatesData>},
    {"--name=", "what messages call the next file", storeValue<&Settings::nextName>},
    {"--library", "take from the later files only what is needed", setField<&Settings::readsLibrary>},
    {"--help", "show this list", setField<&Settings::wantsHelp>},
});

void applySetting(Settings& settings, std::string_view argument) {
  const auto* const row = std::ranges::find_if(settingRows, [&](const SettingRow& candidate) {
    return candidate.name.ends_with('=') ? argument.starts_with(candidate.name) : argument == candidate.name;
  });
  if (row == settingRows.end())
    throw Error(fmt::format("unknown option '{}'; --help lists the options", argument));
  row->apply(settings, argument.substr(row->name.size()));
}

}  // namespace

Settings Settings::parse(std::span<const char* const> arguments) {
  Settings settings;
  for (std::size_t index = 0; index < arguments.size(); ++index) {
    const std::string argument = arguments[index];
    if (argument == "-o") {
      if (++index == arguments.size()) throw Error("'-o' needs a file");
      settings.output = arguments[index];
    } else if (argument.size() > 1 && argument.starts_with('-')) {
      applySetting(settings, argument);
    } else {
      settings.inputs.push_back(
          {argument, settings.nextName.empty() ? argument : settings.nextName, settings.readsLibrary});
      settings.nextName.clear();
    }
  }
  return settings;
}

std::string Settings::describe() {
  std::string text =
      "Usage: cem-llvm [options] file... [-o output]\n"
      "Translates one module of EM for the model 'host', or all the modules of a program for a portable "
      "model.\n"
      "\nOptions:\n";
  for (const SettingRow& row : settingRows) text += fmt::format("  {:<31} {}\n", row.name, row.help);
  return text;
}

}  // namespace cem::native
