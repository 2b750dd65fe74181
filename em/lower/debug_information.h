#pragma once

#include <unordered_map>
#include <vector>

#include "em/lower/unit.h"
#include "em/messages/debug.h"

namespace cem::lower {

/// Makes the messages that describe a program to a debugger.
class DebugInformation {
 public:
  explicit DebugInformation(Unit& unit) : unit_(unit) {}

  Line procedure(const Function& function);
  Line variable(const Symbol& symbol, const Operand& place);
  /// For a variable whose address is in that place.
  Line indirectVariable(const Symbol& symbol, const Operand& place);

  /// Describes the types that were mentioned. That waits for the end of the unit, when all are complete.
  void describeTypes();
  em::DebugTypeId idOf(const Type* type);

 private:
  mes::DebugName nameOf(const Symbol& symbol, const Type* type, SourceLoc location);
  void describe(const Type* type);
  void addDetails(const Type* type, mes::DebugType& described);

  Unit& unit_;
  std::vector<const Type*> types_;
  std::unordered_map<const Type*, std::size_t> ids_;
};

}  // namespace cem::lower
