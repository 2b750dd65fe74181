#include "targets/llvm/native/builtins.h"

#include <llvm/IR/InlineAsm.h>

#include <array>

#include "em/messages/messages.h"
#include "utils/support/error.h"

namespace cem::native {
namespace {

using llvm::AtomicOrdering;
using llvm::AtomicRMWInst;
namespace intrinsic = llvm::Intrinsic;

/// An order that only the running program knows is taken for the strongest.
AtomicOrdering memoryOrder(Value* order) {
  constexpr std::array orders{AtomicOrdering::Monotonic, AtomicOrdering::Acquire, AtomicOrdering::Acquire,
                              AtomicOrdering::Release, AtomicOrdering::AcquireRelease};
  const auto index = static_cast<std::uint64_t>(constantOf(order).value_or(-1));
  return index < orders.size() ? orders.at(index) : AtomicOrdering::SequentiallyConsistent;
}

/// The order of an access that cannot have `impossible`, nor both acquire and release.
AtomicOrdering oneWayOrder(Value* order, AtomicOrdering impossible) {
  const AtomicOrdering given = memoryOrder(order);
  const bool isValid = given != impossible && given != AtomicOrdering::AcquireRelease;
  return isValid ? given : AtomicOrdering::SequentiallyConsistent;
}

/// One call of a builtin, whose arguments have been popped.
struct BuiltinCall {
  /// Throws Error unless the argument is there and is a pointer or an integer, as asked.
  [[nodiscard]] Value* argument(std::size_t index, Type::TypeID kind) const {
    if (index < arguments.size() && arguments[index]->getType()->getTypeID() == kind) return arguments[index];
    throw Error("a builtin procedure is called with the wrong signature");
  }
  [[nodiscard]] Value* pointer(std::size_t index) const { return argument(index, Type::PointerTyID); }
  [[nodiscard]] Value* integer(std::size_t index) const { return argument(index, Type::IntegerTyID); }
  [[nodiscard]] llvm::Align natural(Type* type) const { return llvm::Align(sizeOf(builder, type)); }

  const Abi& abi;
  Builder& builder;
  std::vector<Value*> arguments;
  const ValueType& result;
};

Value* atomicLoad(const BuiltinCall& call) {
  Type* type = integerType(call.builder.getContext(), call.result.size);
  llvm::LoadInst* load = call.builder.CreateAlignedLoad(type, call.pointer(0), call.natural(type));
  load->setAtomic(oneWayOrder(call.integer(1), AtomicOrdering::Release));
  return load;
}

Value* atomicStore(const BuiltinCall& call) {
  Value* value = call.integer(1);
  call.builder.CreateAlignedStore(value, call.pointer(0), call.natural(value->getType()))
      ->setAtomic(oneWayOrder(call.integer(2), AtomicOrdering::Acquire));
  return nullptr;
}

template <AtomicRMWInst::BinOp Operation>
Value* atomicUpdate(const BuiltinCall& call) {
  Value* value = call.integer(1);
  return call.builder.CreateAtomicRMW(Operation, call.pointer(0), value, call.natural(value->getType()),
                                      memoryOrder(call.integer(2)));
}

Value* atomicCompareExchange(const BuiltinCall& call) {
  Builder& builder = call.builder;
  Value* desired = call.integer(2);
  Value* expected = builder.CreateAlignedLoad(desired->getType(), call.pointer(1), llvm::Align());
  Value* outcome = builder.CreateAtomicCmpXchg(call.pointer(0), expected, desired,
                                               call.natural(desired->getType()), memoryOrder(call.integer(3)),
                                               oneWayOrder(call.integer(4), AtomicOrdering::Release));
  Value* succeeded = builder.CreateExtractValue(outcome, 1);

  // After a success the expected value may be another thread's already, so only a failure writes it.
  BasicBlock* failed = addBlock(builder);
  BasicBlock* done = addBlock(builder);
  builder.CreateCondBr(succeeded, done, failed);
  builder.SetInsertPoint(failed);
  builder.CreateAlignedStore(builder.CreateExtractValue(outcome, 0), call.pointer(1), llvm::Align());
  builder.CreateBr(done);
  builder.SetInsertPoint(done);
  return builder.CreateZExt(succeeded, builder.getInt8Ty());
}

Value* atomicFence(const BuiltinCall& call) {
  const AtomicOrdering order = memoryOrder(call.integer(0));
  if (order != AtomicOrdering::Monotonic) call.builder.CreateFence(order);
  return nullptr;
}

template <intrinsic::ID Count>
Value* countZeros(const BuiltinCall& call) {
  return call.builder.CreateBinaryIntrinsic(Count, call.integer(0),
                                            /*zero is undefined*/ call.builder.getTrue());
}

template <intrinsic::ID Operation>
Value* onBits(const BuiltinCall& call) {
  return call.builder.CreateUnaryIntrinsic(Operation, call.integer(0));
}

template <intrinsic::ID Query>
Value* inspectFrame(const BuiltinCall& call) {
  const auto level = constantOf(call.integer(0));
  if (!level) throw Error("the level of a frame must be a constant");
  return call.builder.CreateIntrinsic(call.builder.getPtrTy(), Query, {call.builder.getInt32(*level)});
}

template <bool MayOverlap>
Value* moveBytes(const BuiltinCall& call) {
  call.builder.CreateMemTransferInst(MayOverlap ? intrinsic::memmove : intrinsic::memcpy, call.pointer(0), {},
                                     call.pointer(1), {}, call.integer(2));
  return call.pointer(0);
}

Value* fillBytes(const BuiltinCall& call) {
  Builder& builder = call.builder;
  builder.CreateMemSet(call.pointer(0), builder.CreateTrunc(call.integer(1), builder.getInt8Ty()),
                       call.integer(2), {});
  return call.pointer(0);
}

Value* findThread(const BuiltinCall& call) {
  return call.builder.CreateIntrinsic(call.builder.getPtrTy(), intrinsic::thread_pointer, {});
}

Value* startArguments(const BuiltinCall& call) {
  call.builder.CreateIntrinsic(call.builder.getVoidTy(), intrinsic::vastart, {call.pointer(0)});
  return nullptr;
}

Value* barrier(const BuiltinCall& call) {
  auto* type = llvm::FunctionType::get(call.builder.getVoidTy(), false);
  call.builder.CreateCall(llvm::InlineAsm::get(type, "", call.abi.barrierConstraints(), true));
  return nullptr;
}

Value* markUnreachable(const BuiltinCall& call) {
  call.builder.CreateUnreachable();
  return nullptr;
}

Value* trapAtOnce(const BuiltinCall& call) {
  call.builder.CreateIntrinsic(call.builder.getVoidTy(), intrinsic::trap, {});
  return markUnreachable(call);
}

Value* testConstant(const BuiltinCall& call) {
  if (call.arguments.size() != 1) throw Error("a builtin procedure is called with the wrong signature");
  Value* isConstant =
      call.builder.CreateIntrinsic(intrinsic::is_constant, {call.arguments[0]->getType()}, call.arguments);
  return call.builder.CreateZExt(isConstant, integerType(call.builder.getContext(), call.result.size));
}

Value* boundObjectSize(const BuiltinCall& call) {
  Builder& builder = call.builder;
  const bool isDynamic = constantOf(call.integer(2)) == 1;
  return builder.CreateIntrinsic(integerType(builder.getContext(), call.result.size), intrinsic::objectsize,
                                 {call.pointer(0), /*least*/ builder.getFalse(),
                                  /*null is unknown*/ builder.getTrue(), builder.getInt1(isDynamic)});
}

void requireContexts(const Abi& abi) {
  if (!abi.savesContexts())
    throw Error(fmt::format("'__builtin_setjmp' and '__builtin_longjmp' are not supported on '{}'",
                            abi.machine().platform.triple));
}

/// The buffer holds the frame's address, the place to go on at, which LLVM fills in, and the stack pointer.
Value* saveContext(const BuiltinCall& call) {
  requireContexts(call.abi);
  Builder& builder = call.builder;
  Value* buffer = call.pointer(0);
  builder.CreateStore(
      builder.CreateIntrinsic(builder.getPtrTy(), intrinsic::frameaddress, {builder.getInt32(0)}), buffer);
  builder.CreateStore(builder.CreateStackSave(),
                      addBytes(builder, buffer, 2 * sizeOf(builder, builder.getPtrTy())));
  llvm::CallInst* result = builder.CreateIntrinsic(intrinsic::eh_sjlj_setjmp, {}, {buffer});
  result->setCanReturnTwice();
  // GCC keeps every variable's latest value across this jump, and LLVM's optimiser does not see it coming.
  llvm::Function& function = *builder.GetInsertBlock()->getParent();
  using Kind = llvm::Attribute;
  for (const auto attribute : {Kind::AlwaysInline, Kind::OptimizeForSize, Kind::MinSize})
    function.removeFnAttr(attribute);
  function.addFnAttr(Kind::NoInline);
  function.addFnAttr(Kind::OptimizeNone);
  return result;
}

Value* restoreContext(const BuiltinCall& call) {
  requireContexts(call.abi);
  // LLVM would read a local buffer through the frame pointer that it has just restored.
  Type* pointer = call.builder.getPtrTy();
  Value* buffer = call.builder.CreateCall(
      llvm::InlineAsm::get(llvm::FunctionType::get(pointer, {pointer}, false), "", "=r,0", true),
      {call.pointer(0)});
  call.builder.CreateIntrinsic(intrinsic::eh_sjlj_longjmp, {}, {buffer});
  return markUnreachable(call);
}

Value* saveRegisters(const BuiltinCall& call) {
  call.builder.CreateIntrinsic(intrinsic::eh_unwind_init, {}, {});
  return nullptr;
}

/// Copies from the AVR's flash, which is LLVM's address space 1, and gives the copy.
Value* readProgramMemory(const BuiltinCall& call) {
  Builder& builder = call.builder;
  Value* size = call.integer(2);
  Value* address = builder.CreateTrunc(call.integer(1), size->getType());
  if (const std::int64_t bytes = constantOf(size).value_or(0); bytes == 1 || bytes == 2) {
    Value* source = builder.CreateIntToPtr(address, builder.getPtrTy(1));
    builder.CreateStore(builder.CreateLoad(integerType(builder.getContext(), bytes), source),
                        call.pointer(0));
  } else {
    Type* pointer = builder.getPtrTy();
    builder.CreateCall(builder.GetInsertBlock()->getModule()->getOrInsertFunction(
                           "memcpy_P", pointer, pointer, pointer, size->getType()),
                       {call.pointer(0), builder.CreateIntToPtr(address, pointer), size});
  }
  return call.pointer(0);
}

struct Builtin {
  std::string_view name;
  Value* (*translate)(const BuiltinCall&);
};

constexpr auto builtins = std::to_array<Builtin>({
    {"va_start", startArguments},
    {"clz", countZeros<intrinsic::ctlz>},
    {"ctz", countZeros<intrinsic::cttz>},
    {"popcount", onBits<intrinsic::ctpop>},
    {"bswap", onBits<intrinsic::bswap>},
    {"atomic_load", atomicLoad},
    {"atomic_store", atomicStore},
    {"atomic_exchange", atomicUpdate<AtomicRMWInst::Xchg>},
    {"atomic_add", atomicUpdate<AtomicRMWInst::Add>},
    {"atomic_sub", atomicUpdate<AtomicRMWInst::Sub>},
    {"atomic_and", atomicUpdate<AtomicRMWInst::And>},
    {"atomic_or", atomicUpdate<AtomicRMWInst::Or>},
    {"atomic_xor", atomicUpdate<AtomicRMWInst::Xor>},
    {"atomic_nand", atomicUpdate<AtomicRMWInst::Nand>},
    {"atomic_compare_exchange", atomicCompareExchange},
    {"atomic_fence", atomicFence},
    {"memcpy", moveBytes<false>},
    {"memmove", moveBytes<true>},
    {"memset", fillBytes},
    {"barrier", barrier},
    {"trap", trapAtOnce},
    {"unreachable", markUnreachable},
    {"is_constant", testConstant},
    {"object_size", boundObjectSize},
    {"save_context", saveContext},
    {"restore_context", restoreContext},
    {"read_program", readProgramMemory},
    {"unwind_init", saveRegisters},
    {"thread_pointer", findThread},
    {"frame_address", inspectFrame<intrinsic::frameaddress>},
    {"return_address", inspectFrame<intrinsic::returnaddress>},
});

}  // namespace

Value* callBuiltin(const Abi& abi, Builder& builder, OperandStack& stack, std::string_view name,
                   const Signature& signature) {
  BuiltinCall call{abi, builder, {}, signature.result};
  for (const ValueType& argument : signature.arguments) {
    call.arguments.push_back(stack.pop(scalarType(builder.getContext(), argument, abi.machine())));
  }
  for (const Builtin& builtin : builtins) {
    if (builtin.name == name.substr(em::intrinsicPrefix.size())) return builtin.translate(call);
  }
  throw Error(fmt::format("there is no builtin procedure ${}", name));
}

}  // namespace cem::native
