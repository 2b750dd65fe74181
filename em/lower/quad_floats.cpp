// EM knows a float only by its size. Where `long double` has another format of 16 bytes, EM's instructions
// cannot compute on a `_Float128`. Its bits then travel as those of an integer, and each operation is a call
// of the procedure that the platform's support library has for it.

#include <fmt/core.h>

#include <array>

#include "em/lower/procedure_lowering.h"

namespace cem::lower {
namespace {

/// The letters for a type in the names of those procedures.
std::string_view modeOf(const Type* type) {
  if (type->isFloating()) {
    constexpr auto modes =
        std::to_array<std::string_view>({"sf", "df", "xf", "hf", "tf"});  // By FloatFormat.
    return modes[static_cast<std::size_t>(type->floatFormat)];
  }
  if (type->size == quadMeasure.size) return "ti";
  return type->size == sizeof(std::int64_t) ? "di" : "si";
}

}  // namespace

/// The first argument is on top of the stack.
void ProcedureLowering::callSupport(std::string_view name, const Type* result,
                                    std::span<const Type* const> parameters) {
  const SymbolId function = names_.ofLibraryFunction(name);
  code_.add(unit_.message(mes::Signature{signatures_.of(result, parameters)}));
  code_.emitProcedure(Opcode::Cal, function);
  code_.emit(Opcode::Asp, parameters.size() * memory_.stackSize(parameters[0]));
  code_.emit(Opcode::Lfr, memory_.stackSize(result));
}

void ProcedureLowering::quadOperation(Opcode opcode, const Type* type) {
  if (opcode == Opcode::Ngf) {
    memory_.pushConstant(static_cast<Wide>(UnsignedWide{1} << (wideBits - 1)), type->size);
    return code_.emit(Opcode::Xor, type->size);
  }
  code_.emit(Opcode::Exg, type->size);
  const std::array operands{type, type};
  switch (opcode) {
    case Opcode::Adf: return callSupport("__addtf3", type, operands);
    case Opcode::Sbf: return callSupport("__subtf3", type, operands);
    case Opcode::Mlf: return callSupport("__multf3", type, operands);
    case Opcode::Dvf: return callSupport("__divtf3", type, operands);
    default:
      assert(opcode == Opcode::Cmf);
      // As with `cmf`, a NaN compares as greater.
      return callSupport("__letf2", unit_.sema.types.intType(), operands);
  }
}

void ProcedureLowering::convertQuad(const Type* from, const Type* to) {
  if (from->isFloating() && to->isFloating()) {
    if (from->floatFormat == to->floatFormat) return;
    const bool widens = to->floatFormat == FloatFormat::Quad;
    return callSupport(fmt::format("__{}{}{}2", widens ? "extend" : "trunc", modeOf(from), modeOf(to)), to,
                       {&from, 1});
  }
  const Type* integer = from->isFloating() ? to : from;
  const Type* whole = unit_.sema.types.integerOfSize(memory_.stackSize(integer), integer->isSigned);
  if (integer == from)
    return callSupport(fmt::format("__float{}{}tf", whole->isSigned ? "" : "un", modeOf(whole)), to,
                       {&whole, 1});
  callSupport(fmt::format("__fix{}tf{}", whole->isSigned ? "" : "uns", modeOf(whole)), whole, {&from, 1});
  convert(whole, to);
}

}  // namespace cem::lower
