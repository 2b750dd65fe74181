// EM's `ret` gives the caller its line and file back, so that an error after a call is reported at the
// caller's place. The engines keep no such thing in a frame. Instead, a caller says again where it is.
#include <algorithm>
#include <functional>
#include <optional>

#include "targets/adaptation/passes.h"

namespace cem::adaptation {
namespace {

using em::Opcode;

bool setsLine(const em::Line& line) { return line.opcode == Opcode::Lin; }

void repeatPositions(em::Procedure& procedure, const std::function<bool(const em::Line&)>& losesPosition) {
  std::vector<em::Line> code;
  code.reserve(procedure.code.size());
  std::optional<em::Line> file;
  std::optional<em::Line> lineNumber;
  bool isLost = false;
  for (const em::Line& line : procedure.code) {
    // Nothing may come between a call and the fetching of its result.
    if (isLost && line.opcode != Opcode::Asp && line.opcode != Opcode::Lfr && isInstruction(line.opcode)) {
      if (file && line.opcode != Opcode::Fil) code.push_back(*file);
      if (lineNumber && !setsLine(line)) code.push_back(*lineNumber);
      isLost = false;
    }
    code.push_back(line);
    if (line.opcode == Opcode::Fil) file = line;
    if (setsLine(line)) lineNumber = line;
    if (line.opcode == Opcode::Lni && lineNumber) ++lineNumber->value;
    isLost = losesPosition(line) || (isLost && line.opcode != Opcode::Label);
  }
  procedure.code = std::move(code);
}

}  // namespace

void restorePositionsAfterCalls(em::Program& program) {
  for (em::LinkedProcedure& procedure : program.procedures) {
    if (std::ranges::none_of(procedure.code, setsLine)) continue;
    repeatPositions(procedure, [&](const em::Line& line) {
      if (line.opcode != Opcode::Cal) return line.opcode == Opcode::Cai;
      const em::EntityId callee = program.resolve(procedure.module, line.index);
      return callee != em::noEntity && std::ranges::any_of(program.procedures[callee].code, setsLine);
    });
  }
}

}  // namespace cem::adaptation
