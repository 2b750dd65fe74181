// Writes a relocatable ELF file. Each section has a symbol with its own number, and what only this file can
// name is reached through those. A reference from a section to itself needs no linker, and is settled here.

#include "targets/x86_64/object/sections.h"

namespace cem::x86_64 {
namespace {

class ElfWriter {
 public:
  explicit ElfWriter(Object& object)
      : object_(object),
        sections_(object),
        positions_(sections_.positions),
        numbers_(object.symbols.size()),
        relocations_(sections_.all.size()) {}

  std::string write() {
    listSymbols();
    for (Table& table : object_.tables) {
      for (const Relocation& relocation : table.relocations)
        relocate(table, relocation, {table.index + 1, relocation.offset});
    }
    for (const SymbolId id : object_.definitions) relocateDefinition(id);
    describeSections();
    return assemble();
  }

 private:
  /// A section that the writer makes itself.
  struct OwnSection {
    std::size_t index;
    const Bytes* bytes;
  };

  [[nodiscard]] bool isLocal(SymbolId id) const {
    return object_.symbols[id].isInternal && positions_[id].section != SHN_UNDEF;
  }

  /// Local symbols must come first. One from elsewhere is listed when a relocation needs it.
  void listSymbols() {
    names_.put('\0');
    symbols_.put(Elf64_Sym{});
    for (std::size_t index = 1; index < sections_.all.size(); ++index)
      symbols_.put(
          Elf64_Sym{0, ELF64_ST_INFO(STB_LOCAL, STT_SECTION), 0, static_cast<Elf64_Section>(index), 0, 0});
    symbols_.put(Elf64_Sym{names_.size(), ELF64_ST_INFO(STB_LOCAL, STT_FILE), 0, SHN_ABS, 0, 0});
    names_.addString(std::string_view(object_.module.name).substr(object_.module.name.rfind('/') + 1));
    for (SymbolId id = 0; id < numbers_.size(); ++id) {
      if (isLocal(id) && (!object_.module.symbol(id).name.empty() || object_.symbols[id].isThreadLocal))
        listSymbol(id);
    }
    firstGlobal_ = symbolCount();
    for (SymbolId id = 0; id < numbers_.size(); ++id) {
      if (!isLocal(id) && positions_[id].section != SHN_UNDEF) listSymbol(id);
    }
  }

  void listSymbol(SymbolId id) {
    const Symbol& symbol = object_.symbols[id];
    const auto [section, offset] = positions_[id];
    const bool isDefined = section != SHN_UNDEF;
    int type = symbol.storage == Storage::Code ? STT_FUNC : STT_OBJECT;
    if (!isDefined) type = STT_NOTYPE;
    if (symbol.isThreadLocal) type = STT_TLS;
    const int binding = isLocal(id) ? STB_LOCAL : symbol.isWeak ? STB_WEAK : STB_GLOBAL;
    const std::uint8_t visibility =
        symbol.visibility.value_or(isDefined && !isLocal(id) ? defaultVisibility_ : 0);
    numbers_[id] = symbolCount();
    symbols_.put(Elf64_Sym{names_.size(), static_cast<unsigned char>(ELF64_ST_INFO(binding, type)),
                           visibility, static_cast<Elf64_Section>(section), offset,
                           isDefined ? symbol.size : 0});
    const std::string_view name = object_.module.symbol(id).name;
    name.empty() ? names_.addString(object_.module.spelling(id)) : names_.addString(name);
    if (!isDefined) requireStranger(id);
  }

  /// EM keeps the names of procedures and of data apart, and ELF does not.
  void requireStranger(SymbolId id) {
    const em::Symbol named = object_.module.symbol(id);
    if (named.name.empty()) decline("a data label that is not defined");
    const SymbolId namesake =
        named.isProcedure ? object_.module.dataNamed(named.name) : object_.module.procedureNamed(named.name);
    if (namesake < positions_.size() && positions_[namesake].section != SHN_UNDEF)
      decline("one name for a function and a variable");
  }

  [[nodiscard]] std::uint32_t symbolCount() const { return symbols_.size() / sizeof(Elf64_Sym); }

  void relocateDefinition(SymbolId id) {
    const Symbol& symbol = object_.symbols[id];
    for (std::uint32_t index = symbol.firstRelocation; index != symbol.relocationEnd; ++index) {
      const Relocation& relocation = object_.pool.relocations[index];
      relocate(object_.pool, relocation,
               {positions_[id].section, positions_[id].offset + relocation.offset - symbol.start});
    }
  }

  void relocate(Contents& contents, const Relocation& relocation, Position from) {
    const auto add = [&](std::uint64_t symbol, std::uint64_t offset) {
      relocations_[from.section].put(Elf64_Rela{from.offset, ELF64_R_INFO(symbol, relocation.type),
                                                relocation.addend + static_cast<std::int64_t>(offset)});
    };
    if (relocation.target == Relocation::Target::Table) return add(relocation.index + 1, 0);

    const SymbolId id = relocation.index;
    const Position to = positions_[id];
    const bool isOwn =
        isLocal(id) || (relocation.target == Relocation::Target::Definition && to.section != SHN_COMMON);
    if (!isOwn || object_.symbols[id].isThreadLocal) {
      if (numbers_[id] == 0) listSymbol(id);
      return add(numbers_[id], 0);
    }
    if (to.section != from.section || relocation.type == R_X86_64_64) return add(to.section, to.offset);
    contents.bytes.patch(relocation.offset,
                         static_cast<std::uint32_t>(to.offset + relocation.addend - from.offset));
  }

  /// The names of sections share the table of the symbols' names.
  void describeSections() {
    const auto describe = [&](std::string_view name, const Section& section) {
      headers_.push_back(
          {names_.size(), section.type, section.flags, 0, 0, section.size, 0, 0, section.alignment, 0});
      names_.addString(name);
    };
    const auto describeOwn = [&](std::string_view name, std::uint32_t type, const Bytes& bytes,
                                 std::uint64_t entrySize) -> Elf64_Shdr& {
      own_.push_back({headers_.size(), &bytes});
      describe(name, {.type = type, .alignment = entrySize != 0 ? pointerSize : 1, .size = bytes.size()});
      headers_.back().sh_entsize = entrySize;
      return headers_.back();
    };
    headers_.emplace_back();
    for (const Section& section : std::span(sections_.all).subspan(1)) describe(section.name, section);
    const auto symbolTable = static_cast<std::uint32_t>(headers_.size());
    describeOwn(".symtab", SHT_SYMTAB, symbols_, sizeof(Elf64_Sym)).sh_info = firstGlobal_;
    for (std::uint32_t index = 0; index < relocations_.size(); ++index) {
      if (relocations_[index].size() == 0) continue;
      Elf64_Shdr& header =
          describeOwn(".rela" + sections_.all[index].name, SHT_RELA, relocations_[index], sizeof(Elf64_Rela));
      header.sh_flags = SHF_INFO_LINK;
      header.sh_link = symbolTable;
      header.sh_info = index;
    }
    headers_[symbolTable].sh_link = static_cast<std::uint32_t>(headers_.size());
    describeOwn(".strtab", SHT_STRTAB, names_, 0);
    headers_.back().sh_size = names_.size();
  }

  std::string assemble() {
    std::uint64_t size = sizeof(Elf64_Ehdr);
    for (Elf64_Shdr& header : std::span(headers_).subspan(1)) {
      header.sh_offset = roundUp(size, std::min<std::uint64_t>(header.sh_addralign, stackAlignment));
      if (header.sh_type != SHT_NOBITS) size = header.sh_offset + header.sh_size;
    }
    const Elf64_Ehdr heading = headingFor(roundUp(size, stackAlignment));
    std::string file(heading.e_shoff + (headers_.size() * sizeof(Elf64_Shdr)), '\0');
    std::memcpy(file.data(), &heading, sizeof heading);
    std::memcpy(&file[heading.e_shoff], headers_.data(), headers_.size() * sizeof(Elf64_Shdr));

    const auto fill = [&](std::size_t section, std::uint64_t offset, std::string_view bytes) {
      bytes.copy(&file[headers_[section].sh_offset + offset], bytes.size());
    };
    for (const Table& table : object_.tables) fill(table.index + 1, 0, table.bytes.view());
    for (const auto& [index, bytes] : own_) fill(index, 0, bytes->view());
    for (const SymbolId id : object_.definitions) {
      const Symbol& symbol = object_.symbols[id];
      if (symbol.storage == Storage::Zeros) continue;
      fill(positions_[id].section, positions_[id].offset,
           object_.pool.bytes.view().substr(symbol.start,
                                            std::min<std::uint64_t>(symbol.end - symbol.start, symbol.size)));
    }
    return file;
  }

  [[nodiscard]] Elf64_Ehdr headingFor(std::uint64_t headersOffset) const {
    const auto count = static_cast<Elf64_Half>(headers_.size());
    return {.e_ident = {ELFMAG0, ELFMAG1, ELFMAG2, ELFMAG3, ELFCLASS64, ELFDATA2LSB, EV_CURRENT},
            .e_type = ET_REL,
            .e_machine = EM_X86_64,
            .e_version = EV_CURRENT,
            .e_entry = 0,
            .e_phoff = 0,
            .e_shoff = headersOffset,
            .e_flags = 0,
            .e_ehsize = sizeof(Elf64_Ehdr),
            .e_phentsize = 0,
            .e_phnum = 0,
            .e_shentsize = sizeof(Elf64_Shdr),
            .e_shnum = count,
            .e_shstrndx = static_cast<Elf64_Half>(count - 1)};
  }

  Object& object_;
  Sections sections_;
  const std::vector<Position>& positions_;
  std::uint8_t defaultVisibility_ = visibilityNamed(object_.settings.defaultVisibility);
  std::vector<std::uint32_t> numbers_;  ///< Each symbol's place in the symbol table, or 0.
  std::uint32_t firstGlobal_ = 0;
  Bytes symbols_;
  Bytes names_;
  std::vector<Bytes> relocations_;  ///< By section.
  std::vector<Elf64_Shdr> headers_;
  std::vector<OwnSection> own_;
};

/// Notes tell the loader that the stack need not be executable, and which protections the code suits.
void addNotes(Object& object) {
  object.table(".note.GNU-stack");
  const auto features = static_cast<std::uint32_t>(
      (object.requests[em::Request::BranchTargets] * GNU_PROPERTY_X86_FEATURE_1_IBT) |
      (object.requests[em::Request::ShadowStack] * GNU_PROPERTY_X86_FEATURE_1_SHSTK));
  if (features == 0) return;
  const std::array<std::uint32_t, 4> property{GNU_PROPERTY_X86_FEATURE_1_AND, sizeof features, features, 0};
  Bytes& note = object.table(".note.gnu.property", SHT_NOTE, SHF_ALLOC).bytes;
  note.put(Elf64_Nhdr{sizeof ELF_NOTE_GNU, sizeof property, NT_GNU_PROPERTY_TYPE_0});
  note.addString(ELF_NOTE_GNU);
  note.put(property);
}

}  // namespace

std::string writeElf(Object& object) {
  addNotes(object);
  return ElfWriter(object).write();
}

}  // namespace cem::x86_64
