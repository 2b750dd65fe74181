// The instructions that calculate, compare and convert.
#include "em/instructions.h"
#include "targets/llvm/translator.h"

namespace cem::native {

using em::Opcode;

namespace {

// Only these of the builder's methods heed a function that can see the floating-point environment.

Value* floatOperation(Builder& builder, llvm::Instruction::BinaryOps operation, Value* left, Value* right) {
  switch (operation) {
    case llvm::Instruction::FAdd: return builder.CreateFAdd(left, right);
    case llvm::Instruction::FSub: return builder.CreateFSub(left, right);
    case llvm::Instruction::FMul: return builder.CreateFMul(left, right);
    default: return builder.CreateFDiv(left, right);
  }
}

Value* toFloat(Builder& builder, Value* value, bool isSigned, Type* type) {
  switch (const auto cast = llvm::CastInst::getCastOpcode(value, isSigned, type, true)) {
    case llvm::Instruction::SIToFP: return builder.CreateSIToFP(value, type);
    case llvm::Instruction::UIToFP: return builder.CreateUIToFP(value, type);
    case llvm::Instruction::FPTrunc: return builder.CreateFPTrunc(value, type);
    case llvm::Instruction::FPExt: return builder.CreateFPExt(value, type);
    default: return builder.CreateCast(cast, value, type);
  }
}

}  // namespace

bool Translator::translateArithmetic(const em::Line& line) {
  if (em::isConversion(line.opcode)) {
    Value* targetSize = popWord();
    withSize(popWord(), [&](std::uint64_t source) {
      withSize(targetSize, [&](std::uint64_t target) { convert(line.opcode, source, target); });
    });
    return true;
  }
  switch (line.opcode) {
    case Opcode::Inc: stack_.push(signedBinary(BinaryOperator::Add, popWord(), word(1))); return true;
    case Opcode::Dec: stack_.push(signedBinary(BinaryOperator::Add, popWord(), word(-1))); return true;
    case Opcode::Cmp: compareValues(line.opcode, module_.pointerSize); return true;
    default: break;
  }
  bool isKnown = false;
  if (em::infoOf(line.opcode).operand == em::OperandClass::OptionalSize) {
    withOperandSize(line, [&](std::uint64_t size) { isKnown = translateSizedArithmetic(line.opcode, size); });
  }
  return isKnown;
}

bool Translator::translateSizedArithmetic(Opcode opcode, std::uint64_t size) {
  const auto produce = [&](Value* result, Value* left, Value* right) {
    checkRange(opcode, result, left, right);
    stack_.push(result);
  };
  const auto onIntegers = [&](auto method, BinaryOperator operation) {
    Value* right = popInteger(size);
    Value* left = popInteger(size);
    produce((this->*method)(operation, left, right), left, right);
  };
  const auto checked = [&](BinaryOperator operation) { onIntegers(&Translator::signedBinary, operation); };
  const auto plain = [&](BinaryOperator operation) { onIntegers(&Translator::binary, operation); };
  const auto popFloat = [&] { return stack_.pop(floating(size)); };
  const auto floating = [&](BinaryOperator operation) {
    Value* right = popFloat();
    Value* left = popFloat();
    produce(floatOperation(builder_, operation, left, right), left, right);
  };
  const auto shifted = [&](BinaryOperator operation) {
    Value* count = popWord();
    Value* value = popInteger(size);
    produce(shift(operation, value, count), value, count);
  };
  const auto rotated = [&](llvm::Intrinsic::ID direction) {
    Value* count = builder_.CreateZExtOrTrunc(popWord(), integer(size));
    Value* value = popInteger(size);
    stack_.push(builder_.CreateIntrinsic(value->getType(), direction, {value, value, count}));
  };

  switch (opcode) {
    case Opcode::Adi: checked(BinaryOperator::Add); break;
    case Opcode::Sbi: checked(BinaryOperator::Sub); break;
    case Opcode::Mli: checked(BinaryOperator::Mul); break;
    case Opcode::Dvi: plain(BinaryOperator::SDiv); break;
    case Opcode::Rmi: plain(BinaryOperator::SRem); break;
    case Opcode::Adu: plain(BinaryOperator::Add); break;
    case Opcode::Sbu: plain(BinaryOperator::Sub); break;
    case Opcode::Mlu: plain(BinaryOperator::Mul); break;
    case Opcode::Dvu: plain(BinaryOperator::UDiv); break;
    case Opcode::Rmu: plain(BinaryOperator::URem); break;
    case Opcode::And: plain(BinaryOperator::And); break;
    case Opcode::Ior: plain(BinaryOperator::Or); break;
    case Opcode::Xor: plain(BinaryOperator::Xor); break;
    case Opcode::Adf: floating(BinaryOperator::FAdd); break;
    case Opcode::Sbf: floating(BinaryOperator::FSub); break;
    case Opcode::Mlf: floating(BinaryOperator::FMul); break;
    case Opcode::Dvf: floating(BinaryOperator::FDiv); break;
    case Opcode::Sli:
    case Opcode::Slu: shifted(BinaryOperator::Shl); break;
    case Opcode::Sri: shifted(BinaryOperator::AShr); break;
    case Opcode::Sru: shifted(BinaryOperator::LShr); break;
    case Opcode::Rol: rotated(llvm::Intrinsic::fshl); break;
    case Opcode::Ror: rotated(llvm::Intrinsic::fshr); break;
    case Opcode::Com: stack_.push(builder_.CreateNot(popInteger(size))); break;
    case Opcode::Ngf: stack_.push(builder_.CreateFNeg(popFloat())); break;
    case Opcode::Ngi:
      stack_.push(
          signedBinary(BinaryOperator::Sub, llvm::ConstantInt::get(integer(size), 0), popInteger(size)));
      break;
    case Opcode::Cmi:
    case Opcode::Cmu:
    case Opcode::Cms:
    case Opcode::Cmf: compareValues(opcode, size); break;
    default: return false;
  }
  return true;
}

void Translator::compareValues(Opcode opcode, std::uint64_t size) {
  Type* type = integer(size);
  Ordering ordering = opcode == Opcode::Cmi ? Ordering::Signed : Ordering::Unsigned;
  if (opcode == Opcode::Cmf) {
    type = floating(size);
    ordering = Ordering::Float;
  } else if (opcode == Opcode::Cmp || stack_.typeOnTop(size) == pointerType_ ||
             stack_.typeOnTop(size, 1) == pointerType_) {
    type = pointerType_;
  }
  Value* right = stack_.pop(type);
  stack_.pushComparison(stack_.pop(type), right, ordering);
}

/// The mnemonic names the two kinds of number, as in `cif`.
void Translator::convert(Opcode opcode, std::uint64_t sourceSize, std::uint64_t targetSize) {
  const char from = em::mnemonicOf(opcode)[1];
  const char to = em::mnemonicOf(opcode)[2];
  if (from != 'f' && to != 'f' && sourceSize == targetSize && sourceSize >= wordSize_) return;

  const auto typeOf = [&](char kind, std::uint64_t size) {
    return kind == 'f' ? floating(size) : integer(size);
  };
  Value* value = stack_.pop(typeOf(from, sourceSize));
  Type* type = typeOf(to, targetSize);
  if (to == 'f') {
    stack_.push(toFloat(builder_, value, from == 'i', type));
    return;
  }
  Value* result =
      from == 'f' ? floatToInteger(value, type, to == 'i') : builder_.CreateIntCast(value, type, from == 'i');
  checkRange(opcode, result, value, nullptr);
  stack_.push(builder_.CreateIntCast(result, integer(stack_.roundToWords(targetSize)), to == 'i'));
}

Value* Translator::binary(BinaryOperator operation, Value* left, Value* right) {
  return builder_.CreateBinOp(operation, left, right);
}

Value* Translator::signedBinary(BinaryOperator operation, Value* left, Value* right) {
  Value* result = builder_.CreateBinOp(operation, left, right);
  if (auto* instruction = llvm::dyn_cast<llvm::BinaryOperator>(result)) instruction->setHasNoSignedWrap();
  return result;
}

Value* Translator::shift(BinaryOperator operation, Value* value, Value* count) {
  return builder_.CreateBinOp(operation, value, builder_.CreateZExtOrTrunc(count, value->getType()));
}

Value* Translator::floatToInteger(Value* value, Type* type, bool isSigned) {
  return isSigned ? builder_.CreateFPToSI(value, type) : builder_.CreateFPToUI(value, type);
}

}  // namespace cem::native
