// The list of the instructions and messages that the back end knows. They are those that lowering emits; any
// other sends the file to LLVM.

#include "targets/x86_64/code/translator.h"

#include <fmt/core.h>

#include "em/instructions.h"

namespace cem::x86_64 {

const Line* Translator::translate(const Line* line) {
  procedure_ = module_.arguments(*line)[0].index;
  next_ = line + 1;
  enter();
  while (next_->opcode != Opcode::End) {
    stack_.startInstruction();
    translateLine(*next_++);
  }
  finish();
  return next_ + 1;
}

void Translator::translateLine(const Line& line) {
  using enum Relation;
  const auto size = static_cast<std::uint32_t>(line.value);
  switch (line.opcode) {
    case Opcode::Mes: return readMessage(line);
    case Opcode::Label: return placeLabel(line);

    case Opcode::Loc: return stack_.push(Value::constant(line.value, wordSize));
    case Opcode::Ldc: return stack_.push(Value::constant(line.value, pointerSize));
    case Opcode::Zer:
    case Opcode::Zrf: return pushZero(size);
    case Opcode::Dup: return stack_.duplicate(size);
    case Opcode::Exg: return stack_.exchange(size);
    case Opcode::Asp: stack_.pop(size); return;

    case Opcode::Lol: return loadLocal(line.value, wordSize);
    case Opcode::Ldl: return loadLocal(line.value, pointerSize);
    case Opcode::Stl: return storeLocal(line.value, wordSize);
    case Opcode::Sdl: return storeLocal(line.value, pointerSize);
    case Opcode::Zrl: pushZero(wordSize); return storeLocal(line.value, wordSize);
    case Opcode::Inl: return stepLocal(line.value, Binary::Add);
    case Opcode::Del: return stepLocal(line.value, Binary::Sub);
    case Opcode::Lal: return addressLocal(line.value);
    case Opcode::Loe: return loadFrom(placeOfGlobal(line), wordSize);
    case Opcode::Lde: return loadFrom(placeOfGlobal(line), pointerSize);
    case Opcode::Ste: return storeAt(placeOfGlobal(line), wordSize);
    case Opcode::Sde: return storeAt(placeOfGlobal(line), pointerSize);
    case Opcode::Lae:
    case Opcode::Lpi: return stack_.push(Value::address(placeOfGlobal(line)));
    case Opcode::Lof: return loadFrom(stack_.popPointee(line.value), wordSize);
    case Opcode::Ldf: return loadFrom(stack_.popPointee(line.value), pointerSize);
    case Opcode::Stf: return storeAt(stack_.popPointee(line.value), wordSize);
    case Opcode::Sdf: return storeAt(stack_.popPointee(line.value), pointerSize);
    case Opcode::Loi: return loadFrom(stack_.popPointee(), size);
    case Opcode::Sti: return storeAt(stack_.popPointee(), size);
    case Opcode::Blm: return moveBlock(line.value);
    case Opcode::Bls: return moveBlock(stack_.popConstant());
    case Opcode::Adp: return stack_.push(Value::address(stack_.popPointee(line.value)));
    case Opcode::Ads: return addToPointer(size);
    case Opcode::Lor:
    case Opcode::Str:
    case Opcode::Ass: return accessStackPointer(line);

    case Opcode::Adi:
    case Opcode::Adu: return calculate(Binary::Add, size);
    case Opcode::Sbi:
    case Opcode::Sbu:
    case Opcode::Sbs: return calculate(Binary::Sub, size);
    case Opcode::Mli:
    case Opcode::Mlu: return calculate(Binary::Imul, size);
    case Opcode::And: return calculate(Binary::And, size);
    case Opcode::Ior: return calculate(Binary::Or, size);
    case Opcode::Xor: return calculate(Binary::Xor, size);
    case Opcode::Dvi: return divide(Division::Signed, size);
    case Opcode::Dvu: return divide(Division::Unsigned, size);
    case Opcode::Rmi: return divide(Division::SignedRemainder, size);
    case Opcode::Rmu: return divide(Division::UnsignedRemainder, size);
    case Opcode::Sli:
    case Opcode::Slu: return shift(Unary::Shl, size);
    case Opcode::Sri: return shift(Unary::Sar, size);
    case Opcode::Sru: return shift(Unary::Shr, size);
    case Opcode::Ngi: return invert(Unary::Neg, size);
    case Opcode::Com: return invert(Unary::Not, size);
    case Opcode::Cii: return convertInteger(true);
    case Opcode::Cuu: return convertInteger(false);

    case Opcode::Adf: return calculateFloat(Scalar::Add, Plain::Faddp, size);
    case Opcode::Sbf: return calculateFloat(Scalar::Sub, Plain::Fsubp, size);
    case Opcode::Mlf: return calculateFloat(Scalar::Mul, Plain::Fmulp, size);
    case Opcode::Dvf: return calculateFloat(Scalar::Div, Plain::Fdivp, size);
    case Opcode::Ngf: return negateFloat(size);
    case Opcode::Cff: return resizeFloat();
    case Opcode::Cif: return convertToFloat(true);
    case Opcode::Cuf: return convertToFloat(false);
    case Opcode::Cfi: return convertFromFloat(true);
    case Opcode::Cfu: return convertFromFloat(false);

    case Opcode::Cmi: return compare(Ordering::Signed, size);
    case Opcode::Cmu:
    case Opcode::Cms: return compare(Ordering::Unsigned, size);
    case Opcode::Cmp: return compare(Ordering::Unsigned, pointerSize);
    case Opcode::Cmf: return compareFloats(size);
    case Opcode::Tlt: return pushTruth(Less);
    case Opcode::Tle: return pushTruth(LessOrEqual);
    case Opcode::Teq: return pushTruth(Equal);
    case Opcode::Tne: return pushTruth(NotEqual);
    case Opcode::Tge: return pushTruth(GreaterOrEqual);
    case Opcode::Tgt: return pushTruth(Greater);
    case Opcode::Zlt: return branch(Less, line);
    case Opcode::Zle: return branch(LessOrEqual, line);
    case Opcode::Zeq: return branch(Equal, line);
    case Opcode::Zne: return branch(NotEqual, line);
    case Opcode::Zge: return branch(GreaterOrEqual, line);
    case Opcode::Zgt: return branch(Greater, line);
    case Opcode::Blt: return compareAndBranch(Less, line);
    case Opcode::Ble: return compareAndBranch(LessOrEqual, line);
    case Opcode::Beq: return compareAndBranch(Equal, line);
    case Opcode::Bne: return compareAndBranch(NotEqual, line);
    case Opcode::Bge: return compareAndBranch(GreaterOrEqual, line);
    case Opcode::Bgt: return compareAndBranch(Greater, line);
    case Opcode::Bra: return jump(static_cast<em::LabelId>(line.value));

    case Opcode::Cal:
    case Opcode::Cai: return call(line);
    case Opcode::Ret: return leave(size);
    case Opcode::Trp: stack_.pop(wordSize); return code_.emit(Plain::Ud2);
    default: decline(fmt::format("the instruction '{}'", em::mnemonicOf(line.opcode)));
  }
}

void Translator::readMessage(const Line& line) {
  using em::Message;
  mes::Arguments arguments(module_, line);
  const std::int64_t number = module_.arguments(line).front().value;
  switch (static_cast<Message>(number)) {
    case Message::Signature: callLayout_ = &layouts_.of(mes::Signature::from(arguments).text); break;
    case Message::Volatile: isVolatile_ = next_->opcode == Opcode::Loi; break;
    case Message::DynamicStack:
      if (mes::DynamicStack::from(arguments).alignment > stackAlignment)
        decline("an overaligned variable array");
      break;
    case Message::Position:
    case Message::DebugProcedure:
    case Message::DebugVariable:
    case Message::DebugScope:
      if (debugInfo_ != nullptr) debugInfo_->read(line, frame_);
      break;
    case Message::Unaligned:
    case Message::Likely:
    case Message::SlotInUse: break;
    default: declineMessage(number);
  }
}

}  // namespace cem::x86_64
