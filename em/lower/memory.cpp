// Chooses the instructions that load, store, copy and clear a Place. EM has short forms for one or two
// aligned words; all else goes through an address. Where the back end cannot reach a misaligned value, its
// bytes pass through an aligned temporary.

#include "em/lower/memory.h"

#include <algorithm>
#include <array>
#include <bit>

namespace cem::lower {

/// The loads or the stores. Each pair is for one word and for two.
struct Memory::Opcodes {
  std::array<Opcode, 2> local;
  std::array<Opcode, 2> global;
  std::array<Opcode, 2> displaced;
  Opcode throughLocal;
  Opcode indirect;
};

void Memory::pushConstant(Wide value, std::uint64_t size) {
  // ACK's tools take no operand of more than four bytes.
  constexpr std::uint64_t largestOperand = 4;
  const auto small = static_cast<std::int16_t>(value);
  const Wide number = small == value ? small : truncated(value, static_cast<unsigned>(size) * 8, true);
  if (size == wordSize_) {
    code_.emit(Opcode::Loc, static_cast<std::int64_t>(number));
  } else if (size == 2 * wordSize_ && (size <= largestOperand || unit_.backEnd().takesWideConstants)) {
    code_.emit(Opcode::Ldc, static_cast<std::int64_t>(number));
  } else if (number == 0) {
    code_.emit(Opcode::Zer, size);
  } else if (code_.isReachable()) {
    loadBytes(Place::atLabel(data_.labelOfInteger(number, static_cast<std::uint32_t>(size))), size);
  }
}

void Memory::addToPointer(std::int64_t bytes) {
  bytes = static_cast<std::int64_t>(truncated(bytes, unit_.model.pointer.size * 8, true));
  if (bytes != 0) code_.emit(Opcode::Adp, bytes);
}

void Memory::pushAddress(const Place& place) {
  // The operand of `lal` or `lae` names an object, so it must lie inside it.
  std::int64_t folded = 0;
  switch (place.base) {
    case Place::Base::Frame:
      if (isInsideSlot(place)) folded = place.offset;
      code_.emit(Opcode::Lal, use(place.index) + folded);
      break;
    case Place::Base::Global:
      folded = std::max<std::int64_t>(place.offset, 0);
      code_.emitData(Opcode::Lae, place.index, folded);
      break;
    case Place::Base::Pointer:
      if (!loadRegister(place.index)) loadBytes(Place::inSlot(place.index), pointerSize_);
      break;
    case Place::Base::Stack: break;
  }
  addToPointer(place.offset - folded);
}

Place Memory::stable(Place place) {
  if (place.base != Place::Base::Stack) return place;
  place.base = Place::Base::Pointer;
  place.index = frame_.temporary(unit_.sema.types.voidPointer());
  storeBytes(Place::inSlot(place.index), pointerSize_);
  return place;
}

bool Memory::transferDirectly(const Place& place, bool isDouble, const Opcodes& opcodes) {
  const std::size_t form = isDouble ? 1 : 0;
  if ((place.offset & static_cast<std::int64_t>(wordSize_ - 1)) != 0 ||
      place.offset != static_cast<std::int16_t>(place.offset))
    return false;
  switch (place.base) {
    case Place::Base::Frame:
      if (!isInsideSlot(place)) return false;
      code_.emit(opcodes.local[form], use(place.index) + place.offset);
      return true;
    case Place::Base::Global:
      if (place.offset < 0) return false;
      code_.emitData(opcodes.global[form], place.index, place.offset);
      return true;
    default:
      if (place.offset != 0) {
        pushAddress(place.plus(static_cast<std::uint64_t>(-place.offset)));
        code_.emit(opcodes.displaced[form], place.offset);
        return true;
      }
      if (place.base == Place::Base::Stack || isDouble || pointerSize_ != wordSize_) return false;
      code_.emit(opcodes.throughLocal, use(place.index));
      return true;
  }
}

void Memory::transfer(const Place& place, std::uint64_t size, const Opcodes& opcodes) {
  const bool isPlain = !place.isVolatile && !place.isUnaligned;
  if (isPlain && (size == wordSize_ || size == 2 * wordSize_) &&
      transferDirectly(place, size != wordSize_, opcodes))
    return;
  pushAddress(place);
  if (place.isUnaligned && unit_.backEnd().accessesMisaligned) code_.add(unit_.message(mes::Unaligned{}));
  if (place.isVolatile) code_.add(unit_.message(mes::Volatile{}));
  code_.emit(opcodes.indirect, size);
}

void Memory::loadBytes(const Place& place, std::uint64_t size) {
  static constexpr Opcodes loads{{Opcode::Lol, Opcode::Ldl},
                                 {Opcode::Loe, Opcode::Lde},
                                 {Opcode::Lof, Opcode::Ldf},
                                 Opcode::Lil,
                                 Opcode::Loi};
  if (!place.isUnaligned || size == 1 || unit_.backEnd().accessesMisaligned)
    return transfer(place, size, loads);
  const Place aligned = Place::inSlot(frame_.memoryTemporary(size, unit_.model.greatestAlignment()));
  copy(stable(place), aligned, size, 1);
  transfer(aligned, size, loads);
}

void Memory::storeBytes(const Place& place, std::uint64_t size) {
  static constexpr Opcodes stores{{Opcode::Stl, Opcode::Sdl},
                                  {Opcode::Ste, Opcode::Sde},
                                  {Opcode::Stf, Opcode::Sdf},
                                  Opcode::Sil,
                                  Opcode::Sti};
  if (!place.isUnaligned || size == 1 || unit_.backEnd().accessesMisaligned)
    return transfer(place, size, stores);
  const Place target = stable(place);
  const Place aligned = Place::inSlot(frame_.memoryTemporary(size, unit_.model.greatestAlignment()));
  transfer(aligned, size, stores);
  copy(aligned, target, size, 1);
}

void Memory::load(const Place& place, const Type* type) {
  if (isRegister(place)) return loadBytes(place, stackSize(type));
  loadBytes(place, type->size >= wordSize_ ? stackSize(type) : type->size);
  if (type->size < wordSize_ && type->isSigned && type->isInteger()) extend(type->size, true);
  if (marks) marks->afterLoad(*type);
}

void Memory::store(const Place& place, const Type* type) {
  storeBytes(place, isRegister(place) ? stackSize(type) : type->size);
}

void Memory::convert(Opcode conversion, std::uint64_t from, std::uint64_t to) {
  code_.emit(Opcode::Loc, from);
  code_.emit(Opcode::Loc, to);
  code_.emit(conversion);
}

void Memory::resize(std::uint64_t from, std::uint64_t to, bool isSigned) {
  // Narrowing with `cii` may trap.
  if (from != to) convert(isSigned && from < to ? Opcode::Cii : Opcode::Cuu, from, to);
}

void Memory::extend(std::uint64_t size, bool isSigned) {
  if (isSigned) {
    resize(size, wordSize_, true);
  } else {
    keepBits(lowMask(static_cast<unsigned>(size) * 8), wordSize_);
  }
}

void Memory::keepBits(Wide mask, std::uint64_t size) {
  pushConstant(mask, size);
  code_.emit(Opcode::And, size);
}

bool Memory::suitsWords(const Place& place, std::uint64_t size, std::uint32_t alignment) const {
  const bool isAligned =
      unit_.backEnd().accessesMisaligned || (!place.isUnaligned && alignment >= unit_.model.word.alignment);
  return isAligned && size % wordSize_ == 0;
}

void Memory::pushBlock(const Place& place, const Type* type) {
  const std::uint64_t padded = stackSize(type);
  const bool isWholeSlot = place.base == Place::Base::Frame && place.offset == 0 &&
                           frame_[place.index].size >= padded && !(marks && marks->isExact(place.index));
  if (padded == 0) {
    stable(place);
  } else if (isWholeSlot || suitsWords(place, type->size, type->alignment)) {
    Place source = place;
    source.isUnaligned =
        unit_.backEnd().accessesMisaligned && !isWholeSlot && (place.isUnaligned || type->alignment < padded);
    loadBytes(source, padded);
  } else {
    const Place image = Place::inSlot(frame_.memoryTemporary(padded, type->alignment));
    copy(stable(place), image, type->size, type->alignment);
    loadBytes(image, padded);
  }
}

void Memory::callLibrary(std::string_view name, const Type* secondParameter) {
  if (!code_.isReachable()) return;
  TypeTable& types = unit_.sema.types;
  const std::array parameters{types.voidPointer(), secondParameter, types.sizeType()};
  const SymbolId function = names_.ofLibraryFunction(name);
  code_.add(unit_.message(mes::Signature{Signatures().of(types.voidPointer(), parameters)}));
  code_.emitProcedure(Opcode::Cal, function);
  code_.emit(Opcode::Asp, pointerSize_ + stackSize(secondParameter) + stackSize(types.sizeType()));
}

void Memory::copy(const Place& from, const Place& to, std::uint64_t size, std::uint32_t alignment) {
  constexpr std::uint64_t mostPieces = 8;
  if (size == 0) return;
  if (from.isUnaligned || to.isUnaligned) alignment = 1;
  const std::uint64_t piece = std::min({std::uint64_t{alignment}, wordSize_, size & -size});
  const bool fitsBlockMove = suitsWords(from, size, alignment);
  const bool isVolatile = from.isVolatile || to.isVolatile;
  // --check follows pointers and padding through one copy better than through its pieces.
  const bool copiesWhole = marks && !isVolatile;
  const bool takesPieces =
      size / piece <=
          (fitsBlockMove || (unit_.backEnd().accessesMisaligned && !isVolatile) ? 1 : mostPieces) ||
      (isVolatile && !fitsBlockMove && unit_.backEnd().accessesMisaligned);
  if (takesPieces && !copiesWhole) {
    for (std::uint64_t done = 0; done < size; done += piece) {
      loadBytes(from.plus(done), piece);
      storeBytes(to.plus(done), piece);
    }
  } else if (fitsBlockMove || copiesWhole || unit_.backEnd().accessesMisaligned) {
    pushAddress(from);
    pushAddress(to);
    if (!fitsBlockMove) pushConstant(size, pointerSize_);
    if (isVolatile) code_.add(unit_.message(mes::Volatile{}));
    code_.emit(fitsBlockMove ? Opcode::Blm : Opcode::Bls, fitsBlockMove ? size : pointerSize_);
  } else {
    pushConstant(size, stackSize(unit_.sema.types.sizeType()));
    pushAddress(from);
    pushAddress(to);
    callLibrary("memcpy", unit_.sema.types.voidPointer());
  }
}

void Memory::clear(const Place& place, std::uint64_t size) {
  constexpr std::uint64_t mostWords = 8;
  if (place.base == Place::Base::Frame && size <= mostWords * wordSize_) {
    for (std::uint64_t done = 0; done < size; done += wordSize_)
      code_.emit(Opcode::Zrl, use(place.index) + static_cast<std::int64_t>(done));
    return;
  }
  pushConstant(size, stackSize(unit_.sema.types.sizeType()));
  code_.emit(Opcode::Loc, 0);
  pushAddress(place);
  // An optimiser may spell out the reserved one even under -fno-builtin, where there may be no library.
  callLibrary(unit_.sema.options.awaitsOptimiser ? "__cem_memset" : "memset", unit_.sema.types.intType());
}

}  // namespace cem::lower
