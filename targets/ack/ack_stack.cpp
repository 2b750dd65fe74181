// ACK gives a program for CP/M a stack of 512 bytes, with other data right under it. So `main` gets another
// name, and a new `main` calls it on a stack of its own. Returning restores the old one.

#include "em/instructions.h"
#include "em/link/linkage.h"
#include "targets/ack/ack_module.h"

namespace cem {

void giveMainItsOwnStack(em::Module& module, std::int64_t size) {
  using enum em::Opcode;
  using em::Operand;
  constexpr std::int64_t parameterCount = 3;
  const em::SymbolId entry = module.procedureNamed("main");
  const em::Linkage linkage = em::linkageOf(module)[entry];
  if (!linkage.isDefined || !linkage.isExternal) return;
  const em::SymbolId body = module.procedureNamed("__main");
  replaceSymbol(module, entry, body);

  const std::int64_t word = module.wordSize;
  const em::SymbolId stack = module.newDataLabel();
  const auto add = [&](em::Opcode opcode, const Operand& operand) {
    module.lines.push_back({opcode, operand.kind, operand.index, operand.value});
  };
  const auto addPseudo = [&](em::Opcode opcode, std::initializer_list<Operand> operands) {
    module.lines.push_back(module.pseudo(opcode, operands));
  };
  const auto number = [](std::int64_t value) { return Operand::integer(value); };
  size = module.roundToWords(size);
  add(Label, Operand::data(stack));
  addPseudo(Bss, {number(size), number(0), number(0)});
  addPseudo(Exp, {Operand::procedure(entry)});
  addPseudo(Pro, {Operand::procedure(entry), number(0)});
  // Another file may call `main` again, and then the stack is in use.
  add(Lor, number(static_cast<std::int64_t>(em::MachineRegister::StackPointer)));
  add(Lae, Operand::data(stack));
  add(Sbs, number(word));
  add(Loc, number(size));
  add(Cmu, number(word));
  add(Zlt, Operand::label(1));
  add(Lae, Operand::data(stack, size));
  add(Str, number(static_cast<std::int64_t>(em::MachineRegister::StackPointer)));
  add(Label, Operand::label(1));
  for (std::int64_t parameter = parameterCount; parameter-- > 0;) add(Lol, number(parameter * word));
  add(Cal, Operand::procedure(body));
  add(Lfr, number(word));
  add(Ret, number(word));
  addPseudo(End, {number(0)});
}

}  // namespace cem
