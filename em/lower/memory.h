#pragma once

#include "em/lower/check_marks.h"
#include "em/lower/code.h"
#include "em/lower/data_emitter.h"
#include "em/lower/frame.h"
#include "em/lower/signature.h"

namespace cem::lower {

/// Where an object is.
struct Place {
  enum class Base : std::uint8_t {
    Frame,    ///< In the slot `index`.
    Global,   ///< At the data label `index`.
    Pointer,  ///< Where the slot `index` points.
    Stack,    ///< Where the top of the stack points. Such a place can be used only once.
  };

  static Place inSlot(SlotId slot) { return {Base::Frame, false, false, slot, 0}; }
  static Place atLabel(SymbolId label) { return {Base::Global, false, false, label, 0}; }
  static Place onStack() { return {Base::Stack, false, false, 0, 0}; }

  [[nodiscard]] Place plus(std::uint64_t bytes) const {
    return {base, isVolatile, isUnaligned, index, offset + static_cast<std::int64_t>(bytes)};
  }

  Base base;
  bool isVolatile;
  bool isUnaligned;
  std::uint32_t index;
  std::int64_t offset;
};

/// Emits the instructions that move values between memory and the stack.
class Memory {
 public:
  Memory(Unit& unit, Names& names, DataEmitter& data, Code& code, Frame& frame)
      : marks(unit.options.checks ? std::make_unique<CheckMarks>(unit, code, frame) : nullptr),
        unit_(unit),
        names_(names),
        data_(data),
        code_(code),
        frame_(frame),
        wordSize_(unit.model.wordSize()),
        pointerSize_(stackSize(unit.model.pointer.size)) {}

  [[nodiscard]] std::uint64_t stackSize(std::uint64_t size) const {
    return (size + wordSize_ - 1) & ~(wordSize_ - 1);
  }
  [[nodiscard]] std::uint64_t stackSize(const Type* type) const { return stackSize(type->size); }
  [[nodiscard]] bool isRegister(const Place& place) {
    return place.base == Place::Base::Frame && frame_[place.index].isRegister;
  }

  void pushConstant(Wide value, std::uint64_t size);
  void pushAddress(const Place& place);
  void addToPointer(std::int64_t bytes);
  /// The same place in a form that can be used again and again.
  Place stable(Place place);

  /// A value of a simple type. One that is narrower than the word is extended on the stack.
  void load(const Place& place, const Type* type);
  void store(const Place& place, const Type* type);
  /// Bytes whose number suits `loi` and `sti`. Those fewer than a word are extended with zeros.
  void loadBytes(const Place& place, std::uint64_t size);
  void storeBytes(const Place& place, std::uint64_t size);

  /// The short way for the commonest operand, a register of one word or two. False for any other slot.
  bool loadRegister(SlotId slot) {
    if (!frame_[slot].isRegister || frame_[slot].size > 2 * wordSize_) return false;
    const Opcode opcode = frame_[slot].size == wordSize_ ? Opcode::Lol : Opcode::Ldl;
    code_.emit(opcode, use(slot));
    return true;
  }

  /// Adds 1 or -1 to a word in a register.
  void step(const Place& place, int direction) {
    code_.emit(direction > 0 ? Opcode::Inl : Opcode::Del, use(place.index));
  }

  void convert(Opcode conversion, std::uint64_t from, std::uint64_t to);
  /// Changes the size of the integer on the stack. Both sizes are whole words.
  void resize(std::uint64_t from, std::uint64_t to, bool isSigned);
  /// Extends the low bytes of the word on the stack.
  void extend(std::uint64_t size, bool isSigned);

  void loadBitField(Place place, const Member& field);
  /// The place must be stable.
  void storeBitField(const Place& place, const Member& field);

  /// Pushes the image of a record, padded to words.
  void pushBlock(const Place& place, const Type* type);
  /// Both places must be stable.
  void copy(const Place& from, const Place& to, std::uint64_t size, std::uint32_t alignment);
  /// Sets a whole object to zero.
  void clear(const Place& place, std::uint64_t size);

  /// How much a use of a register counts, which is more in a loop.
  std::uint32_t useWeight = 1;
  /// Null unless the code is for --check.
  std::unique_ptr<CheckMarks> marks;

 private:
  struct Opcodes;

  std::int64_t use(SlotId slot) {
    if (marks) [[unlikely]]
      marks->use(slot);
    frame_[slot].uses += useWeight;
    return frame_[slot].offset;
  }
  [[nodiscard]] bool isInsideSlot(const Place& place) {
    return static_cast<std::uint64_t>(place.offset) < frame_[place.index].size;
  }
  [[nodiscard]] bool suitsWords(const Place& place, std::uint64_t size, std::uint32_t alignment) const;

  void transfer(const Place& place, std::uint64_t size, const Opcodes& opcodes);
  bool transferDirectly(const Place& place, bool isDouble, const Opcodes& opcodes);
  void callLibrary(std::string_view name, const Type* secondParameter);
  void shift(Opcode opcode, unsigned count, std::uint64_t size);
  void keepBits(Wide mask, std::uint64_t size);
  void mergeIntoUnit(const Place& place, std::uint64_t unitSize, Wide mask);

  Unit& unit_;
  Names& names_;
  DataEmitter& data_;
  Code& code_;
  Frame& frame_;
  std::uint64_t wordSize_;
  std::uint64_t pointerSize_;  ///< On the stack.
};

}  // namespace cem::lower
