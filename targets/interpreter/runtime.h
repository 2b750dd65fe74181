#pragma once

// What the C library expects of each back end for portable models.

#include <cstdint>
#include <optional>
#include <string_view>

#include "em/linker.h"

namespace cem {

/// The procedure with which every program starts.
constexpr std::string_view entryProcedure = "_m_a_i_n";

/// The procedures that a back end supplies itself.
enum class Provided : std::uint8_t { Monitor, MonitorReal, SetJump, LongJump };

std::optional<Provided> providedNamed(std::string_view name);
inline bool isProvidedProcedure(std::string_view name) { return providedNamed(name).has_value(); }

constexpr std::string_view constructorTable = "__constructors";
constexpr std::string_view destructorTable = "__destructors";

/// Puts the program's constructors and destructors in those two tables, each of which was linked holding only
/// the null pointer that ends it.
void fillStartupTables(em::Program& program);

}  // namespace cem
