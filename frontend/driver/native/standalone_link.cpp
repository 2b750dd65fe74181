// The link lines of WebAssembly, Cortex-M and AVR, as Clang or that target's GCC would write them.

#include "frontend/driver/native/standalone_link.h"

#include <fmt/core.h>

#include <algorithm>

#include "frontend/driver/native/toolchain.h"
#include "utils/support/error.h"
#include "utils/support/text_store.h"

namespace cem {
namespace {

void append(std::vector<std::string>& words, std::string_view more) {
  for (std::string& word : splitAt(' ', more)) words.push_back(std::move(word));
}

bool hasLinkerOption(const NativeLink& link, std::string_view start) {
  return std::ranges::any_of(link.items, [&](const auto& item) {
    const auto* word = std::get_if<std::string>(&item);
    return word != nullptr && word->starts_with(start);
  });
}

/// `-Ttext` and its kin only place a section.
bool namesScript(const NativeLink& link) {
  const bool places =
      hasLinkerOption(link, "-Ttext") || hasLinkerOption(link, "-Tdata") || hasLinkerOption(link, "-Tbss");
  return hasLinkerOption(link, "--script") || (hasLinkerOption(link, "-T") && !places);
}

/// The stack comes first, so that to overflow it is a trap and does not overwrite the data.
LinkRecipe wasiRecipe(const NativeLink& link) {
  LinkRecipe recipe;
  append(recipe.before, "--stack-first -z stack-size=1048576");
  if (link.addsStartFiles) recipe.before.push_back(link.startFile("crt1-command.o"));
  if (link.addsLibraries) recipe.after = {"-lc", link.startFile("libclang_rt.builtins-wasm32.a")};
  return recipe;
}

LinkRecipe newlibRecipe(const NativeLink& link) {
  LinkRecipe recipe{{"-X", "-z", "noexecstack"}};
  const std::string& system = link.systemLibrary;
  const char* variant = link.target.library.isNano ? "_nano" : "";
  if (link.addsLibraries) {
    append(recipe.after, fmt::format("--start-group -lgcc -lc{}", variant));
    if (!system.empty())
      recipe.after.push_back(fmt::format("-l{}{}", system, system == "rdimon" ? variant : ""));
    recipe.after.emplace_back("--end-group");
  }
  if (!link.addsStartFiles) return recipe;
  for (const char* name : {"crti.o", "crtbegin.o", system == "rdimon" ? "rdimon-crt0.o" : "crt0.o"})
    recipe.before.push_back(link.startFile(name));
  for (const char* name : {"crtend.o", "crtn.o"}) recipe.after.push_back(link.startFile(name));
  return recipe;
}

LinkRecipe cortexRecipe(const NativeLink& link) {
  if (link.target.library.isNewlib) return newlibRecipe(link);
  LinkRecipe recipe{{"-X", "-z", "noexecstack"}};
  // A script that was not written for picolibc may not keep its table of vectors.
  if (link.target.library.isNamed || (link.addsStartFiles && link.addsLibraries))
    recipe.before.emplace_back("--gc-sections");
  const std::string start = link.isForSimulator ? "semihost" : link.startVariant;
  const std::string system = link.isForSimulator ? "semihost" : link.systemLibrary;
  if (!namesScript(link) && (link.addsStartFiles || link.addsLibraries)) {
    // The memory of QEMU's MPS2 boards.
    if (link.isForSimulator) {
      append(recipe.after,
             "--defsym=__flash=0 --defsym=__flash_size=0x400000 --defsym=__ram=0x20000000 "
             "--defsym=__ram_size=0x400000 --defsym=__stack_size=0x100000");
    }
    // The script reads such symbols, so it comes after the user's options.
    recipe.after.push_back(fmt::format("-T{}{}/picolibc.ld", link.sysroot, link.platform->libraryFolders));
  }
  if (link.addsStartFiles)
    recipe.before.push_back(link.startFile(start.empty() ? "crt0.o" : fmt::format("crt0-{}.o", start)));
  if (link.addsLibraries)
    append(recipe.after,
           fmt::format("--start-group -lgcc -lc {}{} --end-group", system.empty() ? "" : "-l", system));
  return recipe;
}

/// GCC keeps a small file of facts for each chip, in which a line `*NAME:` precedes each value.
std::string avrFact(const std::string& facts, std::string_view name) {
  const std::string heading = fmt::format("*{}:\n", name);
  const std::size_t found = facts.find(heading);
  if (found == std::string::npos) return {};
  const std::size_t start = facts.find_first_not_of('\t', found + heading.size());
  return start == std::string::npos ? "" : facts.substr(start, facts.find('\n', start) - start);
}

LinkRecipe avrRecipe(const NativeLink& link) {
  const std::string& chip = link.target.processor;
  const std::string path =
      fmt::format("{}/device-specs/specs-{}", supportLibraryFolder(*link.platform), chip);
  if (access(path.c_str(), R_OK) != 0)
    throw Error(fmt::format("cannot find where the memory of the {} lies; on Debian, install {}", chip,
                            link.target.row->libraryPackages));
  const std::string facts = readBytes(path);
  LinkRecipe recipe{{fmt::format("-m{}", link.target.facts.architecture)}};
  append(recipe.before, avrFact(facts, "link_data_start"));
  append(recipe.before, avrFact(facts, "link_text_start"));

  // A chip with little memory has a stack pointer of one byte, and libraries of its own.
  NativeLink own{.items = {},
                 .programFolders = {},
                 .platform = link.platform,
                 .sysroot = link.sysroot,
                 .target = link.target};
  if (avrFact(facts, "self_spec").find(" -msp8") != std::string::npos)
    own.target.libraryVariant += "/tiny-stack";
  for (const std::string& folder : own.libraryFolders()) recipe.after.push_back("-L" + folder);
  const bool isChip = chip != link.target.facts.architecture;
  if (link.addsStartFiles && isChip) recipe.before.push_back(own.startFile(fmt::format("crt{}.o", chip)));
  if (link.isForSimulator) append(recipe.before, "--wrap=exit --wrap=abort");
  if (link.addsLibraries)
    append(recipe.after,
           fmt::format("--start-group -lgcc -lm -lc {} --end-group", isChip ? "-l" + chip : ""));
  return recipe;
}

}  // namespace

LinkRecipe standaloneRecipe(const NativeLink& link) {
  using Kind = NativeLink::Kind;
  const NativeTarget& row = *link.target.row;
  if (link.kind == Kind::Shared || link.kind == Kind::StaticMovable)
    throw Error(fmt::format("the target '{}' has no shared libraries and no movable programs", row.name));
  if (link.kind == Kind::Relocatable) {
    LinkRecipe recipe{{"-r"}};
    if (row.system == TargetSystem::Avr)
      recipe.before.push_back(fmt::format("-m{}", link.target.facts.architecture));
    return recipe;
  }
  if (row.system == TargetSystem::Avr) return avrRecipe(link);
  LinkRecipe recipe = row.system == TargetSystem::Wasi ? wasiRecipe(link) : cortexRecipe(link);
  for (const std::string& folder : link.libraryFolders()) recipe.after.push_back("-L" + folder);
  return recipe;
}

}  // namespace cem
