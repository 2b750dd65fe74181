// The x86-64 System V ABI in LLVM's terms. system_v.h decides which registers carry a value; this file picks
// LLVM types that land there. Section numbers are those of the ABI's processor supplement.

#include <llvm-c/Support.h>
#include <llvm-c/Target.h>

#include <array>

#include "targets/llvm/abi/microsoft.h"
#include "targets/llvm/abi/passing.h"
#include "targets/machines/system_v.h"

namespace cem::native {
namespace {

using system_v::eightbyte;
using system_v::Eightbytes;
using system_v::inMemory;
using system_v::RegisterKind;
using system_v::vectorBytes;

/// The type that carries one eightbyte of an aggregate, as near as may be to what it holds.
Type* pieceType(llvm::LLVMContext& context, const ValueType& type, std::uint64_t offset, RegisterKind kind) {
  const std::uint64_t size = std::min(eightbyte, type.size - offset);
  const auto starts = [&](ValueKind leafKind, std::uint64_t leafSize) {
    return llvm::any_of(type.leaves, [&](const Leaf& leaf) {
      return leaf.offset == offset && leaf.kind == leafKind && leaf.size == leafSize;
    });
  };
  if (kind == RegisterKind::General) {
    if (starts(ValueKind::Pointer, eightbyte)) return llvm::PointerType::getUnqual(context);
    return integerType(context, size);
  }
  if (size % sizeof(float) != 0) return llvm::FixedVectorType::get(Type::getHalfTy(context), size / 2);
  if (size < eightbyte) return Type::getFloatTy(context);
  if (starts(ValueKind::Float, eightbyte)) return Type::getDoubleTy(context);
  return llvm::FixedVectorType::get(Type::getFloatTy(context), 2);
}

Passing inRegisters(llvm::LLVMContext& context, const ValueType& type, const Eightbytes& kinds) {
  Passing passing;
  if (kinds[1] == RegisterKind::VectorUp) {
    passing.pieces.push_back(
        {llvm::FixedVectorType::get(Type::getInt64Ty(context), type.size / eightbyte), 0});
    return passing;
  }
  for (std::uint64_t index = 0; index < kinds.size(); ++index) {
    if (kinds[index] == RegisterKind::None) continue;
    passing.pieces.push_back({pieceType(context, type, index * eightbyte, kinds[index]), index * eightbyte});
  }
  return passing;
}

/// GCC gives a record of padding its registers, but no room on the stack.
Passing throughMemory(const Ways& ways, const ValueType& type) {
  return type.isPadding ? Passing{} : ways.onStack(std::max(eightbyte, type.alignment));
}

/// Reads a `va_list`, whose fields are given in 3.5.7.
class ArgumentList {
 public:
  ArgumentList(Builder& builder, Value* list) : builder_(builder), list_(list) {}

  Value* hasRoom(const Eightbytes& kinds) {
    Value* fits = builder_.getTrue();
    for (const RegisterKind kind : {RegisterKind::General, RegisterKind::Vector}) {
      const std::uint64_t needed = llvm::count(kinds, kind) * savedSize(kind);
      if (needed == 0) continue;
      fits = builder_.CreateAnd(
          builder_.CreateICmpULE(used(kind), builder_.getInt32(savedEnd(kind) - needed)), fits);
    }
    return fits;
  }

  /// Gathers the eightbytes from the register save area.
  Value* takeFromRegisters(const Eightbytes& kinds) {
    if (kinds[1] == RegisterKind::None || kinds[1] == RegisterKind::VectorUp) return takeRegister(kinds[0]);
    Value* copy = allocateBytes(builder_, 2 * eightbyte);
    for (std::uint64_t index = 0; index < kinds.size(); ++index) {
      if (kinds[index] == RegisterKind::None) continue;
      builder_.CreateStore(builder_.CreateLoad(builder_.getInt64Ty(), takeRegister(kinds[index])),
                           addBytes(builder_, copy, index * eightbyte));
    }
    return copy;
  }

  Value* takeFromStack(const ValueType& type) {
    if (type.isPadding) return allocateBytes(builder_, type.size);
    return takeFromMemory(builder_, addBytes(builder_, list_, system_v::overflowAreaField), type.size,
                          type.alignment, eightbyte);
  }

 private:
  Value* offsetField(RegisterKind kind) {
    return addBytes(
        builder_, list_,
        kind == RegisterKind::General ? system_v::generalOffsetField : system_v::vectorOffsetField);
  }
  Value* used(RegisterKind kind) { return builder_.CreateLoad(builder_.getInt32Ty(), offsetField(kind)); }

  Value* takeRegister(RegisterKind kind) {
    Value* offset = used(kind);
    builder_.CreateStore(builder_.CreateAdd(offset, builder_.getInt32(savedSize(kind))), offsetField(kind));
    Value* area =
        builder_.CreateLoad(builder_.getPtrTy(), addBytes(builder_, list_, system_v::saveAreaField));
    return builder_.CreatePtrAdd(area, offset);
  }

  Builder& builder_;
  Value* list_;
};

class SystemVAbi final : public Abi {
 public:
  using Abi::Abi;

  void initialise() const override { CEM_INITIALISE_LLVM(X86); }

  /// The widening of each offset makes loads look slow to LLVM, which then turns conditional moves into
  /// branches that the processor cannot predict.
  void tuneForPortableModels() const override {
    const std::array options{"cem-llvm", "-x86-cmov-converter=false"};
    LLVMParseCommandLineOptions(options.size(), options.data(), nullptr);
  }

  CallLayout layOutCall(llvm::LLVMContext& context, const Signature& signature) const override;
  Value* nextVariableArgument(Builder& builder, Value* list, const ValueType& type) const override;

  /// Arrays of 16 bytes or more are aligned to 16 (3.1.2), and EM does not say which variables are arrays.
  [[nodiscard]] llvm::Align variableAlignment(std::uint64_t size,
                                              std::uint64_t typeAlignment) const override {
    return llvm::Align(std::max(typeAlignment, size >= vectorBytes ? vectorBytes : 1));
  }

  /// Only vector instructions fault when misaligned, so a claim of up to an eightbyte is always safe.
  [[nodiscard]] llvm::Align accessAlignment(std::uint64_t size) const override {
    return llvm::commonAlignment(llvm::Align(eightbyte), size);
  }

  [[nodiscard]] std::string_view featureToPassVector(std::uint64_t size) const override {
    if (size <= vectorBytes) return {};
    return size == 2 * vectorBytes ? "avx" : "avx512f";
  }

  [[nodiscard]] std::string_view barrierConstraints() const override {
    return "~{memory},~{dirflag},~{fpsr},~{flags}";
  }

  [[nodiscard]] bool savesContexts() const override { return true; }

 private:
  Passing passResult(llvm::LLVMContext& context, const ValueType& type) const {
    if (type.kind == ValueKind::Void) return {};
    const Eightbytes kinds = system_v::classifyResult(type);
    const Ways ways(context, machine(), type);
    if (kinds == inMemory) return throughMemory(ways, type);
    if (!type.isAggregate()) return ways.extendedTo(sizeof(std::int32_t));
    if (kinds[0] != RegisterKind::X87) return inRegisters(context, type, kinds);
    Passing passing;
    for (std::uint64_t offset = 0; offset < type.size; offset += vectorBytes)
      passing.pieces.push_back({Type::getX86_FP80Ty(context), offset});
    return passing;
  }

  Passing passArgument(llvm::LLVMContext& context, const ValueType& type,
                       system_v::ArgumentRegisters& registers) const {
    const Eightbytes kinds = system_v::classifyArgument(type);
    const bool fits = registers.take(kinds);
    const Ways ways(context, machine(), type);
    // LLVM puts a scalar on the stack by itself, but it would split an aggregate or a wide integer.
    if (!type.isAggregate() &&
        (type.size <= eightbyte || type.kind == ValueKind::Float || type.kind == ValueKind::Quad))
      return ways.extendedTo(sizeof(std::int32_t));
    return fits ? inRegisters(context, type, kinds) : throughMemory(ways, type);
  }
};

CallLayout SystemVAbi::layOutCall(llvm::LLVMContext& context, const Signature& signature) const {
  if (signature.hasMicrosoftAbi) return layOutMicrosoftCall(context, machine(), signature);
  CallLayout layout;
  layout.result = passResult(context, signature.result);
  system_v::ArgumentRegisters registers(signature.result);
  for (const ValueType& argument : signature.arguments)
    layout.arguments.push_back(passArgument(context, argument, registers));
  return completed(std::move(layout), context, signature);
}

Value* SystemVAbi::nextVariableArgument(Builder& builder, Value* list, const ValueType& type) const {
  ArgumentList arguments(builder, list);
  const Eightbytes kinds = system_v::classifyArgument(type);
  if (kinds == Eightbytes{}) return allocateBytes(builder, type.size);
  if (kinds == inMemory || type.size > vectorBytes) return arguments.takeFromStack(type);

  return eitherAddress(
      builder, arguments.hasRoom(kinds), [&] { return arguments.takeFromRegisters(kinds); },
      [&] { return arguments.takeFromStack(type); });
}

}  // namespace

std::unique_ptr<Abi> makeSystemVAbi(const Machine& machine) { return std::make_unique<SystemVAbi>(machine); }

}  // namespace cem::native
