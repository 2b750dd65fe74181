#pragma once

#include "em/name_table.h"
#include "targets/x86_64/object/object.h"

namespace cem::x86_64 {

/// Writes `.debug_line`, with a sequence of rows for each procedure. Each call is about the code at the end
/// of the pool.
class LineTable {
 public:
  explicit LineTable(Object& object) : object_(object) {}

  /// The number by which DWARF knows a file.
  std::uint32_t numberOf(std::string_view file);

  void startProcedure(SymbolId procedure);
  /// Where the prologue belongs. Call it before `add`.
  void setHeading(std::uint32_t file, std::uint32_t line);
  void add(const mes::Position& position);
  void finishProcedure();

  void write(Table& table, std::uint16_t version, std::string_view folder);

 private:
  struct Row {
    std::uint32_t address = 0;
    std::uint32_t file = 1;
    std::uint32_t line = 1;
    std::uint32_t column = 0;
  };

  void writeRow(const Row& row);

  Object& object_;
  em::NameTable numbers_;
  Arena spellings_;
  std::vector<std::string_view> files_;
  Contents program_;
  Row written_;
  std::optional<Row> pending_;  ///< It is dropped if another comes before it has any code.
  bool isInPrologue_ = false;
};

}  // namespace cem::x86_64
