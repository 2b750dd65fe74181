// The instructions that load, store and form addresses.
#include "targets/llvm/translator.h"

namespace cem::native {

using em::Opcode;

bool Translator::translateLoad(const em::Line& line) {
  const std::uint64_t one = wordSize_;
  const std::uint64_t two = 2 * wordSize_;
  switch (line.opcode) {
    case Opcode::Lol: load(localPlace(line.value, one), one); break;
    case Opcode::Ldl: load(localPlace(line.value, two), two); break;
    case Opcode::Loe: loadGlobal(line, one); break;
    case Opcode::Lde: loadGlobal(line, two); break;
    case Opcode::Lof: load(placeAt(advanceBy(popPointer(), line.value), one), one); break;
    case Opcode::Ldf: load(placeAt(advanceBy(popPointer(), line.value), two), two); break;
    case Opcode::Loi: load(placeAt(popPointer(), line.value), line.value); break;
    case Opcode::Lil:
      load(localPlace(line.value, module_.pointerSize), module_.pointerSize);
      load(placeAt(popPointer(), one), one);
      break;
    default: return false;
  }
  return true;
}

bool Translator::translateStore(const em::Line& line) {
  const std::uint64_t one = wordSize_;
  const std::uint64_t two = 2 * wordSize_;
  if (line.opcode == Opcode::Zrl || line.opcode == Opcode::Zre) stack_.pushZeros(one);
  switch (line.opcode) {
    case Opcode::Zrl:
    case Opcode::Stl: store(localPlace(line.value, one), one); break;
    case Opcode::Sdl: store(localPlace(line.value, two), two); break;
    case Opcode::Zre:
    case Opcode::Ste: store(placeAt(globalAddress(line), one), one); break;
    case Opcode::Sde: store(placeAt(globalAddress(line), two), two); break;
    case Opcode::Stf: store(placeAt(advanceBy(popPointer(), line.value), one), one); break;
    case Opcode::Sdf: store(placeAt(advanceBy(popPointer(), line.value), two), two); break;
    case Opcode::Sti: store(placeAt(popPointer(), line.value), line.value); break;
    case Opcode::Sil:
      load(localPlace(line.value, module_.pointerSize), module_.pointerSize);
      store(placeAt(popPointer(), one), one);
      break;
    case Opcode::Inl: increment(localPlace(line.value, one), 1); break;
    case Opcode::Del: increment(localPlace(line.value, one), -1); break;
    case Opcode::Ine: increment(placeAt(globalAddress(line), one), 1); break;
    case Opcode::Dee: increment(placeAt(globalAddress(line), one), -1); break;
    default: return false;
  }
  return true;
}

bool Translator::translateAddress(const em::Line& line) {
  const auto copy = [&](Value* size) {
    Value* target = popPointer();
    copyBlock(target, popPointer(), size);
  };
  const auto add = [&](std::uint64_t size) {
    Value* distance = builder_.CreateSExtOrTrunc(popInteger(size), integer(module_.pointerSize));
    stack_.push(advance(popPointer(), distance));
  };
  const auto subtract = [&](std::uint64_t size) {
    const auto popAddress = [&] {
      return reinterpret(builder_, popPointer(), integer(std::max<std::uint64_t>(size, module_.pointerSize)));
    };
    Value* right = popAddress();
    stack_.push(builder_.CreateTrunc(builder_.CreateSub(popAddress(), right), integer(size)));
  };
  switch (line.opcode) {
    case Opcode::Lal: takeLocalAddress(line.value); break;
    case Opcode::Lae: takeGlobalAddress(line); break;
    case Opcode::Lpi: stack_.push(procedureAddress(line.index)); break;
    case Opcode::Adp: stack_.push(advanceBy(popPointer(), line.value)); break;
    case Opcode::Ads: withOperandSize(line, add); break;
    case Opcode::Sbs: withOperandSize(line, subtract); break;
    case Opcode::Blm: copy(builder_.getInt64(line.value)); break;
    case Opcode::Bls:
      withOperandSize(line, [&](std::uint64_t size) {
        copy(builder_.CreateZExtOrTrunc(popInteger(size), builder_.getInt64Ty()));
      });
      break;
    default: return false;
  }
  return true;
}

/// A variable that is loaded or stored at once needs no address, which it may not have.
void Translator::takeLocalAddress(std::int64_t offset) {
  const std::size_t next = nextStatement(procedure_.code, index_);
  const em::Line user = next < procedure_.code.size() ? procedure_.code[next] : em::Line{};
  if (user.opcode == Opcode::Loi) {
    index_ = next;
    load(localPlace(offset, user.value), user.value);
  } else if (user.opcode == Opcode::Sti) {
    index_ = next;
    store(localPlace(offset, user.value), user.value);
  } else {
    stack_.push(localAddress(offset));
  }
}

void Translator::takeGlobalAddress(const em::Line& line) {
  if (index_ + 1 < procedure_.code.size() && procedure_.code[index_ + 1].opcode == Opcode::Loi) {
    loadGlobal(line, procedure_.code[++index_].value);
  } else {
    stack_.push(globalAddress(line));
  }
}

void Translator::loadGlobal(const em::Line& line, std::uint64_t size) {
  load(placeAt(globalAddress(line), size), size);
}

Value* Translator::advanceBy(Value* pointer, std::int64_t distance) {
  if (distance == 0) return pointer;
  return advance(pointer, llvm::ConstantInt::getSigned(integer(module_.pointerSize), distance));
}

void Translator::load(Place place, std::uint64_t size) {
  place.isVolatile |= annotation<mes::Volatile>().has_value();
  stack_.push(stack_.load(place, size));
}

void Translator::store(Place place, std::uint64_t size) {
  place.isVolatile |= annotation<mes::Volatile>().has_value();
  stack_.popInto(place, size);
}

void Translator::increment(const Place& place, std::int64_t amount) {
  load(place, wordSize_);
  stack_.push(signedBinary(BinaryOperator::Add, popWord(), word(amount)));
  store(place, wordSize_);
}

}  // namespace cem::native
