#pragma once

#include <unordered_map>

#include "targets/x86_64/code/frame.h"
#include "targets/x86_64/debug/entries.h"
#include "targets/x86_64/debug/line_table.h"

namespace cem::x86_64 {

/// Turns the debugging messages into DWARF, in the order in which they come.
class DebugInfo {
 public:
  /// The object's requests must be known.
  explicit DebugInfo(Object& object);

  void startProcedure(SymbolId procedure);
  /// Takes a message in a procedure, about the code at the end of the pool.
  void read(const em::Line& line, const Frame& frame);
  void finishProcedure();

  void describeStatic(const mes::DebugVariable& variable);
  void describe(const mes::DebugType& type);
  void finish();

 private:
  /// A procedure or a block, whose size is still to be filled in.
  struct Scope {
    std::uint32_t start;
    std::uint32_t sizeGap;
  };

  /// Types are described last, so a procedure's entry waits to learn its result.
  struct Procedure {
    SymbolId symbol;
    std::uint32_t entry;
    em::DebugTypeId type;
  };
  struct Derivation {
    bool isFunction = false;
    em::DebugTypeId base = 0;
  };

  // debug_info.cpp
  Entries& addName(const mes::DebugName& named);
  void describeProcedure(const mes::DebugProcedure& procedure);
  void describeLocal(const mes::DebugVariable& variable, const Frame& frame);
  void openScope(std::uint32_t start);
  void closeScope();
  void writeRanges();

  // debug_types.cpp
  void describeArray(const mes::DebugType& type);
  void describeRecord(const mes::DebugType& type);
  void describeFunctionType(const mes::DebugType& type);
  [[nodiscard]] em::DebugTypeId resultOf(em::DebugTypeId function) const;

  Object& object_;
  std::uint16_t version_;
  std::string folder_;
  Table& information_ = object_.table(".debug_info");
  Table& abbreviations_ = object_.table(".debug_abbrev");
  Table& lineTable_ = object_.table(".debug_line");
  Table& ranges_ = object_.table(version_ >= 5 ? ".debug_rnglists" : ".debug_ranges");
  Entries entries_{information_, abbreviations_};
  LineTable lines_{object_};
  SymbolId procedure_ = noSymbol;
  std::vector<Scope> scopes_;
  std::vector<Procedure> procedures_;
  std::vector<Derivation> derivations_;  ///< By type.
  /// For the types of variable arrays, where the frame holds their lengths.
  std::unordered_map<em::DebugTypeId, std::int32_t> lengths_;
};

}  // namespace cem::x86_64
