#pragma once

// Short names for the commonest steps, from which idioms are made. A fresh step reads only slots and
// constants; a chained one continues from the accumulator.

#include "targets/interpreter/handlers/control_steps.h"
#include "targets/interpreter/handlers/idiom_table.h"
#include "targets/interpreter/handlers/memory_steps.h"

namespace cem::interpreter::vocabulary {

using Addressing::Absolute, Addressing::Base, Addressing::Index, Addressing::BaseAndIndex,
    Addressing::FrameAndIndex;
using Addressing::AccumulatedBase, Addressing::AccumulatedIndex, Addressing::AccumulatedBaseAndIndex,
    Addressing::BaseAndAccumulatedIndex, Addressing::FrameAndAccumulatedIndex;
using Operator::Add, Operator::Subtract, Operator::Multiply, Operator::Divide, Operator::And, Operator::Or,
    Operator::Xor, Operator::ShiftRight;
using Place::Slot, Place::Accumulator, Place::Constant;
using Relation::Equal, Relation::Less, Relation::LessOrEqual;

constexpr Field asLeft = &Operation::left;
constexpr Field asRight = &Operation::right;
constexpr Field asStored = &Operation::result;

template <Type type, Relation relation, Place left, Place right>
using EitherWay = OneOf<Branch<type, relation, Sense::IfTrue, left, right>,
                        Branch<type, relation, Sense::IfFalse, left, right>>;

/// Steps on values of one type, which is unsigned or floating, in a machine with such pointers.
template <Type type, Width pointer>
struct TypedSteps {
  static constexpr Width width = widthOf(type);
  static constexpr Type bits = unsignedType(width);

  template <Place left, Place right, Operator... operations>
  using Computes = OneOf<Binary<type, operations, left, right>...>;
  template <Addressing... addressings>
  using Loads = OneOf<Load<bits, width, pointer, addressings>...>;
  template <Place value, Addressing... addressings>
  using Stores = OneOf<Store<width, value, pointer, addressings>...>;
  template <Place... sources>
  using Moves = OneOf<Convert<bits, bits, sources>...>;
  template <Place... values>
  using Returns = OneOf<Return<width, values>...>;
};

template <Width value, Width pointer>
struct IntegerSteps : TypedSteps<unsignedType(value), pointer> {
  using Typed = TypedSteps<unsignedType(value), pointer>;
  static constexpr Type unsignedValue = unsignedType(value);
  static constexpr Type signedValue = signedType(value);

  /// Bytes are extended to words, which have the size of pointers here.
  template <Type byte, Addressing... addressings>
  using ByteLoads =
      std::conditional_t<value == pointer, OneOf<Load<byte, value, pointer, addressings>...>, OneOf<>>;
  template <Place place, Addressing... addressings>
  using ByteStores = std::conditional_t<value == pointer,
                                        OneOf<Store<Width::Bits8, place, pointer, addressings>...>, OneOf<>>;
  template <Addressing... addressings>
  using Sums = OneOf<Address<value, addressings>...>;
  template <Place left>
  using ShiftsRight = OneOf<Binary<unsignedValue, ShiftRight, left, Constant>,
                            Binary<signedValue, ShiftRight, left, Constant>>;
  template <Place left, Place right>
  using Equalities = EitherWay<unsignedValue, Equal, left, right>;
  template <Relation relation, Place left, Place right>
  using Orders =
      Either<EitherWay<signedValue, relation, left, right>, EitherWay<unsignedValue, relation, left, right>>;
  template <Place left, Place right>
  using Tests = Either<Equalities<left, right>, Orders<Less, left, right>>;

  using ChainedComparisons = Either<Tests<Accumulator, Slot>, Orders<LessOrEqual, Accumulator, Slot>>;
  using ChainedTests = Either<Tests<Accumulator, Constant>, ChainedComparisons>;
};

}  // namespace cem::interpreter::vocabulary
