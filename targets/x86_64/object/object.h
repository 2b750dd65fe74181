#pragma once

// An object file in the making. A symbol's section, alignment and binding may be stated long after its
// definition, so definitions are not put into sections as they come. They follow each other in one pool, and
// `writeElf` sorts them out at the end.

#include <elf.h>

#include <deque>
#include <optional>
#include <vector>

#include "em/messages/property.h"
#include "em/messages/requests.h"
#include "targets/x86_64/object/bytes.h"
#include "targets/x86_64/settings.h"

namespace cem::x86_64 {

namespace mes = em::mes;
using em::noSymbol;
using em::Opcode;
using em::SymbolId;

constexpr std::uint32_t wordSize = 4;
constexpr std::uint32_t pointerSize = 8;
constexpr std::uint32_t stackAlignment = 16;

struct Relocation {
  enum class Target : std::uint8_t {
    Symbol,
    Definition,  ///< The symbol's definition in this file, even if another takes its place.
    Table,
  };

  std::uint32_t offset = 0;
  std::uint32_t index = 0;  ///< Of the symbol or the table.
  std::int64_t addend = 0;
  std::uint8_t type = R_X86_64_NONE;
  Target target = Target::Symbol;
};

struct Contents {
  /// Adds a field of `size` bytes for the linker to fill.
  void refer(std::uint32_t size, std::uint8_t type, std::uint32_t index, std::int64_t addend = 0,
             Relocation::Target target = Relocation::Target::Symbol) {
    relocations.push_back({bytes.size(), index, addend, type, target});
    size == pointerSize ? bytes.put(std::uint64_t{0}) : bytes.put(std::uint32_t{0});
  }
  void addOwnAddress(SymbolId symbol, std::int64_t offset = 0) {
    refer(pointerSize, R_X86_64_64, symbol, offset, Relocation::Target::Definition);
  }

  Bytes bytes{};
  std::vector<Relocation> relocations{};
};

/// A section that holds no symbol, such as `.eh_frame`.
struct Table : Contents {
  std::uint32_t index = 0;
  std::string name{};
  std::uint32_t type = SHT_PROGBITS;
  std::uint64_t flags = 0;
};

enum class Storage : std::uint8_t { Undefined, Code, Constant, Variable, Zeros };

struct Symbol {
  Storage storage = Storage::Undefined;
  bool isInternal = false;
  bool isWeak = false;
  bool isCommon = false;
  bool isThreadLocal = false;
  std::optional<em::ThreadModel> threadModel{};
  std::optional<std::uint8_t> visibility{};

  // What its code took for granted, which a later property may belie.
  bool isAddressed = false;
  bool hasCanary = false;
  bool inspectsFrame = false;

  std::uint32_t alignment = 1;
  std::uint32_t ownAlignment = 0;  ///< If it is less than the ABI would give it.
  std::uint32_t sectionName = 0;   ///< Counts from 1.
  SymbolId aliasOf = noSymbol;
  std::uint64_t size = 0;

  // Its part of the pool. Zeros make up the rest of its size.
  std::uint32_t start = 0;
  std::uint32_t end = 0;
  std::uint32_t firstRelocation = 0;
  std::uint32_t relocationEnd = 0;
};

class Object {
 public:
  Object(em::Module& source, Settings chosen) : module(source), settings(std::move(chosen)) {}

  /// Call it when the module has gained symbols.
  void updateSymbols() { symbols.resize(module.symbolCount()); }
  /// A procedure of the platform's libraries.
  SymbolId libraryProcedure(std::string_view name);
  /// Whether the linker will put it at a fixed distance from this file's code.
  [[nodiscard]] bool isNear(SymbolId id) const {
    return symbols[id].isInternal || (symbols[id].storage != Storage::Undefined && !settings.isForLibrary);
  }

  /// What the pool gains between these two calls is the symbol's.
  void startDefinition(SymbolId id, Storage storage);
  void endDefinition(SymbolId id, std::uint64_t size);
  /// Finds it or makes it. The reference stays valid.
  Table& table(std::string_view name, std::uint32_t type = SHT_PROGBITS, std::uint64_t flags = 0);

  // These decline what they do not know.
  void apply(const mes::Property& property);
  void apply(const mes::CodeRequest& request);

  em::Module& module;
  const Settings settings;
  em::Requests requests;
  Contents pool;
  std::vector<Symbol> symbols;  ///< By the module's numbers.
  std::vector<SymbolId> definitions;
  std::vector<std::string> sectionNames;
  std::deque<Table> tables;

 private:
  void listProcedure(std::string_view array, std::uint32_t type, const mes::Property& property);
  void makeThreadLocal(Symbol& symbol, const mes::Property& property);
};

[[noreturn]] void declineMessage(std::int64_t number);

/// ELF's number for a word such as `hidden`.
std::uint8_t visibilityNamed(std::string_view word);

/// The bytes of the relocatable file.
std::string writeElf(Object& object);

}  // namespace cem::x86_64
