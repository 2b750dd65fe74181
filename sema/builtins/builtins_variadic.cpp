// What <stdarg.h> is made of. On portable models a va_list walks the arguments in memory; on native targets
// it is the ABI's record, which the back end fills and reads.

#include "sema/builtins/builtin_call.h"
#include "sema/builtins/builtins.h"
#include "sema/check/declarations/records.h"
#include "sema/check/declarations/type_resolution.h"
#include "sema/check/expressions/calls.h"
#include "sema/check/expressions/conversions.h"
#include "sema/check/expressions/expressions.h"
#include "sema/check/statements/function_state.h"

namespace cem {
namespace {

const Type* makeVaList(Sema& sema, const VaListShape& shape) {
  if (shape.members.empty()) return sema.types.pointerTo(sema.types.basic(TypeKind::Char));
  std::vector<Member> members;
  for (const VaListShape::Member& member : shape.members) {
    members.push_back(
        {.name = sema.identifiers.intern(member.name),
         .type = member.isPointer ? sema.types.voidPointer() : sema.types.basic(TypeKind::UnsignedInt)});
  }
  Tag* tag = sema.types.makeTag(TagKind::Struct, sema.identifiers.intern(shape.tag), {});
  defineMembers(sema, *tag, members, {});
  return shape.isArray ? sema.types.arrayOf(tag->type, 1) : tag->type;
}

/// The object that holds the list's state, or an error.
Expr* checkVaList(Sema& sema, const syntax::Expr& argument) {
  Expr* list = checkExpression(sema, argument);
  const Type* type = vaListType(sema);
  if (list->isError()) return list;
  if (type->isArray()) {
    Expr* pointer = valueOf(sema, list);
    if (pointer->type->isPointer() && pointer->type->base->tag == type->base->tag)
      return sema.build.dereference(pointer);
  } else if (list->isLvalue() && areCompatibleUnqualified(list->type, type)) {
    return list;
  }
  return sema.fail(argument.range, "expected a 'va_list', not {}", quoted(list->type));
}

Expr* expandVaStart(BuiltinCall& call) {
  Sema& sema = call.sema;
  Builder& build = call.build;
  if (sema.function == nullptr || !sema.function->symbol->type->isVariadic) {
    return sema.fail(call.call.range, "'va_start' is used in a function with fixed arguments");
  }
  if (sema.function->symbol->type->hasMicrosoftAbi)
    return sema.fail(call.call.range, "'va_start' is not supported in a function with 'ms_abi'");
  Expr* list = checkVaList(sema, *call.call.arguments[0]);
  call.setup = call.effectsFrom(1);
  if (list->isError()) return list;
  if (sema.model.machine().backEnd.fetchesVariadicArguments)
    return callExternal(sema, "__cem_va_start", sema.types.voidType(), {build.addressOf(list)});
  return build.cast(build.assign(list, build.leaf(ExprKind::VariadicArguments, list->type->unqualified)),
                    sema.types.voidType());
}

Expr* expandVaEnd(BuiltinCall& call) {
  Expr* list = checkVaList(call.sema, *call.call.arguments[0]);
  return call.build.cast(valueOf(call.sema, list), call.sema.types.voidType());
}

Expr* expandVaCopy(BuiltinCall& call) {
  Expr* target = checkVaList(call.sema, *call.call.arguments[0]);
  Expr* source = checkVaList(call.sema, *call.call.arguments[1]);
  return call.build.cast(call.build.assign(target, call.build.load(source)), call.sema.types.voidType());
}

/// `*(type *)((list += size) - size)`. A narrow integer or pointer was passed as a whole word.
Expr* nextArgumentInMemory(Sema& sema, Expr* list, const Type* type) {
  Builder& build = sema.build;
  const bool isWidened = type->isSimple() && !type->isFloating() && type->size < sema.model.wordSize();
  const Type* passed = isWidened ? sema.types.intType() : type;
  Expr* step = build.integer(sema.model.roundToWords(passed->size), sema.types.differenceType());
  Expr* address = build.update(
      list, build.pointerAdd(BinaryOp::Add, build.leaf(ExprKind::Current, list->type->unqualified), step),
      step, true);
  Expr* argument = build.dereference(build.convert(address, sema.types.pointerTo(passed)));
  argument->traits |= Expr::variableArgument;
  Expr* value = build.load(argument);
  return isWidened ? build.convert(value, type) : value;
}

constexpr auto variadicBuiltinTable = std::to_array<Builtin>({
    {"va_start", 1, 2, expandVaStart},
    {"va_end", 1, 1, expandVaEnd},
    {"va_copy", 2, 2, expandVaCopy},
});

}  // namespace

std::span<const Builtin> variadicBuiltins() { return variadicBuiltinTable; }

const Type* vaListType(Sema& sema) {
  if (sema.vaListType == nullptr) sema.vaListType = makeVaList(sema, sema.model.machine().vaList);
  return sema.vaListType;
}

Expr* checkVaArg(Sema& sema, const syntax::VaArgExpr& fetch) {
  Expr* list = checkVaList(sema, *fetch.list);
  const auto [written, sizes] = resolveTypeName(sema, *fetch.type);
  const Type* type = written->unqualified;
  if (list->isError() || type->isError()) return sema.build.error();
  if (!type->isComplete || type->isArray())
    return sema.fail(fetch.type->range, "an argument cannot have type {}", quoted(type));
  const Type* passed = type->isEnum() && type->kind >= TypeKind::Int ? type : argumentType(sema, type);
  if (passed != type) {
    sema.diagnostics.warning(Warning::Varargs, fetch.type->range,
                             "{} is promoted to {} when it is passed through '...'", quoted(type),
                             quoted(passed));
  }
  Expr* value = sema.model.machine().backEnd.fetchesVariadicArguments
                    ? callExternal(sema, "__cem_va_arg", passed, {sema.build.addressOf(list)})
                    : nextArgumentInMemory(sema, list, passed);
  return sema.build.sequence(sizes, sema.build.convert(value, type));
}

}  // namespace cem
