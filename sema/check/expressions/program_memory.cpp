#include "sema/check/expressions/program_memory.h"

#include "sema/check/expressions/calls.h"

namespace cem {

Expr* loadFromProgramMemory(Sema& sema, Expr* object) {
  Builder& build = sema.build;
  TypeTable& types = sema.types;
  const Expr* whole = object->wholeObject();
  if ((whole->is(ExprKind::Variable) || whole->is(ExprKind::CompoundLiteral)) &&
      whole->symbol()->kind == SymbolKind::Automatic)
    return sema.fail(object->range, "an object with '__flash' must be static");

  // A bit-field has no address, so its record is copied.
  const Member* field = object->bitField();
  Expr* source = field != nullptr ? object->operand() : object;
  Expr* copy = build.variable(build.temporary(source->type));
  Expr* address = build.convert(build.addressOf(source), types.sizeType());
  Expr* reading = callExternal(
      sema, sema.model.machine().isNative() ? "__cem_read_program" : "__readProgram", types.voidPointer(),
      {build.addressOf(copy), build.convert(address, types.basic(TypeKind::UnsignedLong)),
       build.sizeOf(source->type)});
  Expr* place = build.dereference(build.convert(reading, types.pointerTo(copy->type)));
  Expr* value = build.load(field != nullptr ? build.member(place, *field) : place);
  value->range = object->range;
  return value;
}

}  // namespace cem
