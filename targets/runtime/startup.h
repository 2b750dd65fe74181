#pragma once

// What the C library expects of each engine for portable models: the procedure to start with, the few that no
// module defines, and the tables of constructors and destructors that linking must fill.

#include <cstdint>
#include <optional>
#include <string_view>

#include "em/link/linker.h"

namespace cem {

/// The procedure with which every program starts.
constexpr std::string_view entryProcedure = "_m_a_i_n";

/// The C library's procedure without which a program catches no signal.
constexpr std::string_view signalProcedure = "__changeSignalAction";

/// The procedures that a back end supplies itself. The interpreter puts the last two in the place of
/// Modula-2's own.
enum class Provided : std::uint8_t { Monitor, MonitorReal, SetJump, LongJump, SaveStack, LoadStack };

std::optional<Provided> providedNamed(std::string_view name);
inline bool isProvidedProcedure(std::string_view name) { return providedNamed(name).has_value(); }

constexpr std::string_view constructorTable = "__constructors";
constexpr std::string_view destructorTable = "__destructors";

/// A module that gives a name to `size` bytes of zeros, such as one of those tables.
em::Module moduleOfZeros(std::string_view name, std::uint32_t size, std::uint32_t wordSize,
                         std::uint32_t pointerSize);

/// Whether the module has the body of a procedure of that name.
bool definesProcedure(const em::Module& module, std::string_view name);

/// The ignore mask with which a program starts: C's, if cem compiled its first procedure.
std::uint16_t trapsIgnoredAtStart(const em::Program& program);

/// Puts the program's constructors and destructors in those two tables, each of which was linked holding only
/// the null pointer that ends it.
void fillStartupTables(em::Program& program);

}  // namespace cem
