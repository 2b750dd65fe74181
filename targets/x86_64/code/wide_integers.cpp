// `__int128`. Its values lie in memory, and pass through `rdx:rax` for each operation.

#include "targets/x86_64/code/translator.h"

namespace cem::x86_64 {

void Translator::loadPair(const Value& value) {
  load(code_, Rax, value.part(0));
  load(code_, Rdx, value.part(1));
}

Value Translator::savePair() {
  const Value result = stack_.newSpill(wideSize);
  code_.emit(Binary::Store, pointerSize, Rax, result.part(0).place);
  code_.emit(Binary::Store, pointerSize, Rdx, result.part(1).place);
  return result;
}

void Translator::calculateWide(Binary operation) {
  stack_.reserve(setOf(Rax, Rdx));
  const Value right = stack_.pop(wideSize);
  const Place low = right.part(0).place;
  const Place high = right.part(1).place;
  loadPair(stack_.pop(wideSize));
  if (operation == Binary::Imul) {
    code_.emit(Binary::Mov, pointerSize, scratch, high);
    code_.emit(Binary::Imul, pointerSize, scratch, Rax);
    code_.emit(Binary::Imul, pointerSize, Rdx, low);
    code_.emit(Binary::Add, pointerSize, scratch, Rdx);
    code_.emit(Unary::Mul, pointerSize, low);
    code_.emit(Binary::Add, pointerSize, Rdx, scratch);
  } else {
    code_.emit(operation, pointerSize, Rax, low);
    code_.emit(operation == Binary::Add   ? Binary::Adc
               : operation == Binary::Sub ? Binary::Sbb
                                          : operation,
               pointerSize, Rdx, high);
  }
  stack_.push(savePair());
}

/// The processor shifts by the count's low six bits. The seventh moves one half into the other.
void Translator::shiftWide(Unary direction) {
  constexpr int halfBits = 64;
  stack_.reserve(setOf(Rax, Rcx, Rdx));
  load(code_, Rcx, stack_.pop(wordSize));
  loadPair(stack_.pop(wideSize));
  const bool isLeft = direction == Unary::Shl;
  const Register giver = isLeft ? Rax : Rdx;
  const Register taker = isLeft ? Rdx : Rax;
  code_.emit(isLeft ? Binary::StoreShld : Binary::StoreShrd, pointerSize, giver, taker);
  code_.emit(direction, pointerSize, giver);
  code_.withImmediate(Binary::And, wordSize, Rcx, halfBits);
  const Assembler::Skip done = code_.skip(Condition::Equal);
  code_.emit(Binary::Mov, pointerSize, taker, giver);
  direction == Unary::Sar ? code_.shift(direction, pointerSize, giver, halfBits - 1)
                          : code_.loadImmediate(giver, 0);
  code_.land(done);
  stack_.push(savePair());
}

void Translator::invertWide(Unary operation) {
  stack_.reserve(setOf(Rax, Rdx));
  loadPair(stack_.pop(wideSize));
  code_.emit(operation, pointerSize, Rax);
  if (operation == Unary::Neg) code_.withImmediate(Binary::Adc, pointerSize, Rdx, 0);
  code_.emit(operation, pointerSize, Rdx);
  stack_.push(savePair());
}

/// Gives -1, 0 or 1. A subtraction orders the operands, and its result says whether they differ.
void Translator::compareWide(Ordering ordering) {
  stack_.reserve(setOf(Rax, Rdx));
  const Value right = stack_.pop(wideSize);
  loadPair(stack_.pop(wideSize));
  code_.emit(Binary::Sub, pointerSize, Rax, right.part(0).place);
  code_.emit(Binary::Sbb, pointerSize, Rdx, right.part(1).place);
  code_.set(ordering == Ordering::Signed ? Condition::Less : Condition::Below, scratch);
  code_.emit(Binary::Or, pointerSize, Rax, Rdx);
  code_.set(Condition::NotEqual, Rax);
  code_.emit(Unary::Neg, 1, scratch);
  code_.emit(Binary::Or, 1, Rax, scratch);
  stack_.push(Value::extended(Rax, 1, true));
}

Value Translator::widened(const Value& value, bool isSigned) {
  const Value result = stack_.newSpill(wideSize);
  load(code_, scratch, value);
  code_.emit(Binary::Store, pointerSize, scratch, result.part(0).place);
  isSigned ? code_.shift(Unary::Sar, pointerSize, scratch, 63) : code_.loadImmediate(scratch, 0);
  code_.emit(Binary::Store, pointerSize, scratch, result.part(1).place);
  return result;
}

}  // namespace cem::x86_64
