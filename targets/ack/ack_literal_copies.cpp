// ACK's strcpy is a loop in C, several times slower than the block move of a back end. The move needs whole
// words, so a last odd byte, which is the null character, is stored apart.

#include "em/link/linkage.h"
#include "targets/ack/ack_module.h"

namespace cem {

void copyLiteralsAsBlocks(em::Module& module) {
  using enum em::Opcode;
  constexpr std::int64_t shortestLiteral = 16;  // For less, the time is not worth the few more bytes.
  constexpr std::size_t lengthOfCall = 4;
  const std::unordered_map<em::SymbolId, std::string> texts = constantTextsOf(module, false);
  const std::vector<em::Linkage> linkages = em::linkageOf(module);
  // The bytes that the lines copy, or 0 if they are no such call.
  const auto sizeOfCopy = [&](std::span<const em::Line> code) -> std::int64_t {
    if (code.size() <= lengthOfCall || code[0].opcode != Lae || code[0].value != 0 ||
        (code[1].opcode != Lae && code[1].opcode != Lal) || code[2].opcode != Cal || code[3].opcode != Asp ||
        code[3].value != std::int64_t{2} * module.pointerSize || code[4].opcode == Lfr)
      return 0;
    const auto text = texts.find(code[0].index);
    if (module.symbol(code[2].index).name != "strcpy" || linkages[code[2].index].isDefined ||
        !module.symbol(code[0].index).name.empty() || text == texts.end())
      return 0;
    return static_cast<std::int64_t>(text->second.find('\0') + 1);
  };
  std::vector<em::Line> lines;
  for (std::span<const em::Line> rest = module.lines; !rest.empty();) {
    const std::int64_t size = sizeOfCopy(rest);
    if (size < shortestLiteral) {
      lines.push_back(rest.front());
      rest = rest.subspan(1);
      continue;
    }
    lines.insert(lines.end(), {rest[0], rest[1], {Blm, em::OperandKind::Integer, 0, size - size % 2}});
    if (size % 2 != 0) {
      em::Line end = rest[1];
      end.value += size - 1;
      lines.insert(lines.end(),
                   {{Loc, em::OperandKind::Integer, 0, 0}, end, {Sti, em::OperandKind::Integer, 0, 1}});
    }
    rest = rest.subspan(lengthOfCall);
  }
  module.lines = std::move(lines);
}

}  // namespace cem
