#include "sema/builtins/atomics.h"

#include <algorithm>
#include <bit>

#include "sema/builtins/builtin_call.h"
#include "sema/builtins/reserved_calls.h"
#include "sema/check/expressions/calls.h"
#include "sema/check/statements/function_state.h"
#include "sema/check/statements/jumps.h"

namespace cem {
namespace {

constexpr int sequentiallyConsistent = 5;

/// The atomic operations on one object. They move its bits as an unsigned integer. Where there is none of its
/// size they call libatomic, which takes a lock, and which must be linked as it must with GCC.
class AtomicAccess {
 public:
  AtomicAccess(Sema& sema, Expr* pointer, Expr*& setup)
      : sema_(sema),
        build_(sema.build),
        setup_(setup),
        type_(pointer->type->base->unqualified),
        bits_(sema.types.integerOfSize(type_->size, false)) {
    if (bits_ == nullptr && sema.model.machine().hasThreads) {
      pointer_ = build_.saved(pointer, setup);
      return;
    }
    if (bits_ == nullptr) {
      sema.diagnostics.error(pointer->range, "atomic operations on {}, which has {} bytes, are not supported",
                             quoted(type_), type_->size);
      bits_ = sema.types.basic(TypeKind::UnsignedInt);
    }
    pointer_ = bitsAt(pointer);
  }

  [[nodiscard]] const Type* type() const { return type_; }

  Expr* load(Expr* order) {
    if (needsLock()) return oldValueFromLibrary("__atomic_load", {}, order);
    return fromBits(sema_.model.machine().hasThreads
                        ? callExternal(sema_, "__cem_atomic_load", bits_, {pointer_, order})
                        : build_.load(object()));
  }

  Expr* store(Expr* value, Expr* order) {
    const Type* nothing = sema_.types.voidType();
    if (needsLock()) return callLibrary("__atomic_store", nothing, {addressOfCopy(value), order});
    if (sema_.model.machine().hasThreads)
      return callExternal(sema_, "__cem_atomic_store", nothing, {pointer_, toBits(value), order});
    return build_.cast(build_.assign(object(), toBits(value)), nothing);
  }

  /// Applies `exchange`, `add`, `sub`, `and`, `or`, `xor` or `nand`.
  Expr* modify(std::string_view operation, Expr* value, Expr* order, bool yieldsOldValue) {
    if (needsLock()) return oldValueFromLibrary("__atomic_exchange", {addressOfCopy(value)}, order);
    Expr* operand = build_.saved(toBits(value), setup_);
    Expr* old =
        sema_.model.machine().hasThreads
            ? callExternal(sema_, fmt::format("__cem_atomic_{}", operation), bits_,
                           {pointer_, operand, order})
            : build_.update(object(), combine(operation, build_.leaf(ExprKind::Current, bits_), operand),
                            operand, true);
    return fromBits(yieldsOldValue ? old : combine(operation, old, operand));
  }

  Expr* compareExchange(Expr* expectedPointer, Expr* value, Expr* order, Expr* failureOrder) {
    const Type* result = sema_.types.basic(TypeKind::Bool);
    if (needsLock())
      return callLibrary("__atomic_compare_exchange", result,
                         {expectedPointer, addressOfCopy(value), order, failureOrder});
    Expr* expected = bitsAt(expectedPointer);
    Expr* desired = build_.saved(toBits(value), setup_);
    if (sema_.model.machine().hasThreads)
      return callExternal(sema_, "__cem_atomic_compare_exchange", result,
                          {pointer_, expected, desired, order, failureOrder});
    Expr* matches = build_.compare(BinaryOp::Equal, widened(build_.load(object())),
                                   widened(build_.load(build_.dereference(expected))));
    Expr* success = build_.sequence(build_.assign(object(), desired), build_.integer(1, result));
    Expr* failure = build_.sequence(build_.assign(build_.dereference(expected), build_.load(object())),
                                    build_.integer(0, result));
    return build_.conditional(matches, success, failure, result);
  }

 private:
  [[nodiscard]] bool needsLock() const { return bits_ == nullptr; }

  Expr* callLibrary(std::string_view name, const Type* result, std::vector<Expr*> arguments) {
    arguments.insert(arguments.begin(), {build_.sizeOf(type_), pointer_});
    return callWith(sema_, name, result, arguments);
  }
  Expr* oldValueFromLibrary(std::string_view name, std::vector<Expr*> arguments, Expr* order) {
    Symbol* old = build_.temporary(type_);
    arguments.insert(arguments.end(), {build_.addressOf(build_.variable(old)), order});
    return build_.sequence(callLibrary(name, sema_.types.voidType(), std::move(arguments)), build_.read(old));
  }
  Expr* addressOfCopy(Expr* value) {
    Symbol* copy = build_.temporary(type_);
    setup_ = build_.sequence(setup_, build_.assign(build_.variable(copy), value));
    return build_.addressOf(build_.variable(copy));
  }

  Expr* object() { return build_.dereference(pointer_); }
  Expr* bitsAt(Expr* pointer) {
    return build_.saved(build_.convert(pointer, sema_.types.pointerTo(bits_)), setup_);
  }
  Expr* widened(Expr* bits) {
    return bits_->kind < TypeKind::Int ? build_.convert(bits, sema_.types.basic(TypeKind::UnsignedInt))
                                       : bits;
  }

  Expr* reinterpreted(Expr* value, const Type* type) {
    if (type_->isSimple() && !type_->isFloating()) return build_.convert(value, type);
    Symbol* holder = build_.temporary(value->type);
    holder->alignment = bits_->alignment;
    return build_.sequence(build_.assign(build_.variable(holder), value),
                           build_.load(build_.viewAs(build_.variable(holder), type)));
  }
  Expr* toBits(Expr* value) { return reinterpreted(value, bits_); }
  Expr* fromBits(Expr* bits) { return reinterpreted(bits, type_); }

  Expr* combine(std::string_view operation, Expr* old, Expr* operand) {
    if (operation == "exchange") return operand;
    BinaryOp op = BinaryOp::BitAnd;
    if (operation == "add") op = BinaryOp::Add;
    if (operation == "sub") op = BinaryOp::Subtract;
    if (operation == "or") op = BinaryOp::BitOr;
    if (operation == "xor") op = BinaryOp::BitXor;
    Expr* result = build_.arithmetic(op, widened(old), widened(operand));
    return build_.convert(operation == "nand" ? build_.complement(result) : result, bits_);
  }

  Sema& sema_;
  Builder& build_;
  Expr*& setup_;
  const Type* type_;
  const Type* bits_;
  Expr* pointer_ = nullptr;
};

Expr* strongestOrder(Sema& sema) { return sema.build.integer(sequentiallyConsistent, sema.types.intType()); }

Expr* untypedPointer(BuiltinCall& call, std::size_t index) {
  TypeTable& types = call.sema.types;
  return call.as(index,
                 types.pointerTo(types.qualified(types.voidType(), constQualifier | volatileQualifier)));
}

/// A builtin with a size in its name takes any pointer.
Expr* objectPointer(BuiltinCall& call, std::size_t index = 0) {
  TypeTable& types = call.sema.types;
  const Type* sized = call.objectSize != 0 ? types.integerOfSize(call.objectSize, false) : nullptr;
  return sized != nullptr ? call.build.convert(untypedPointer(call, index), types.pointerTo(sized))
                          : call.pointer(index);
}

void requireIntegerOrPointer(BuiltinCall& call, const Expr* pointer) {
  if (!pointer->type->base->isInteger() && !pointer->type->base->isPointer())
    call.reject(pointer, "a pointer to an integer or to a pointer");
}

/// The `__sync` builtins name no order.
Expr* orderArgument(BuiltinCall& call, std::size_t index) {
  return call.name.starts_with("__sync") ? strongestOrder(call.sema)
                                         : call.saved(call.as(index, call.sema.types.intType()));
}

/// The forms without `_n` take their values through pointers.
bool takesPointers(const BuiltinCall& call) {
  return call.name.starts_with("__atomic") && !call.name.ends_with("_n");
}

Expr* pointerArgument(BuiltinCall& call, std::size_t index, const Type* target) {
  return call.build.convert(call.pointer(index), call.sema.types.pointerTo(target));
}

Expr* valueArgument(BuiltinCall& call, std::size_t index, const Type* type) {
  return takesPointers(call) ? call.build.load(call.build.dereference(pointerArgument(call, index, type)))
                             : call.as(index, type);
}

Expr* deliveredThrough(BuiltinCall& call, std::size_t index, Expr* value) {
  if (!takesPointers(call)) return value;
  return call.build.cast(
      call.build.assign(call.build.dereference(pointerArgument(call, index, value->type)), value),
      call.sema.types.voidType());
}

Expr* lastOrder(BuiltinCall& call) { return orderArgument(call, call.call.arguments.size() - 1); }

Expr* expandAtomicLoad(BuiltinCall& call) {
  AtomicAccess access(call.sema, objectPointer(call), call.setup);
  return deliveredThrough(call, 1, access.load(lastOrder(call)));
}

Expr* expandAtomicStore(BuiltinCall& call) {
  AtomicAccess access(call.sema, objectPointer(call), call.setup);
  return access.store(valueArgument(call, 1, access.type()), lastOrder(call));
}

Expr* expandAtomicExchange(BuiltinCall& call) {
  AtomicAccess access(call.sema, objectPointer(call), call.setup);
  return deliveredThrough(
      call, 2, access.modify("exchange", valueArgument(call, 1, access.type()), lastOrder(call), true));
}

Expr* expandAtomicCompareExchange(BuiltinCall& call) {
  AtomicAccess access(call.sema, objectPointer(call), call.setup);
  call.saved(call.integer(3));
  return access.compareExchange(objectPointer(call, 1), valueArgument(call, 2, access.type()),
                                orderArgument(call, 4), orderArgument(call, 5));
}

Expr* expandCompareAndSwap(BuiltinCall& call) {
  AtomicAccess access(call.sema, objectPointer(call), call.setup);
  Expr* seen = call.build.variable(call.build.temporary(access.type()));
  call.setup = call.build.sequence(call.setup, call.build.assign(seen, call.as(1, access.type())));
  Expr* swapped = access.compareExchange(call.build.addressOf(seen), call.as(2, access.type()),
                                         lastOrder(call), lastOrder(call));
  return call.name.starts_with("__sync_bool") ? swapped : call.build.sequence(swapped, call.build.load(seen));
}

/// `__atomic_fetch_add`, `__atomic_add_fetch`, `__sync_fetch_and_add`, `__sync_add_and_fetch` and their kin.
/// A pointer moves by bytes.
Expr* expandAtomicFetch(BuiltinCall& call) {
  Expr* pointer = objectPointer(call);
  AtomicAccess access(call.sema, pointer, call.setup);
  requireIntegerOrPointer(call, pointer);
  const bool yieldsOldValue = !call.name.ends_with("fetch");
  const std::size_t start = (yieldsOldValue ? call.name.rfind('_') : call.name.find('_', 2)) + 1;
  const std::string_view operation = call.name.substr(start, call.name.find('_', start) - start);
  Expr* operand = call.as(1, access.type()->isPointer() ? call.sema.types.differenceType() : access.type());
  return access.modify(operation, operand, lastOrder(call), yieldsOldValue);
}

Expr* flagPointer(BuiltinCall& call) {
  TypeTable& types = call.sema.types;
  return call.build.convert(untypedPointer(call, 0), types.pointerTo(types.basic(TypeKind::Bool)));
}

Expr* expandTestAndSet(BuiltinCall& call) {
  AtomicAccess access(call.sema, flagPointer(call), call.setup);
  return access.modify("exchange", call.build.truth(true), lastOrder(call), true);
}

Expr* expandAtomicClear(BuiltinCall& call) {
  Expr* pointer = call.name.starts_with("__sync") ? objectPointer(call) : flagPointer(call);
  AtomicAccess access(call.sema, pointer, call.setup);
  requireIntegerOrPointer(call, pointer);
  return access.store(call.build.truth(false), lastOrder(call));
}

Expr* expandFence(BuiltinCall& call) {
  Expr* order = lastOrder(call);
  if (!call.sema.model.machine().hasThreads) return call.build.nothing();
  const Type* nothing = call.sema.types.voidType();
  if (call.name == "__atomic_signal_fence") return callExternal(call.sema, "__cem_barrier", nothing, {});
  return callExternal(call.sema, "__cem_atomic_fence", nothing, {order});
}

Expr* expandLockFreeTest(BuiltinCall& call) {
  const auto size = static_cast<std::uint64_t>(call.constant(0));
  call.setup = call.effectsFrom(1);
  return call.build.integer(std::has_single_bit(size) && size <= call.sema.model.longLong.size ? 1 : 0,
                            call.sema.types.basic(TypeKind::Bool));
}

#define CEM_FETCH_ROWS(name)                                                                               \
  {"__atomic_fetch_" name, 3, 3, expandAtomicFetch}, {"__atomic_" name "_fetch", 3, 3, expandAtomicFetch}, \
      {"__sync_fetch_and_" name, 2, 2, expandAtomicFetch}, {                                               \
    "__sync_" name "_and_fetch", 2, 2, expandAtomicFetch                                                   \
  }

constexpr auto atomicBuiltinTable = std::to_array<Builtin>({
    {"__atomic_load_n", 2, 2, expandAtomicLoad},
    {"__atomic_load", 3, 3, expandAtomicLoad},
    {"__atomic_store_n", 3, 3, expandAtomicStore},
    {"__atomic_store", 3, 3, expandAtomicStore},
    {"__atomic_exchange_n", 3, 3, expandAtomicExchange},
    {"__atomic_exchange", 4, 4, expandAtomicExchange},
    {"__atomic_compare_exchange_n", 6, 6, expandAtomicCompareExchange},
    {"__atomic_compare_exchange", 6, 6, expandAtomicCompareExchange},
    {"__atomic_test_and_set", 2, 2, expandTestAndSet},
    {"__atomic_clear", 2, 2, expandAtomicClear},
    {"__atomic_thread_fence", 1, 1, expandFence},
    {"__atomic_signal_fence", 1, 1, expandFence},
    {"__atomic_always_lock_free", 2, 2, expandLockFreeTest},
    {"__atomic_is_lock_free", 2, 2, expandLockFreeTest},
    {"__sync_bool_compare_and_swap", 3, 3, expandCompareAndSwap},
    {"__sync_val_compare_and_swap", 3, 3, expandCompareAndSwap},
    {"__sync_lock_test_and_set", 2, 2, expandAtomicExchange},
    {"__sync_lock_release", 1, 1, expandAtomicClear},
    {"__sync_synchronize", 0, 0, expandFence},
    CEM_FETCH_ROWS("add"),
    CEM_FETCH_ROWS("sub"),
    CEM_FETCH_ROWS("and"),
    CEM_FETCH_ROWS("or"),
    CEM_FETCH_ROWS("xor"),
    CEM_FETCH_ROWS("nand"),
});

#undef CEM_FETCH_ROWS

}  // namespace

std::span<const Builtin> atomicBuiltins() { return atomicBuiltinTable; }

Expr* loadAtomic(Sema& sema, Expr* object) {
  Expr* setup = nullptr;
  Expr* value = AtomicAccess(sema, sema.build.addressOf(object), setup).load(strongestOrder(sema));
  return sema.build.sequence(setup, value);
}

Expr* storeAtomic(Sema& sema, Expr* object, Expr* value) {
  Expr* setup = nullptr;
  value = sema.build.saved(value, setup);
  Expr* store = AtomicAccess(sema, sema.build.addressOf(object), setup).store(value, strongestOrder(sema));
  return sema.build.sequence(sema.build.sequence(setup, store), value);
}

Expr* updateAtomic(Sema& sema, Expr* object, Expr* old, Expr* value) {
  Builder& build = sema.build;
  if (sema.function == nullptr) return build.assign(object, value);
  Expr* attempt = nullptr;
  Expr* result = build.saved(value, attempt);
  Expr* swapped =
      AtomicAccess(sema, build.addressOf(object), attempt)
          .compareExchange(build.addressOf(old), result, strongestOrder(sema), strongestOrder(sema));
  Expr* hasFailed = build.sequence(attempt, build.logicalNot(swapped));
  const Stmt* loop =
      build.statement<LoopStmt>(StmtKind::Loop, object->location, hasFailed, nullptr,
                                build.evaluate(build.nothing()), newLabel(sema), newLabel(sema), false);
  return build.sequence(build.statements(loop), result);
}

}  // namespace cem
