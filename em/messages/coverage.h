#pragma once

// `mes 135` to `137`: where a module was compiled, and which of its lines are counted.

#include "em/messages/mes.h"

namespace cem::em::mes {

/// The folder from which the module's relative file names start.
struct SourceFolder {
  static constexpr Message number = Message::SourceFolder;
  static SourceFolder from(Arguments& arguments) { return {arguments.text(), arguments.integer() != 0}; }

  std::string_view path;
  bool isCovered = false;  ///< The module was compiled for coverage.
};

/// The code that follows belongs to this line of the source.
struct CoveredLine {
  static constexpr Message number = Message::CoveredLine;
  static CoveredLine from(Arguments& arguments) { return {arguments.count(), arguments.text()}; }

  std::int64_t line = 0;
  std::string_view file;
};

/// Adds one to a counter. Only a linked program has these.
struct Count {
  static constexpr Message number = Message::Count;
  static Count from(Arguments& arguments) { return {arguments.count()}; }

  std::int64_t counter = 0;
};

inline Line write(Module& module, const SourceFolder& folder) {
  return compose(module, SourceFolder::number, module.string(folder.path),
                 Operand::integer(folder.isCovered ? 1 : 0));
}
inline Line write(Module& module, const CoveredLine& covered) {
  return compose(module, CoveredLine::number, Operand::integer(covered.line), module.string(covered.file));
}
inline Line write(Module& module, const Count& count) {
  return compose(module, Count::number, Operand::integer(count.counter));
}

/// It stands among the messages with which the module starts. The path is empty if there is none.
inline SourceFolder sourceFolderOf(const Module& module) {
  for (const Line& line : module.lines) {
    if (line.opcode != Opcode::Mes) break;
    if (const auto folder = read<SourceFolder>(module, line)) return *folder;
  }
  return {};
}

}  // namespace cem::em::mes
