// The x86-64 System V ABI. Section numbers are those of its processor supplement.
#include <llvm-c/Support.h>
#include <llvm-c/Target.h>

#include <array>

#include "targets/llvm/abi/abi.h"

namespace cem::native {
namespace {

constexpr std::uint64_t eightbyte = 8;
constexpr std::uint64_t vectorBytes = 16;
constexpr unsigned generalRegisters = 6;
constexpr unsigned vectorRegisters = 8;

/// The classes of 3.2.3. X87 stands for both halves of a `long double`.
enum class RegisterKind : std::uint8_t { None, Vector, General, X87, Memory };

RegisterKind combine(RegisterKind left, RegisterKind right) {
  if (left == right || right == RegisterKind::None) return left;
  if (left == RegisterKind::None) return right;
  if (left == RegisterKind::Memory || right == RegisterKind::Memory) return RegisterKind::Memory;
  if (left == RegisterKind::General || right == RegisterKind::General) return RegisterKind::General;
  return RegisterKind::Memory;
}

using Eightbytes = std::array<RegisterKind, 2>;
constexpr Eightbytes inMemory{RegisterKind::Memory, RegisterKind::Memory};

Eightbytes classify(const ValueType& type) {
  if (type.size > 2 * eightbyte) return inMemory;
  Eightbytes kinds{};
  for (const Leaf& leaf : type.isAggregate() ? type.leaves : std::vector<Leaf>{{type.kind, type.size, 0}}) {
    if (leaf.offset % leaf.size != 0) return inMemory;
    RegisterKind kind = RegisterKind::General;
    if (leaf.kind == ValueKind::Float)
      kind = leaf.size > eightbyte ? RegisterKind::X87 : RegisterKind::Vector;
    for (std::uint64_t offset = leaf.offset; offset < leaf.offset + leaf.size; offset += eightbyte) {
      kinds[offset / eightbyte] = combine(kinds[offset / eightbyte], kind);
    }
  }
  const bool splitsX87 = (kinds[0] == RegisterKind::X87) != (kinds[1] == RegisterKind::X87);
  return splitsX87 || llvm::is_contained(kinds, RegisterKind::Memory) ? inMemory : kinds;
}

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
  if (size < eightbyte) return Type::getFloatTy(context);
  if (starts(ValueKind::Float, eightbyte)) return Type::getDoubleTy(context);
  return llvm::FixedVectorType::get(Type::getFloatTy(context), 2);
}

Passing inRegisters(llvm::LLVMContext& context, const ValueType& type, const Eightbytes& kinds) {
  if (!type.isAggregate() && type.size <= eightbyte) {
    return {Passing::Kind::Scalar, {{scalarType(context, type)}}};
  }
  Passing passing;
  for (std::uint64_t index = 0; index < kinds.size(); ++index) {
    if (kinds[index] == RegisterKind::None) continue;
    passing.pieces.push_back({pieceType(context, type, index * eightbyte, kinds[index]), index * eightbyte});
  }
  return passing;
}

Passing passResult(llvm::LLVMContext& context, const ValueType& type) {
  if (type.kind == ValueKind::Void) return {};
  Type* extended = Type::getX86_FP80Ty(context);
  if (type.kind == ValueKind::Complex && type.size == 2 * vectorBytes) {
    return {Passing::Kind::Registers, {{extended, 0}, {extended, vectorBytes}}};
  }
  const Eightbytes kinds = classify(type);
  if (kinds == inMemory) return {Passing::Kind::Memory};
  if (kinds[0] == RegisterKind::X87) {
    return {type.isAggregate() ? Passing::Kind::Registers : Passing::Kind::Scalar, {{extended}}};
  }
  if (!type.isAggregate() && type.size > eightbyte) {
    return {Passing::Kind::Scalar, {{integerType(context, type.size)}}};
  }
  return inRegisters(context, type, kinds);
}

/// Hands out the argument registers in order.
class RegisterFile {
 public:
  void takeGeneral() { ++general_; }

  Passing pass(llvm::LLVMContext& context, const ValueType& type) {
    const Eightbytes kinds = classify(type);
    if (kinds[0] == RegisterKind::X87 && !type.isAggregate()) {
      return {Passing::Kind::Scalar, {{Type::getX86_FP80Ty(context)}}};
    }
    if (kinds == inMemory || kinds[0] == RegisterKind::X87) return {Passing::Kind::Memory};

    const unsigned general = general_ + llvm::count(kinds, RegisterKind::General);
    const unsigned vector = vector_ + llvm::count(kinds, RegisterKind::Vector);
    Passing passing = inRegisters(context, type, kinds);
    if (general > generalRegisters || vector > vectorRegisters) {
      // LLVM puts a scalar on the stack by itself, but it would split an aggregate.
      return passing.kind == Passing::Kind::Scalar ? passing : Passing{Passing::Kind::Memory};
    }
    general_ = general;
    vector_ = vector;
    return passing;
  }

 private:
  unsigned general_ = 0;
  unsigned vector_ = 0;
};

llvm::AttributeSet attributesOf(llvm::LLVMContext& context, const ValueType& type, const Passing& passing) {
  llvm::AttrBuilder attributes(context);
  if (passing.kind == Passing::Kind::Memory) {
    attributes.addByValAttr(llvm::ArrayType::get(Type::getInt8Ty(context), type.size));
    attributes.addAlignmentAttr(std::max(eightbyte, type.alignment));
  } else if (passing.kind == Passing::Kind::Scalar && type.size < sizeof(std::int32_t)) {
    attributes.addAttribute(type.kind == ValueKind::Signed ? llvm::Attribute::SExt : llvm::Attribute::ZExt);
  }
  return llvm::AttributeSet::get(context, attributes);
}

Type* resultType(llvm::LLVMContext& context, const Passing& result) {
  if (result.pieces.empty()) return Type::getVoidTy(context);
  if (result.pieces.size() == 1) return result.pieces[0].type;
  return llvm::StructType::get(result.pieces[0].type, result.pieces[1].type);
}

/// Reads a `va_list`, whose fields are given in 3.5.7.
class ArgumentList {
 public:
  ArgumentList(Builder& builder, Value* list) : builder_(builder), list_(list) {}

  Value* hasRoom(const Eightbytes& kinds) {
    Value* fits = builder_.getTrue();
    for (const RegisterKind kind : {RegisterKind::General, RegisterKind::Vector}) {
      const std::uint64_t needed = llvm::count(kinds, kind) * stride(kind);
      if (needed == 0) continue;
      fits = builder_.CreateAnd(builder_.CreateICmpULE(used(kind), builder_.getInt32(limit(kind) - needed)),
                                fits);
    }
    return fits;
  }

  /// Gathers the eightbytes from the register save area.
  Value* takeFromRegisters(const Eightbytes& kinds) {
    if (kinds[1] == RegisterKind::None) return takeRegister(kinds[0]);
    Value* copy = allocateBytes(builder_, 2 * eightbyte);
    for (std::uint64_t index = 0; index < kinds.size(); ++index) {
      if (kinds[index] == RegisterKind::None) continue;
      builder_.CreateStore(builder_.CreateLoad(builder_.getInt64Ty(), takeRegister(kinds[index])),
                           addBytes(builder_, copy, index * eightbyte));
    }
    return copy;
  }

  Value* takeFromStack(const ValueType& type) {
    Value* field = addBytes(builder_, list_, overflowAreaField);
    Value* address = builder_.CreateLoad(builder_.getPtrTy(), field);
    if (type.alignment > eightbyte) {
      address = builder_.CreateIntrinsic(
          builder_.getPtrTy(), llvm::Intrinsic::ptrmask,
          {addBytes(builder_, address, type.alignment - 1), builder_.getInt64(-type.alignment)});
    }
    builder_.CreateStore(addBytes(builder_, address, llvm::alignTo(type.size, eightbyte)), field);
    return address;
  }

 private:
  static constexpr std::uint64_t vectorOffsetField = 4;
  static constexpr std::uint64_t overflowAreaField = 8;
  static constexpr std::uint64_t saveAreaField = 16;

  static std::uint64_t stride(RegisterKind kind) {
    return kind == RegisterKind::General ? eightbyte : vectorBytes;
  }
  static std::uint64_t limit(RegisterKind kind) {
    return generalRegisters * eightbyte + (kind == RegisterKind::Vector ? vectorRegisters * vectorBytes : 0);
  }
  Value* offsetField(RegisterKind kind) {
    return addBytes(builder_, list_, kind == RegisterKind::General ? 0 : vectorOffsetField);
  }
  Value* used(RegisterKind kind) { return builder_.CreateLoad(builder_.getInt32Ty(), offsetField(kind)); }

  Value* takeRegister(RegisterKind kind) {
    Value* offset = used(kind);
    builder_.CreateStore(builder_.CreateAdd(offset, builder_.getInt32(stride(kind))), offsetField(kind));
    Value* area = builder_.CreateLoad(builder_.getPtrTy(), addBytes(builder_, list_, saveAreaField));
    return builder_.CreatePtrAdd(area, offset);
  }

  Builder& builder_;
  Value* list_;
};

}  // namespace

CallLayout layOutCall(llvm::LLVMContext& context, const Signature& signature) {
  CallLayout layout;
  layout.result = passResult(context, signature.result);
  RegisterFile registers;
  std::vector<Type*> types;
  std::vector<llvm::AttributeSet> attributes;
  Type* pointer = llvm::PointerType::getUnqual(context);

  llvm::AttributeSet resultAttributes;
  if (layout.result.kind == Passing::Kind::Memory) {
    registers.takeGeneral();
    types.push_back(pointer);
    Type* image = llvm::ArrayType::get(Type::getInt8Ty(context), signature.result.size);
    attributes.push_back(
        llvm::AttributeSet::get(context, llvm::Attribute::getWithStructRetType(context, image)));
  } else {
    resultAttributes = attributesOf(context, signature.result, layout.result);
  }

  std::size_t fixedTypes = types.size();
  for (const ValueType& argument : signature.arguments) {
    const Passing& passing = layout.arguments.emplace_back(registers.pass(context, argument));
    if (passing.kind == Passing::Kind::Memory) types.push_back(pointer);
    for (const Passing::Piece& piece : passing.pieces) types.push_back(piece.type);
    attributes.resize(types.size(), attributesOf(context, argument, passing));
    if (layout.arguments.size() <= signature.fixedCount) fixedTypes = types.size();
  }
  types.resize(fixedTypes);
  layout.type = llvm::FunctionType::get(resultType(context, layout.result), types, signature.isVariadic);
  layout.attributes = llvm::AttributeList::get(context, {}, resultAttributes, attributes);
  return layout;
}

Value* nextVariableArgument(Builder& builder, Value* list, const ValueType& type) {
  ArgumentList arguments(builder, list);
  const Eightbytes kinds = classify(type);
  if (kinds == Eightbytes{}) return allocateBytes(builder, type.size);
  if (kinds == inMemory || kinds[0] == RegisterKind::X87) return arguments.takeFromStack(type);

  BasicBlock* saved = addBlock(builder);
  BasicBlock* stacked = addBlock(builder);
  BasicBlock* done = addBlock(builder);
  builder.CreateCondBr(arguments.hasRoom(kinds), saved, stacked);
  auto* address = llvm::PHINode::Create(builder.getPtrTy(), 2, "", done);
  builder.SetInsertPoint(saved);
  address->addIncoming(arguments.takeFromRegisters(kinds), saved);
  builder.CreateBr(done);
  builder.SetInsertPoint(stacked);
  address->addIncoming(arguments.takeFromStack(type), stacked);
  builder.CreateBr(done);
  builder.SetInsertPoint(done);
  return address;
}

/// Arrays of 16 bytes or more are aligned to 16 (3.1.2), and EM does not say which variables are arrays.
llvm::Align variableAlignment(std::uint64_t size, std::uint64_t typeAlignment) {
  return llvm::Align(std::max(typeAlignment, size >= vectorBytes ? vectorBytes : 1));
}

/// Only vector instructions fault when misaligned, so a claim of up to an eightbyte is always safe.
llvm::Align accessAlignment(std::uint64_t size) {
  return llvm::commonAlignment(llvm::Align(eightbyte), size);
}

std::string_view barrierConstraints() { return "~{memory},~{dirflag},~{fpsr},~{flags}"; }

Architecture initialiseArchitecture() {
  LLVMInitializeX86TargetInfo();
  LLVMInitializeX86Target();
  LLVMInitializeX86TargetMC();
  LLVMInitializeX86AsmPrinter();
  LLVMInitializeX86AsmParser();
  return {"x86_64-pc-linux-gnu", "x86-64", "generic"};
}

/// The widening of each offset makes loads look slow to LLVM, which then turns conditional moves into
/// branches that the processor cannot predict.
void tuneForPortableModels() {
  const std::array options{"cem-llvm", "-x86-cmov-converter=false"};
  LLVMParseCommandLineOptions(options.size(), options.data(), nullptr);
}

}  // namespace cem::native
