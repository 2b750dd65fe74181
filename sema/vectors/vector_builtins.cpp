// The builtins that take any vector: GCC's, and those that Clang's intrinsic headers are written in.

#include "sema/vectors/vector_builtins.h"

#include <algorithm>
#include <array>
#include <bit>

#include "sema/builtins/reserved_calls.h"
#include "sema/check/declarations/type_resolution.h"
#include "sema/check/expressions/conversions.h"
#include "sema/check/expressions/expressions.h"
#include "sema/check/expressions/type_queries.h"
#include "sema/vectors/lanes.h"
#include "sema/vectors/vector_types.h"

namespace cem {
namespace {

/// Null after an error.
Expr* vectorArgument(BuiltinCall& call, std::size_t index) {
  Expr* argument = call.value(index);
  if (argument->type->isVector()) return argument;
  call.reject(argument, "a vector");
  return nullptr;
}

/// Picks lanes of two vectors of one type, which are counted through. -1 stands for any value.
Expr* pickLanes(BuiltinCall& call, Expr* first, Expr* second, std::span<const Wide> picks) {
  Sema& sema = call.sema;
  const Type* type =
      picks.size() == first->type->length ? first->type : vectorOf(sema, first->type->base, picks.size());
  if (backEndTakesVector(sema, type)) {
    std::vector<Expr*> arguments{first, second};
    for (const Wide pick : picks) arguments.push_back(call.build.integer(pick, sema.types.intType()));
    return callReserved(sema, "vector_shuffle", type, arguments);
  }
  std::vector<Expr*> sources = lanesOf(sema, first, call.setup);
  std::ranges::copy(lanesOf(sema, second, call.setup), std::back_inserter(sources));
  std::vector<Expr*> lanes;
  lanes.reserve(picks.size());
  for (const Wide pick : picks) lanes.push_back(sources[pick < 0 ? 0 : static_cast<std::size_t>(pick)]);
  return vectorFrom(sema, type, lanes);
}

/// The vector with more lanes, which have no particular value.
Expr* lengthened(BuiltinCall& call, Expr* vector, std::uint64_t length) {
  if (vector->type->length == length) return vector;
  std::vector<Wide> picks(length, -1);
  for (std::size_t index = 0; index < vector->type->length; ++index) picks[index] = index;
  Expr* copy = call.saved(vector);
  return pickLanes(call, copy, copy, picks);
}

/// `__builtin_shufflevector(a, b, index...)`
Expr* expandShuffleVector(BuiltinCall& call) {
  Expr* first = vectorArgument(call, 0);
  Expr* second = vectorArgument(call, 1);
  if (first == nullptr || second == nullptr) return call.build.error();
  if (first->type->base != second->type->base)
    return call.sema.fail(call.call.range, "the lanes of {} and {} differ", quoted(first->type),
                          quoted(second->type));
  const std::uint64_t count = first->type->length;
  const std::uint64_t longer = std::max(count, second->type->length);
  std::vector<Wide> picks;
  for (std::size_t index = 2; index < call.call.arguments.size(); ++index) {
    const Wide pick = call.constant(index);
    if (pick < -1 || pick >= count + second->type->length)
      return call.sema.fail(call.call.arguments[index]->range, "the vectors have no lane {}",
                            decimalText(pick));
    picks.push_back(pick < count ? pick : pick - count + longer);
  }
  if (!std::has_single_bit(picks.size()))
    return call.sema.fail(call.call.range, "the number of lanes must be a power of two, not {}",
                          picks.size());
  first = lengthened(call, first, longer);
  return pickLanes(call, first, lengthened(call, second, longer), picks);
}

/// `__builtin_shuffle(a, mask)` and `__builtin_shuffle(a, b, mask)`, whose indexes wrap around.
Expr* expandShuffle(BuiltinCall& call) {
  Sema& sema = call.sema;
  Builder& build = call.build;
  const std::size_t sourceCount = call.call.arguments.size() - 1;
  Expr* first = vectorArgument(call, 0);
  Expr* second = sourceCount == 2 ? vectorArgument(call, 1) : first;
  Expr* mask = vectorArgument(call, sourceCount);
  if (first == nullptr || second == nullptr || mask == nullptr) return build.error();
  const Type* type = first->type;
  if (second->type->tag != type->tag) call.reject(second, quoted(type));
  if (!mask->type->base->isInteger() || mask->type->length != type->length || mask->type->size != type->size)
    call.reject(mask, "a vector of integers with the same number and size of lanes");
  if (call.hasFailed) return build.error();

  std::vector<Expr*> lanes = lanesOf(sema, mask, call.setup);
  const Wide lastLane = (sourceCount * type->length) - 1;
  if (std::ranges::all_of(lanes, &Expr::isConstant)) {
    std::vector<Wide> picks(lanes.size());
    std::ranges::transform(lanes, picks.begin(),
                           [&](const Expr* lane) { return lane->integer() & lastLane; });
    if (sourceCount == 1 && !sema.isInStaticInitializer) first = second = call.saved(first);
    return pickLanes(call, first, second, picks);
  }
  Expr* table = build.decay(build.variable(build.temporary(sema.types.arrayOf(type, sourceCount))));
  const auto element = [&](Expr* pointer, Expr* index) {
    return build.dereference(build.pointerAdd(BinaryOp::Add, pointer, index));
  };
  call.setup = build.sequence(call.setup, build.assign(build.dereference(table), first));
  if (sourceCount == 2)
    call.setup = build.sequence(call.setup, build.assign(element(table, build.truth(true)), second));
  for (Expr*& lane : lanes) {
    Expr* index =
        build.arithmeticWith(BinaryOp::BitAnd, build.convert(lane, sema.types.sizeType()), lastLane);
    lane = build.load(element(build.convert(table, sema.types.pointerTo(type->base)), index));
  }
  return vectorFrom(sema, type, lanes);
}

Expr* expandNondeterministic(BuiltinCall& call) {
  const Type* type = checkUnevaluated(call.sema, *call.call.arguments[0])->type->unqualified;
  if (type->isSimple()) return call.build.number(0, type);
  if (!type->isVector()) return call.sema.fail(call.call.range, "'{}' needs a number or a vector", call.name);
  return vectorFrom(call.sema, type, std::vector<Expr*>(type->length, call.build.number(0, type->base)));
}

Expr* callVectorProcedure(BuiltinCall& call, const Type* result, std::span<Expr* const> arguments) {
  if (call.sema.model.machine().backEnd.hasVectors)
    return callReserved(call.sema, fmt::format("vector_{}", call.name), result, arguments);
  return call.sema.fail(call.call.range, "the builtin '__builtin_{}' needs a native target", call.name);
}

/// Operands of one type, with lanes of up to 8 bytes.
template <bool Reduces, bool TakesFloats>
Expr* expandLanewise(BuiltinCall& call) {
  Expr* first = call.value(0);
  const Type* type = first->type;
  const Type* lane = type->isVector() ? type->base : type;
  const bool suits = (lane->isInteger() || (TakesFloats && lane->isFloating())) && !lane->isBool() &&
                     lane->size <= sizeof(std::uint64_t) && (type->isVector() || !Reduces);
  if (!suits) call.reject(first, TakesFloats ? "a vector" : "a vector of integers");
  if (call.hasFailed) return call.build.error();
  std::vector<Expr*> arguments{first};
  if (call.call.arguments.size() > 1) {
    arguments.push_back(call.value(1));
    if (!areCompatibleUnqualified(arguments[1]->type, type)) call.reject(arguments[1], quoted(type));
  }
  return call.hasFailed ? call.build.error() : callVectorProcedure(call, Reduces ? lane : type, arguments);
}

/// `__builtin_nontemporal_load(pointer)` and `__builtin_nontemporal_store(value, pointer)`.
Expr* expandNontemporal(BuiltinCall& call) {
  const bool stores = call.call.arguments.size() == 2;
  Expr* pointer = call.pointer(stores ? 1 : 0);
  const Type* type = pointer->type->base->unqualified;
  if (!type->isSimple() && !type->isVector()) call.reject(pointer, "a pointer to a number or a vector");
  if (call.hasFailed) return call.build.error();
  Expr* alignment = call.build.integer(type->alignment, call.sema.types.intType());
  return stores ? callVectorProcedure(call, call.sema.types.voidType(),
                                      std::array{pointer, alignment, call.as(0, type)})
                : callVectorProcedure(call, type, std::array{pointer, alignment});
}

/// `x << n | x >> -n`, with both counts taken modulo the width.
template <unsigned Bytes, BinaryOp Forward>
Expr* expandRotation(BuiltinCall& call) {
  Sema& sema = call.sema;
  Builder& build = call.build;
  const Type* type = sema.types.integerOfSize(Bytes, false);
  if (type == nullptr) return sema.fail(call.call.range, "this model has no integer of {} bytes", Bytes);
  const Type* unsignedInt = sema.types.basic(TypeKind::UnsignedInt);
  Expr* value = call.saved(build.convert(call.as(0, type), type->kind < TypeKind::Int ? unsignedInt : type));
  Expr* count = call.saved(build.convert(call.as(1, type), unsignedInt));
  const auto shifted = [&](BinaryOp op, Expr* by) {
    by = build.arithmeticWith(BinaryOp::BitAnd, by, type->bits() - 1);
    return build.arithmetic(op, value, build.convert(by, sema.types.intType()));
  };
  const BinaryOp back = Forward == BinaryOp::ShiftLeft ? BinaryOp::ShiftRight : BinaryOp::ShiftLeft;
  return build.convert(
      build.arithmetic(BinaryOp::BitOr, shifted(Forward, count), shifted(back, build.negate(count))), type);
}

constexpr auto vectorBuiltinTable = std::to_array<Builtin>({
    {"shufflevector", 3, UINT8_MAX, expandShuffleVector},
    {"shuffle", 2, 3, expandShuffle},
    {"nondeterministic_value", 1, 1, expandNondeterministic},
    {"nontemporal_load", 1, 1, expandNontemporal},
    {"nontemporal_store", 2, 2, expandNontemporal},
    {"elementwise_abs", 1, 1, expandLanewise<false, true>},
    {"elementwise_max", 2, 2, expandLanewise<false, true>},
    {"elementwise_min", 2, 2, expandLanewise<false, true>},
    {"elementwise_add_sat", 2, 2, expandLanewise<false, false>},
    {"elementwise_sub_sat", 2, 2, expandLanewise<false, false>},
    {"reduce_add", 1, 1, expandLanewise<true, false>},
    {"reduce_mul", 1, 1, expandLanewise<true, false>},
    {"reduce_and", 1, 1, expandLanewise<true, false>},
    {"reduce_or", 1, 1, expandLanewise<true, false>},
    {"reduce_xor", 1, 1, expandLanewise<true, false>},
    {"reduce_max", 1, 1, expandLanewise<true, true>},
    {"reduce_min", 1, 1, expandLanewise<true, true>},
    {"rotateleft8", 2, 2, expandRotation<1, BinaryOp::ShiftLeft>},
    {"rotateleft16", 2, 2, expandRotation<2, BinaryOp::ShiftLeft>},
    {"rotateleft32", 2, 2, expandRotation<4, BinaryOp::ShiftLeft>},
    {"rotateleft64", 2, 2, expandRotation<8, BinaryOp::ShiftLeft>},
    {"rotateright8", 2, 2, expandRotation<1, BinaryOp::ShiftRight>},
    {"rotateright16", 2, 2, expandRotation<2, BinaryOp::ShiftRight>},
    {"rotateright32", 2, 2, expandRotation<4, BinaryOp::ShiftRight>},
    {"rotateright64", 2, 2, expandRotation<8, BinaryOp::ShiftRight>},
});

}  // namespace

std::span<const Builtin> vectorBuiltins() { return vectorBuiltinTable; }

Expr* checkVectorConversion(Sema& sema, const syntax::VaArgExpr& conversion) {
  Expr* value = checkValue(sema, *conversion.list);
  const Type* type = resolveTypeName(sema, *conversion.type).type->unqualified;
  if (value->isError() || type->isError()) return sema.build.error();
  if (!value->type->isVector() || !type->isVector() || value->type->length != type->length) {
    return sema.fail(conversion.range, "{} and {} must be vectors with the same number of lanes",
                     quoted(value->type), quoted(type));
  }
  if (backEndTakesVector(sema, type) && backEndTakesVector(sema, value->type))
    return callReserved(sema, "vector_convert", type, std::array{value});
  Expr* setup = nullptr;
  const std::vector<Expr*> lanes = lanesOf(sema, value, setup);
  return sema.build.sequence(setup, vectorFrom(sema, type, lanes));
}

}  // namespace cem
