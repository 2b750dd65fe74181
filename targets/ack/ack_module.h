#pragma once

// What cem-ack does to a module on its way from the compiler to ACK's tools.

#include <string>
#include <unordered_map>
#include <vector>

#include "em/module.h"

namespace cem {

class Compilation;

/// The name of the file that the user wrote, which ACK's driver has preprocessed into a temporary one.
std::string_view sourceNameOf(Compilation& compilation);

/// Whether the value is how cem writes an infinity or a NaN of 8 bytes.
bool isNonFiniteDouble(const em::Operand& value);

/// Starts the name of whatever a module takes from cem's library, as a copy of its own.
constexpr std::string_view copiedPrefix = "__ack_";

/// Makes every line that mentions `old` mention `replacement`.
void replaceSymbol(em::Module& module, em::SymbolId old, em::SymbolId replacement);

/// What the formats of a module ask of `printf` that ACK's cannot do. Each includes the one before.
enum class FormatNeeds : std::uint8_t { Nothing, Integers, Floats };

struct FormatUse {
  FormatNeeds needs = FormatNeeds::Nothing;
  /// A bit for each letter, flag or other character that a conversion may have.
  std::uint64_t characters = ~std::uint64_t{0};
};

/// Each conversion of a format, from after its `%` up to and with its letter.
std::vector<std::string_view> conversionsIn(std::string_view format);

/// The text of each constant that is one string, and on request of each literal that can be written to.
std::unordered_map<em::SymbolId, std::string> constantTextsOf(const em::Module& module, bool takesWritable);

/// Makes one call of neighbouring ones of `printf`, `fprintf` or `puts`, if all but one only print literals.
void joinOutputCalls(em::Module& module);

/// For a machine that needs no alignment: turns `strcpy` of a long literal to a named array into a block
/// move.
void copyLiteralsAsBlocks(em::Module& module);

/// Turns the calls of `printf` and its kin that ACK's would get wrong to those of cem's library. Throws Error
/// at a format that ACK's `scanf` would misread.
FormatUse chooseFormatters(em::Module& module);

/// Turns each instruction on 8-byte integers that the back end lacks or gets wrong into a call of cem's
/// library.
void replaceWideArithmetic(em::Module& module, bool hasLongLong);
/// For a back end without such integers: writes each 8-byte integer in data as two halves.
void splitWideData(em::Module& module, bool startsWithLowHalf);

/// Reports each thing that ACK's back ends would get wrong or drop, and throws Abandoned if there is one.
/// The module's `mes 106` lines give the places.
void refuseWhatAckLacks(const em::Module& module, Compilation& compilation, bool hasLongLong);

/// Restates the module's debug messages as the stabs of ACK's `mes 12` and `mes 13`.
void addStabs(em::Module& module, std::string_view sourceName);

/// ACK needs neither, and they would keep the optimiser from sharing code.
void dropPositionsAndSignatures(em::Module& module);

/// Makes each procedure call `procentry` and `procexit` with its name.
void addProfilingCalls(em::Module& module);

/// Turns each case jump on two words into comparisons.
void expandLongSwitches(em::Module& module);

/// Makes `main`, if the module defines it, run on a stack of so many bytes in the program's data.
void giveMainItsOwnStack(em::Module& module, std::int64_t size);

/// Spells out the conversions between floats and 8-byte integers, which no back end of ACK has.
void expandWideConversions(em::Module& module);

/// ACK's interpreter reads decimal fractions and long numbers inexactly, so this writes such floats as their
/// bits.
void writeFloatsAsBits(em::Module& module);

/// Drops the messages that ACK has no use for, and rewrites the instructions that its back ends lack.
void adaptToAck(em::Module& module);

}  // namespace cem
