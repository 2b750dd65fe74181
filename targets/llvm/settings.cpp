#include "targets/llvm/settings.h"

#include <fmt/core.h>

#include <array>

#include "utils/support/option_reader.h"

namespace cem::native {
namespace {

void addFeature(Settings& settings, std::string_view feature) {
  settings.features += fmt::format("{}{}", settings.features.empty() ? "" : ",", feature);
}

template <em::Protection Level>
void protectStack(Settings& settings, std::string_view /*word*/) {
  settings.requests.set(em::Request::StackProtector, Level);
}

using enum OptionForm;

constexpr auto settingRows = std::to_array<OptionRowFor<Settings>>({
    {"-o", Either, "FILE", "write to FILE", storeValue<&Settings::output>},
    {"--emit=llvm", Flag, "", "write LLVM IR (default)", setField<&Settings::product, Product::Ir>},
    {"--emit=asm", Flag, "", "write assembly", setField<&Settings::product, Product::Assembly>},
    {"--emit=obj", Flag, "", "write an object file", setField<&Settings::product, Product::Object>},
    {"-O0", Flag, "", "do not optimise (default)", setField<&Settings::level, '0'>},
    {"-O1", Flag, "", "optimise", setField<&Settings::level, '1'>},
    {"-O2", Flag, "", "optimise more", setField<&Settings::level, '2'>},
    {"-O3", Flag, "", "optimise most", setField<&Settings::level, '3'>},
    {"-Os", Flag, "", "optimise for size", setField<&Settings::level, 's'>},
    {"-Oz", Flag, "", "optimise for size above all", setField<&Settings::level, 'z'>},
    {"-g", Flag, "", "turn the debugging messages into DWARF", setField<&Settings::describesSource>},
    {"-fPIC", Flag, "", "make code for a shared library", setField<&Settings::placement, Placement::Library>},
    {"-fPIE", Flag, "", "make code for a movable program (default)",
     setField<&Settings::placement, Placement::Executable>},
    {"-fno-pic", Flag, "", "make code for a fixed address", setField<&Settings::placement, Placement::Fixed>},
    {"-march=", Joined, "NAME", "use the instructions of a processor, or of 'native'",
     storeValue<&Settings::processor>},
    {"-mattr=", Joined, "FEATURE", "add or remove a feature, as in +avx2", addFeature},
    {"--features-of=", Joined, "MACHINE", "list the features that -march= and -mattr= give it",
     storeValue<&Settings::machineToDescribe>},
    {"-fvisibility=", Joined, "KIND", "default, protected or hidden",
     storeValue<&Settings::defaultVisibility>},
    {"-fno-omit-frame-pointer", Flag, "", "keep frame pointers", setField<&Settings::keepsFramePointer>},
    {"-fno-builtin", Flag, "", "assume nothing of the C library", setField<&Settings::knowsLibrary, false>},
    {"-fno-builtin-", Joined, "NAME", "assume nothing of that function",
     appendValue<&Settings::unknownFunctions>},
    {"-fno-inline", Flag, "", "inline only where the source demands it", setField<&Settings::inlines, false>},
    {"-mno-outline", Flag, "", "make no subroutines of sequences that recur",
     setField<&Settings::outlines, false>},
    {"-fdebug-prefix-map=", Joined, "OLD=NEW", "record paths under NEW",
     [](Settings& settings, OptionValue rule) { settings.debugFileNames.add(rule); }},
    {"-flto", Flag, "", "append the optimised IR to the object", setField<&Settings::keepsBitcode>},
    {"--merge", Flag, "", "take such objects, and optimise them as one", setField<&Settings::mergesObjects>},
    {"-fno-delete-null-pointer-checks", Flag, "", "let a pointer that was followed be null",
     setField<&Settings::keepsNullChecks>},
    {"-fstack-protector", Flag, "", "guard frames that hold arrays", protectStack<em::Protection::Strong>},
    {"-fno-stack-protector", Flag, "", "do not (default)", protectStack<em::Protection::None>},
    {"-ffunction-sections", Flag, "", "give each function a section",
     setField<&Settings::separatesFunctions>},
    {"-fdata-sections", Flag, "", "give each variable a section", setField<&Settings::separatesData>},
    {"--coverage=", Joined, "FILE", "make a portable program add its counts to FILE",
     storeValue<&Settings::tracefile>},
    {"--report-memory", Flag, "", "make it report its stack and heap", setField<&Settings::reportsMemory>},
    {"--name=", Optional, "NAME", "what messages call the next file", storeValue<&Settings::nextName>},
    {"--library", Flag, "", "take from the later files only what is needed",
     setField<&Settings::readsLibrary>},
    {"--help", Flag, "", "show this list", setField<&Settings::wantsHelp>},
});

constexpr std::array settingGroups{OptionGroupFor<Settings>{"Options", settingRows}};

}  // namespace

Settings Settings::parse(std::span<const char* const> arguments) {
  Settings settings;
  ArgumentQueue rest(std::vector<std::string>(arguments.begin(), arguments.end()));
  while (!rest.empty()) {
    const std::string argument = rest.take();
    if (isOption(argument)) {
      applyOption<Settings>(settingGroups, settings, argument, rest);
    } else {
      settings.inputs.push_back(
          {argument, settings.nextName.empty() ? argument : settings.nextName, settings.readsLibrary});
      settings.nextName.clear();
    }
  }
  return settings;
}

std::string Settings::describe() {
  constexpr std::size_t width = 31;
  return "Usage: cem-llvm [options] file...\n"
         "Translates one module of EM for a native target, or all the modules of a program for a portable "
         "model.\n" +
         OptionHelp(width).add<Settings>(settingGroups).text();
}

}  // namespace cem::native
