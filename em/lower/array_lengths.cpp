// A debugger finds the length of a variable array in a hidden variable, which is named after the array's
// type.

#include "em/lower/procedure_lowering.h"

namespace cem::lower {

void ProcedureLowering::describeLengths(const Symbol& variable) {
  if (!unit_.model.machine().isNative()) return;
  Builder& build = unit_.sema.build;
  for (const Type* type = variable.type; type->isVariablyModified && !type->isFunction(); type = type->base) {
    if (!type->hasVariableSize()) continue;
    Expr* elementSize = build.sizeOf(type->base);
    Symbol* length = build.temporary(elementSize->type);
    length->name =
        unit_.sema.identifiers.intern(fmt::format("{}{}", em::arrayLengthPrefix, debug_.idOf(type)));
    length->location = variable.location;
    Expr* quotient = build.arithmetic(BinaryOp::Divide, build.sizeOf(type), elementSize);
    discard(*build.assign(build.variable(length),
                          build.conditional(elementSize, quotient, elementSize, length->type)));
    code_.add(debug_.variable(*length, Operand::integer(frame_[frame_.slotOf(*length)].offset)));
  }
}

}  // namespace cem::lower
