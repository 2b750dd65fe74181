#pragma once

// What cem-ack does to a module on its way from the compiler to ACK's tools.

#include "em/module.h"

namespace cem {

class Compilation;

/// The name of the file that the user wrote, which ACK's driver has preprocessed into a temporary one.
std::string_view sourceNameOf(Compilation& compilation);

/// Whether the value is how cem writes an infinity or a NaN of 8 bytes.
bool isNonFiniteDouble(const em::Operand& value);

/// Reports each thing that ACK's back ends would get wrong or drop, and throws Abandoned if there is one.
/// The module's `mes 106` lines give the places.
void refuseWhatAckLacks(const em::Module& module, Compilation& compilation, bool hasLongLong);

/// Restates the module's debug messages as the stabs of ACK's `mes 12` and `mes 13`.
void addStabs(em::Module& module, std::string_view sourceName);

/// ACK needs neither, and they would keep the optimiser from sharing code.
void dropPositionsAndSignatures(em::Module& module);

/// Makes each procedure call `procentry` and `procexit` with its name.
void addProfilingCalls(em::Module& module);

/// Spells out the conversions between floats and 8-byte integers, which no back end of ACK has.
void expandWideConversions(em::Module& module);

/// Drops the messages that ACK has no use for, and rewrites the instructions that its back ends lack.
void adaptToAck(em::Module& module);

}  // namespace cem
