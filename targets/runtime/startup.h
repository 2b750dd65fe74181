#pragma once

// What the C library expects of each engine for portable models: the procedure to start with, the few that no
// module defines, and the tables of constructors and destructors that linking must fill.

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

#include "em/link/linker.h"

namespace cem {

/// The procedure with which every program starts.
constexpr std::string_view entryProcedure = "_m_a_i_n";

/// The C library's procedure without which a program catches no signal.
constexpr std::string_view signalProcedure = "__changeSignalAction";

/// The procedures that a back end supplies itself. The last two take the place of Modula-2's own.
enum class Provided : std::uint8_t { Monitor, MonitorReal, SetJump, LongJump, SaveStack, LoadStack };

std::optional<Provided> providedNamed(std::string_view name);
inline bool isProvidedProcedure(std::string_view name) { return providedNamed(name).has_value(); }
/// Which of the last two the procedure stands for, if it is one with which ACK switches coroutines.
std::optional<Provided> stackSwitchOf(const em::Program& program, const em::LinkedProcedure& procedure);

/// A pointer to a procedure is a multiple of this. Old programs take an odd handler for SIG_IGN, which was 1.
constexpr std::uint64_t identifierStep = 2;

constexpr std::string_view constructorTable = "__constructors";
constexpr std::string_view destructorTable = "__destructors";

/// A module that gives a name to `size` bytes of zeros, such as one of those tables.
em::Module moduleOfZeros(std::string_view name, std::uint32_t size, std::uint32_t wordSize,
                         std::uint32_t pointerSize);

/// Whether the module has the body of a procedure of that name.
bool definesProcedure(const em::Module& module, std::string_view name);

/// Whether the program names an absolute address, as it must to read the line and the file that `lin` and
/// `fil` keep at the start of memory.
bool readsSourcePosition(const em::Program& program);

/// Whether a module was compiled with -std=v7. Address 0 is then ordinary memory, as it was on the PDP-11.
bool isForSeventhEdition(std::span<const em::Module> modules);

/// The ignore mask with which a program starts: C's, if cem compiled its first procedure.
std::uint16_t trapsIgnoredAtStart(const em::Program& program);

/// Puts the program's constructors and destructors in those two tables, each of which was linked holding only
/// the null pointer that ends it.
void fillStartupTables(em::Program& program);

}  // namespace cem
