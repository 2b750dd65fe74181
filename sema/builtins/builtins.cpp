#include "sema/builtins/builtins.h"

#include <algorithm>
#include <bit>

#include "sema/builtins/builtin_call.h"
#include "sema/builtins/library_functions.h"
#include "sema/builtins/processor_builtins.h"
#include "sema/builtins/reserved_calls.h"
#include "sema/check/expressions/calls.h"
#include "sema/check/expressions/conversions.h"
#include "sema/check/expressions/expressions.h"
#include "sema/check/expressions/type_queries.h"
#include "sema/check/statements/function_state.h"
#include "sema/model/instruction_set.h"
#include "sema/vectors/vector_builtins.h"
#include "utils/support/source_manager.h"

namespace cem {
namespace {

constexpr std::string_view builtinPrefix = "__builtin_";

Expr* expandExpect(BuiltinCall& call) {
  const Type* type = call.sema.types.basic(TypeKind::Long);
  Expr* value = call.as(0, type);
  Expr* expected = call.as(1, type);
  if (expected->hasEffects()) call.saved(expected);
  if (value->isConstant() || !expected->isConstant()) return value;
  return call.build.unary(expected->isZero() ? ExprKind::Unlikely : ExprKind::Likely, value, type);
}

Expr* expandChoice(BuiltinCall& call) {
  const std::size_t chosen = call.constant(0) != 0 ? 1 : 2;
  checkUnevaluated(call.sema, *call.call.arguments[3 - chosen]);
  return checkExpression(call.sema, *call.call.arguments[chosen]);
}

Expr* expandStop(BuiltinCall& call) {
  const std::string name =
      call.sema.model.machine().backEnd.hasControlProcedures ? fmt::format("__cem_{}", call.name) : "abort";
  return callExternal(call.sema, name, call.sema.types.voidType(), {});
}

Expr* expandAlloca(BuiltinCall& call) {
  Sema& sema = call.sema;
  if (sema.function == nullptr)
    return sema.fail(call.call.range, "'alloca' can be called only inside a function");
  Expr* size = call.as(0, sema.types.sizeType());
  const auto alignment =
      static_cast<std::uint32_t>(call.call.arguments.size() > 1 ? call.constant(1) / 8 : 1);
  if (!std::has_single_bit(alignment))
    return sema.fail(call.call.range, "the alignment must be a power of two, in bits");
  if (alignment > 1) size = call.build.arithmeticWith(BinaryOp::Add, size, alignment - 1);
  Expr* room = call.saved(call.build.unary(ExprKind::StackAllocate, size, sema.types.voidPointer()));
  return alignedPointer(sema, room, alignment, room->type);
}

bool runsOnLinux(const Machine& machine) { return !machine.platform.dynamicLinker.empty(); }

/// The x86 sees by itself that code has been written. For other processors libgcc knows what to do.
Expr* expandCacheFlush(BuiltinCall& call) {
  Sema& sema = call.sema;
  const Machine& machine = sema.model.machine();
  if (!runsOnLinux(machine) || machine.processor.instructions == &x86InstructionSet)
    return call.build.sequence(call.effectsFrom(0), call.build.nothing());
  const Type* pointer = sema.types.voidPointer();
  return callExternal(sema, call.name, sema.types.voidType(), {call.as(0, pointer), call.as(1, pointer)});
}

Expr* expandThreadPointer(BuiltinCall& call) {
  Sema& sema = call.sema;
  if (!runsOnLinux(sema.model.machine()))
    return sema.fail(call.call.range, "'__builtin_thread_pointer' needs a target with Linux");
  return callExternal(sema, "__cem_thread_pointer", sema.types.voidPointer(), {});
}

Expr* expandIdentity(BuiltinCall& call) {
  TypeTable& types = call.sema.types;
  Expr* pointer =
      call.as(0, types.pointerTo(types.qualified(types.voidType(), constQualifier | volatileQualifier)));
  call.setup = call.effectsFrom(1);
  return call.build.cast(pointer, types.voidPointer());
}

/// `setjmp` and `longjmp` with a buffer of five pointers, and `unwind_init`.
Expr* expandContextSwitch(BuiltinCall& call) {
  Sema& sema = call.sema;
  const Type* nothing = sema.types.voidType();
  if (!sema.model.machine().backEnd.hasControlProcedures || sema.function == nullptr) {
    if (call.name == "unwind_init") return call.build.nothing();
    return sema.fail(call.call.range, "'__builtin_{}' needs a function on a native target; use <setjmp.h>",
                     call.name);
  }
  if (call.name == "unwind_init") return callExternal(sema, "__cem_unwind_init", nothing, {});
  Expr* buffer = call.as(0, sema.types.voidPointer());
  if (call.name == "setjmp") {
    sema.function->callsSetjmp = true;
    sema.function->symbol->flags.add(Flag::NoInline);
    return callExternal(sema, "__cem_save_context", sema.types.intType(), {buffer});
  }
  if (call.constant(1) != 1)
    return sema.fail(call.call.arguments[1]->range, "this argument of 'longjmp' must be 1");
  return callExternal(sema, "__cem_restore_context", nothing, {buffer});
}

/// Its accuracy is not promised, so `pow` will do.
Expr* expandIntegerPower(BuiltinCall& call) {
  const Type* type = call.suffixType;
  Expr* base = call.as(0, type);
  Expr* exponent = call.build.convert(call.as(1, call.sema.types.intType()), type);
  return callExternal(call.sema,
                      type->kind == TypeKind::Double  ? "pow"
                      : type->kind == TypeKind::Float ? "powf"
                                                      : "powl",
                      type, {base, exponent});
}

Expr* expandTypeClass(BuiltinCall& call) {
  // The numbers are GCC's.
  enum TypeClass : std::uint8_t {
    Void = 0,
    Integer = 1,
    Pointer = 5,
    Real = 8,
    Complex = 9,
    Struct = 12,
    Union = 13
  };
  const Type* type = valueOf(call.sema, checkUnevaluated(call.sema, *call.call.arguments[0]))->type;
  TypeClass result = Real;
  if (type->isVoid()) result = Void;
  if (type->isInteger()) result = Integer;
  if (type->isPointer()) result = Pointer;
  if (type->isComplex()) result = Complex;
  if (type->isRecord()) result = type->tag->isUnion() ? Union : Struct;
  return call.build.integer(result, call.sema.types.intType());
}

Expr* expandFrameQuery(BuiltinCall& call) {
  Sema& sema = call.sema;
  Expr* level = call.build.integer(call.constant(0), sema.types.intType());
  if (sema.model.machine().backEnd.hasControlProcedures)
    return callExternal(sema, fmt::format("__cem_{}", call.name), sema.types.voidPointer(), {level});
  // Null is the documented answer where a frame cannot be reached.
  const bool isOwnFrame = call.name == "frame_address" && level->isZero() && sema.function != nullptr;
  if (!isOwnFrame) return call.build.integer(0, sema.types.voidPointer());
  return call.build.cast(
      call.build.addressOf(call.build.variable(call.build.temporary(sema.types.intType()))),
      sema.types.voidPointer());
}

Expr* expandSourceQuery(BuiltinCall& call) {
  Sema& sema = call.sema;
  const Position position = sema.diagnostics.sources().position(call.call.range.first);
  if (call.name == "LINE") return call.build.integer(position.line, sema.types.intType());
  std::string_view text = sema.scratch.copy(sema.options.fileNames.apply(position.file));
  if (call.name == "FUNCTION") text = sema.function != nullptr ? sema.function->symbol->text() : "";
  return call.build.decay(
      call.build.string(text, sema.types.arrayOf(sema.types.basic(TypeKind::Char), text.size() + 1)));
}

Expr* expandStringLength(BuiltinCall& call) {
  Sema& sema = call.sema;
  const Type* type = libraryFunctionType(sema, call.name);
  Expr* string = call.as(0, type->parameters[0]);
  const Expr* origin = string->is(ExprKind::Convert) ? string->operand() : string;
  if (origin->is(ExprKind::Decay) && origin->operand()->is(ExprKind::String) &&
      !origin->operand()->as<StringExpr>().isWide()) {
    const std::string_view units = origin->operand()->as<StringExpr>().units;
    return call.build.integer(std::min(units.find('\0'), units.size()), type->base);
  }
  return callExternal(sema, call.name, type->base, {string});
}

constexpr auto generalBuiltins = std::to_array<Builtin>({
    {"expect", 2, 2, expandExpect},
    {"expect_with_probability", 3, 3, expandExpect},
    {"choose_expr", 3, 3, expandChoice},
    {"unreachable", 0, 0, expandStop},
    {"trap", 0, 0, expandStop},
    {"alloca", 1, 1, expandAlloca},
    {"alloca_with_align", 2, 2, expandAlloca},
    {"__clear_cache", 2, 2, expandCacheFlush},
    {"thread_pointer", 0, 0, expandThreadPointer},
    {"tgmath", 3, UINT8_MAX, expandGenericCall},
    {"assume_aligned", 2, 3, expandIdentity},
    {"extract_return_addr", 1, 1, expandIdentity},
    {"setjmp", 1, 1, expandContextSwitch},
    {"longjmp", 2, 2, expandContextSwitch},
    {"unwind_init", 0, 0, expandContextSwitch},
    {"frob_return_addr", 1, 1, expandIdentity},
    {"powi", 2, 2, expandIntegerPower, BuiltinForms::Floats},
    {"classify_type", 1, 1, expandTypeClass},
    {"frame_address", 1, 1, expandFrameQuery},
    {"return_address", 1, 1, expandFrameQuery},
    {"LINE", 0, 0, expandSourceQuery},
    {"FILE", 0, 0, expandSourceQuery},
    {"FUNCTION", 0, 0, expandSourceQuery},
    {"strlen", 1, 1, expandStringLength},
});

/// `__builtin_memcpy` and its kin keep their meaning under -fno-builtin, so that small ones need no library.
Expr* withKnownMeaning(Sema& sema, std::string_view name, Expr* call) {
  const bool movesBytes = name == "memcpy" || name == "memmove" || name == "memset";
  if (!movesBytes || !sema.options.awaitsOptimiser || !call->is(ExprKind::Call)) return call;
  return callReserved(sema, name, call->type, call->as<CallExpr>().arguments);
}

struct BuiltinMatch {
  const Builtin* builtin = nullptr;
  TypeKind suffixKind = TypeKind::Error;
  std::uint32_t objectSize = 0;
};

std::optional<TypeKind> kindOfSuffix(BuiltinForms forms, std::string_view suffix) {
  if (suffix.empty()) return forms == BuiltinForms::Floats ? TypeKind::Double : TypeKind::UnsignedInt;
  if (forms == BuiltinForms::Integers) {
    if (suffix == "l") return TypeKind::UnsignedLong;
    if (suffix == "ll") return TypeKind::UnsignedLongLong;
  } else if (forms == BuiltinForms::Floats) {
    if (suffix == "f" || suffix == "f32") return TypeKind::Float;
    if (suffix == "f16") return TypeKind::Float16;
    if (suffix == "f128" || suffix == "q") return TypeKind::Float128;
    if (suffix == "f64" || suffix == "f32x") return TypeKind::Double;
    if (suffix == "l" || suffix == "f64x") return TypeKind::LongDouble;
  }
  return std::nullopt;
}

BuiltinMatch matchBuiltin(std::string_view name) {
  if (name.starts_with(builtinPrefix)) {
    name.remove_prefix(builtinPrefix.size());
  } else if (name != "alloca" && !name.starts_with("__atomic_") && !name.starts_with("__sync_")) {
    return {};
  }
  for (const std::span<const Builtin> table :
       {std::span<const Builtin>(generalBuiltins), variadicBuiltins(), integerBuiltins(), floatingBuiltins(),
        atomicBuiltins(), deferredBuiltins(), vectorBuiltins(), processorBuiltins()}) {
    for (const Builtin& builtin : table) {
      if (!name.starts_with(builtin.name)) continue;
      if (const auto kind = kindOfSuffix(builtin.forms, name.substr(builtin.name.size())))
        return {&builtin, *kind};
    }
  }
  return {};
}

/// `__sync_fetch_and_add_4` is `__sync_fetch_and_add` on four bytes, and `__atomic_load_4` is
/// `__atomic_load_n`.
BuiltinMatch matchSizedAtomic(std::string_view name) {
  if (!name.starts_with("__atomic_") && !name.starts_with("__sync_")) return {};
  for (const std::uint32_t size : {1U, 2U, 4U, 8U, 16U}) {
    const std::string suffix = fmt::format("_{}", size);
    if (!name.ends_with(suffix)) continue;
    const std::string stem(name.substr(0, name.size() - suffix.size()));
    BuiltinMatch match = matchBuiltin(stem + "_n");
    if (match.builtin == nullptr) match = matchBuiltin(stem);
    match.objectSize = size;
    return match;
  }
  return {};
}

}  // namespace

Expr* checkBuiltinCall(Sema& sema, std::string_view name, const syntax::CallExpr& call) {
  BuiltinMatch match = matchBuiltin(name);
  // The sized names are also libatomic's, so a program that declares one means that function.
  if (match.builtin == nullptr && sema.identifiers.intern(name)->symbol == nullptr)
    match = matchSizedAtomic(name);
  const auto [builtin, suffixKind, objectSize] = match;
  if (builtin == nullptr) {
    if (Expr* function = builtinAsFunction(sema, name))
      return withKnownMeaning(sema, name.substr(builtinPrefix.size()),
                              applyCall(sema, valueOf(sema, function), call));
    if (!name.starts_with(builtinPrefix)) return nullptr;
    if (Expr* result = checkProcessorBuiltin(sema, name, call)) return result;
    return sema.refuse(sema.scratch.copy(fmt::format("the builtin '{}' is not supported", name)),
                       sema.types.error(), call.range.first);
  }
  const std::size_t count = call.arguments.size();
  if (count < builtin->leastArguments || count > builtin->mostArguments) {
    const bool hasTooFew = count < builtin->leastArguments;
    return sema.fail(call.range, "too {} arguments to '{}': expected {}, have {}", hasTooFew ? "few" : "many",
                     name, hasTooFew ? builtin->leastArguments : builtin->mostArguments, count);
  }
  BuiltinCall expansion(sema, call, builtin->name, sema.types.basic(suffixKind));
  expansion.objectSize = objectSize;
  Expr* result = builtin->expand(expansion);
  return expansion.hasFailed ? sema.build.error() : sema.build.sequence(expansion.setup, result);
}

Expr* builtinAsFunction(Sema& sema, std::string_view name) {
  if (!name.starts_with(builtinPrefix)) return nullptr;
  name.remove_prefix(builtinPrefix.size());
  const Type* type = libraryFunctionType(sema, name);
  return type != nullptr ? externalFunction(sema, name, type)->operand() : nullptr;
}

bool isBuiltin(std::string_view name) {
  if (matchBuiltin(name).builtin != nullptr || matchSizedAtomic(name).builtin != nullptr) return true;
  if (!name.starts_with(builtinPrefix)) return false;
  name.remove_prefix(builtinPrefix.size());
  return name == "va_arg" || name == "convertvector" || name == "offsetof" || name == "types_compatible_p" ||
         isLibraryFunction(name);
}

bool isBuiltinOn(const Machine& machine, std::string_view name) {
  if (name == "__builtin_thread_pointer") return runsOnLinux(machine);
  return isBuiltin(name) || isProcessorBuiltin(machine, name);
}

}  // namespace cem
