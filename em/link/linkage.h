#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "em/module.h"

namespace cem::em {

/// What a module says of one of its symbols, by `exp` and its kin, by the order of first use, and by `mes
/// 107`.
struct Linkage {
  bool isExternal = false;
  bool isDeclared = false;    ///< By `exp` or its kin.
  bool isDefined = false;     ///< By `pro`, by a data label, or as an alias.
  bool isReferenced = false;  ///< By an instruction, by data or by an alias.
  bool isCommon = false;      ///< Also, in EM from other compilers, each external `bss` of zeros.
  bool isWeak = false;
  bool isUsed = false;  ///< Must be kept although nothing refers to it.
  bool returnsTwice = false;
  std::uint32_t alignment = 1;  ///< Data is also aligned to the word.
  SymbolId aliasOf = noSymbol;
  std::optional<std::int64_t> constructorPriority;
  std::optional<std::int64_t> destructorPriority;
  std::string section{};
  std::optional<std::uint64_t> size{};     ///< Without the padding to words, where the module gives it.
  std::optional<std::uint64_t> address{};  ///< The label stands for this, plus the pointer that it holds.
  bool isRetained = false;  ///< Kept even in a module with `mes 115`, where `isUsed` does not suffice.
};

/// Indexed by symbol.
std::vector<Linkage> linkageOf(const Module& module);

/// Whether the module asks, by `mes 115`, that only what the program can reach is kept of it.
bool isCollectable(const Module& module);

/// The text of the module's `mes 100`. It is empty in EM that cem did not compile.
std::string_view modelDescriptionOf(const Module& module);

}  // namespace cem::em
