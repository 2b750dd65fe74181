// The options of the link step. Those that go on to the linker keep their places among the files.

#include <fmt/core.h>

#include <array>

#include "frontend/driver/cc/rows/rows.h"

namespace cem {
namespace {

void toLinker(CcReading& reading, OptionValue word) {
  reading.items.push_back({CcItem::Kind::LinkerOption, {std::string(word)}});
}

template <char Letter>
void joinedToLinker(CcReading& reading, OptionValue value) {
  toLinker(reading, fmt::format("-{}{}", Letter, value));
}

template <char Letter>
void pairToLinker(CcReading& reading, OptionValue value) {
  joinedToLinker<Letter>(reading, "");
  toLinker(reading, value);
}

/// `-pie` and `-no-pie` do not undo `-static`, `-shared` or `-r`.
template <NativeLink::Kind Kind>
void linkAs(CcReading& reading, OptionValue /*word*/) {
  NativeLink::Kind& kind = reading.link.kind;
  const bool yields = Kind <= NativeLink::Kind::Fixed && kind > NativeLink::Kind::Fixed;
  if (!yields) kind = Kind;
}

}  // namespace

CcGroup ccLinkingOptions() {
  using enum OptionForm;
  // clang-format off
  static constexpr auto rows = std::to_array<CcRow>({
    {"-l", Either, "NAME", "link a library", joinedToLinker<'l'>},
    {"-L", Either, "FOLDER", "search FOLDER for libraries", joinedToLinker<'L'>},
    {"-Wl,", Whole, "OPTIONS", "pass options to the linker", toLinker},
    {"-Xlinker", Either, "OPTION", "", toLinker},
    {"-s", Flag, "", "", toLinker},
    {"-z", Either, "KEYWORD", "", pairToLinker<'z'>},
    {"-u", Either, "NAME", "", pairToLinker<'u'>},
    {"-T", Either, "SCRIPT", "", pairToLinker<'T'>},
    {"-e", Flag, "", "", [](CcReading& reading, OptionValue) { reading.rest.insert({"-Xlinker", "-e", "-Xlinker"}); }},
    {"-rdynamic", Flag, "", "", [](CcReading& reading, OptionValue) { toLinker(reading, "--export-dynamic"); }},
    {"-shared --shared", Flag, "", "make a shared library", linkAs<NativeLink::Kind::Shared>},
    {"-static --static", Flag, "", "use no shared libraries", linkAs<NativeLink::Kind::Static>},
    {"-static-pie", Flag, "", "", linkAs<NativeLink::Kind::StaticMovable>},
    {"-pie", Flag, "", "", linkAs<NativeLink::Kind::Movable>},
    {"-no-pie", Flag, "", "", linkAs<NativeLink::Kind::Fixed>},
    {"-r", Flag, "", "", linkAs<NativeLink::Kind::Relocatable>},
    {"-pthread", Flag, "", "compile and link for threads",
     [](CcReading& reading, OptionValue) { reading.rest.insert({"-D_REENTRANT", "-lpthread"}); }},
    {"-nostartfiles", Flag, "", "", [](CcReading& reading, OptionValue) { reading.link.addsStartFiles = false; }},
    {"-nodefaultlibs", Flag, "", "", [](CcReading& reading, OptionValue) { reading.link.addsLibraries = false; }},
    {"-nostdlib", Flag, "", "", [](CcReading& reading, OptionValue) { reading.rest.insert({"-nostartfiles", "-nodefaultlibs"}); }},
    {"-fuse-ld=", Joined, "NAME", "link with ld.NAME",
     [](CcReading& reading, OptionValue name) { reading.link.linker = fmt::format("ld.{}", name); }},
    {"-B", Either, "FOLDER", "", [](CcReading& reading, OptionValue folder) { reading.link.programFolders.emplace_back(folder); }},
    {"-static-libgcc -shared-libgcc", Flag, "", "",
     [](CcReading& reading, OptionValue word) { reading.link.hasStaticUnwinder = word == "-static-libgcc"; }},
    {"-export-dynamic", Flag, "", "", [](CcReading& reading, OptionValue) { reading.rest.insert({"-rdynamic"}); }},
  });
  // clang-format on
  return {"Linking", rows};
}

}  // namespace cem
