#include "targets/x86_64/object/sections.h"

#include <fmt/core.h>

namespace cem::x86_64 {
namespace {

struct SectionKind {
  std::string_view name;
  std::uint32_t type;
  std::uint64_t flags;
};

constexpr std::uint64_t writable = SHF_ALLOC | SHF_WRITE;

/// First those of Sections::Usual, in its order. A section that a program names is of the kind that starts
/// its name, if there is one.
constexpr auto sectionKinds = std::to_array<SectionKind>({
    {".text", SHT_PROGBITS, SHF_ALLOC | SHF_EXECINSTR},
    {".rodata", SHT_PROGBITS, SHF_ALLOC},
    {".data.rel.ro", SHT_PROGBITS, writable},
    {".data", SHT_PROGBITS, writable},
    {".bss", SHT_NOBITS, writable},
    {".tdata", SHT_PROGBITS, writable | SHF_TLS},
    {".tbss", SHT_NOBITS, writable | SHF_TLS},
    {".init_array", SHT_INIT_ARRAY, writable},
    {".fini_array", SHT_FINI_ARRAY, writable},
    {".preinit_array", SHT_PREINIT_ARRAY, writable},
    {".note", SHT_NOTE, SHF_ALLOC},
});

const SectionKind* kindOfSection(std::string_view name) {
  const auto* kind = std::ranges::find_if(sectionKinds, [&](const SectionKind& row) {
    return name.starts_with(row.name) && (name.size() == row.name.size() || name[row.name.size()] == '.');
  });
  return kind != sectionKinds.end() ? kind : nullptr;
}

}  // namespace

Sections::Sections(Object& object) : all(1), positions(object.symbols.size()), object_(object) {
  for (const Table& table : object.tables)
    all.push_back(
        {table.name, table.type, table.flags, table.flags != 0 ? pointerSize : 1, table.bytes.size()});
  followAliases();
  for (const SymbolId id : object.definitions) place(id);
  for (const SymbolId id : aliases_) positions[id] = positions[object.symbols[id].aliasOf];
}

void Sections::followAliases() {
  std::vector<Symbol>& symbols = object_.symbols;
  for (SymbolId id = 0; id < symbols.size(); ++id) {
    Symbol& alias = symbols[id];
    if (alias.aliasOf == noSymbol) continue;
    for (std::size_t steps = 0; symbols[alias.aliasOf].aliasOf != noSymbol && steps < symbols.size(); ++steps)
      alias.aliasOf = symbols[alias.aliasOf].aliasOf;
    Symbol& original = symbols[alias.aliasOf];
    if (original.storage == Storage::Undefined) decline("an alias of what the file does not define");
    original.isCommon = false;
    alias.storage = original.storage;
    alias.size = original.size;
    aliases_.push_back(id);
  }
}

void Sections::place(SymbolId id) {
  const Symbol& symbol = object_.symbols[id];
  const std::uint64_t alignment = alignmentOf(id);
  if (symbol.isCommon && symbol.storage == Storage::Zeros) {
    positions[id] = {SHN_COMMON, alignment};
    return;
  }
  const std::uint32_t index = sectionOf(id);
  Section& section = all[index];
  if (section.type == SHT_NOBITS && symbol.storage != Storage::Zeros) decline("values in a section of zeros");
  positions[id] = {index, roundUp(section.size, alignment)};
  section.size = positions[id].offset + symbol.size;
  section.alignment = std::max(section.alignment, alignment);
}

Sections::Usual Sections::usualSectionOf(const Symbol& symbol) const {
  const bool takesNoRoom =
      symbol.storage == Storage::Zeros && !object_.requests.has(em::Request::NoZeroSection);
  if (symbol.isThreadLocal) return takesNoRoom ? Usual::ThreadZeros : Usual::ThreadData;
  if (symbol.storage == Storage::Code) return Usual::Text;
  if (symbol.storage == Storage::Constant)
    return symbol.firstRelocation == symbol.relocationEnd ? Usual::ReadOnly : Usual::Relocated;
  return takesNoRoom ? Usual::Zeros : Usual::Data;
}

std::uint32_t Sections::sectionOf(SymbolId id) {
  const Symbol& symbol = object_.symbols[id];
  const auto usual = static_cast<std::size_t>(usualSectionOf(symbol));
  const SectionKind& kind = sectionKinds[usual];
  if (symbol.sectionName != 0) {
    const std::string& name = object_.sectionNames[symbol.sectionName - 1];
    const SectionKind* implied = kindOfSection(name);
    return sectionNamed(name, implied != nullptr ? implied->type : SHT_PROGBITS,
                        kind.flags | (implied != nullptr ? implied->flags : 0));
  }
  if (symbol.storage == Storage::Code ? object_.settings.separatesFunctions : object_.settings.separatesData)
    return sectionNamed(fmt::format("{}.{}", kind.name, object_.module.spelling(id)), kind.type, kind.flags);
  if (usual_[usual] == 0) usual_[usual] = sectionNamed(std::string(kind.name), kind.type, kind.flags);
  return usual_[usual];
}

std::uint32_t Sections::sectionNamed(const std::string& name, std::uint32_t type, std::uint64_t flags) {
  const auto [entry, isNew] = named_.try_emplace(name, all.size());
  if (isNew) all.push_back({name, type});
  all[entry->second].flags |= flags;
  // Each may need a second for its relocations.
  if (all.size() >= (SHN_LORESERVE / 2) - 4) decline("so many sections");
  return entry->second;
}

/// The ABI aligns arrays of 16 bytes or more to 16, and EM does not say which variables are arrays. But
/// padding would break the array that the objects of a named section form.
std::uint64_t Sections::alignmentOf(SymbolId id) const {
  constexpr std::uint32_t wide = 16;
  const Symbol& symbol = object_.symbols[id];
  if (symbol.storage == Storage::Code)
    return std::max<std::uint64_t>(
        {symbol.alignment, wide,
         static_cast<std::uint64_t>(object_.requests[em::Request::FunctionAlignment])});
  if (symbol.sectionName != 0 && symbol.ownAlignment != 0) return symbol.ownAlignment;
  const bool isLiteral = symbol.storage == Storage::Constant && object_.module.symbol(id).name.empty();
  return std::max(symbol.alignment,
                  symbol.size >= wide && symbol.sectionName == 0 && !isLiteral ? wide : wordSize);
}

}  // namespace cem::x86_64
