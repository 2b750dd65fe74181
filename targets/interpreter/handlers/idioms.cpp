// The runs of operations that share a handler. Each idiom is a piece of everyday C, with a handler for every
// combination of its choices, so a list grows only by what profiles of several programs have in common.
#include "targets/interpreter/handlers/vocabulary.h"

namespace cem::interpreter {
namespace vocabulary {
namespace {

/// Within expressions on integers of one width.
template <Width value, Width pointer>
struct IntegerIdioms {
  using Steps = IntegerSteps<value, pointer>;
  template <Place left, Place right, Operator... operations>
  using Computes = typename Steps::template Computes<left, right, operations...>;
  template <Addressing... addressings>
  using Loads = typename Steps::template Loads<addressings...>;
  template <Addressing... addressings>
  using Bytes = typename Steps::template ByteLoads<Type::U8, addressings...>;
  template <Addressing... addressings>
  using Stores = typename Steps::template Stores<Accumulator, addressings...>;

  using AnyLoad =
      Either<Loads<Absolute, Base, Index, BaseAndIndex, AccumulatedBase, AccumulatedIndex,
                   AccumulatedBaseAndIndex, FrameAndIndex, FrameAndAccumulatedIndex>,
             Bytes<Base, BaseAndIndex, AccumulatedBase>, typename Steps::template ByteLoads<Type::I8, Base>>;
  using Adding =
      Either<Computes<Slot, Constant, Add, And>, Computes<Slot, Slot, Add, Subtract>,
             Computes<Accumulator, Constant, Add, And>, Computes<Accumulator, Slot, Add, Subtract>>;
  using Mixing =
      Either<Computes<Slot, Slot, Multiply>, Computes<Accumulator, Slot, Multiply, Xor>,
             typename Steps::template ShiftsRight<Slot>, typename Steps::template ShiftsRight<Accumulator>,
             typename Steps::template Sums<Index, AccumulatedIndex>>;
  using Combining = Computes<Accumulator, Slot, Add, Subtract, Multiply, Or, Xor>;
  using Continuing = Either<Combining, Computes<Accumulator, Constant, Add, And>,
                            typename Steps::template ShiftsRight<Accumulator>,
                            typename Steps::template Sums<AccumulatedIndex>>;
  using Ending = Either<Stores<Absolute, Base, Index, BaseAndIndex>,
                        typename Steps::template ByteStores<Accumulator, Base>,
                        typename Steps::template Returns<Accumulator>>;

  template <typename Load>
  static constexpr Idiom onTwo =
      idiom<Fed<Load, asRight, 2>, Passed<Load>, Either<typename Steps::ChainedComparisons, Combining>>;
  template <Addressing read, Addressing written = read>
  static constexpr Idiom update = idiom<Passed<Loads<read>>, Passed<Continuing>, Stores<written>>;

  static constexpr std::array all{
      // if (p->n == 0), a[i] + b, *p = *q
      idiom<Passed<AnyLoad>, Either<typename Steps::ChainedTests, Continuing, Ending>>,
      // (a >> 8) & 255, *p = a + b
      idiom<Passed<Either<Adding, Mixing>>, Either<Continuing, Ending>>,
      // if (a + 1 < n)
      idiom<Passed<Adding>, typename Steps::ChainedTests>,
      // if ((c = *p) == 0)
      idiom<Either<Loads<Base>, Bytes<AccumulatedBase>, Computes<Accumulator, Slot, Subtract>,
                   Computes<Slot, Constant, Add>>,
            typename Steps::template Tests<Accumulator, Constant>>,
      idiom<typename Steps::template Sums<Index>, typename Steps::template Tests<Accumulator, Slot>>,
      idiom<Passed<Loads<Base, Index>>, Computes<Accumulator, Slot, Add, Subtract>,
            typename Steps::template Tests<Accumulator, Constant>>,
      // a[i] < a[j]
      onTwo<Loads<Base>>,
      onTwo<Loads<Index>>,
      onTwo<Loads<BaseAndIndex>>,
      onTwo<std::conditional_t<value == pointer, Bytes<BaseAndIndex>, Loads<Base>>>,
      // p->n += k
      update<Absolute>,
      update<Base>,
      update<Index>,
      update<AccumulatedBase, Base>,
      // s += a * b, (a >> 8) ^ b
      idiom<Passed<AnyLoad>, Passed<Computes<Accumulator, Slot, Multiply>>, Computes<Accumulator, Slot, Add>>,
      idiom<Fed<Either<Loads<AccumulatedIndex>, typename Steps::template Sums<Index, AccumulatedIndex>>,
                asRight, 2>,
            Passed<Either<typename Steps::template ShiftsRight<Slot>, typename Steps::template Sums<Index>>>,
            Computes<Accumulator, Slot, Or, Xor>>,
  };
};

/// Within expressions on floating-point numbers, which are loaded and stored as bits.
template <Type real, Width pointer>
struct RealIdioms {
  using Steps = TypedSteps<real, pointer>;
  template <Place left, Place right, Operator... operations>
  using Computes = typename Steps::template Computes<left, right, operations...>;
  template <Addressing... addressings>
  using Loads = typename Steps::template Loads<addressings...>;
  template <Addressing... addressings>
  using Stores = typename Steps::template Stores<Slot, addressings...>;

  using AnyLoad = Loads<Absolute, Base, Index, BaseAndIndex, AccumulatedBaseAndIndex>;
  using Product = Computes<Slot, Slot, Multiply>;
  using OfSlots = Computes<Slot, Slot, Add, Subtract, Multiply>;
  using WithSlot = Computes<Accumulator, Slot, Add, Subtract, Multiply>;
  using Continuing = Either<WithSlot, Computes<Slot, Accumulator, Subtract, Divide>,
                            Computes<Accumulator, Constant, Add, Multiply>>;
  using Computing = Either<OfSlots, Computes<Slot, Constant, Multiply>, Continuing>;
  using Accumulating =
      Either<Computes<Accumulator, Slot, Add, Multiply>, Computes<Slot, Accumulator, Subtract>>;

  template <Addressing addressing>
  static constexpr Idiom onTwo =
      idiom<Fed<Loads<addressing>, asLeft, 2>, Fed<Loads<addressing>, asRight>, OfSlots>;
  template <Addressing addressing>
  static constexpr Idiom update =
      idiom<Fed<Loads<addressing>, asRight>, Fed<Computes<Accumulator, Slot, Add, Multiply>, asStored>,
            Stores<addressing>>;

  static constexpr std::array all{
      // p->x * y, y + p->x
      idiom<Fed<AnyLoad, asLeft>, OfSlots>,
      idiom<Fed<AnyLoad, asRight>, Either<OfSlots, WithSlot>>,
      // a * b + c, if (a + b <= 4)
      idiom<Passed<Computing>, Continuing>,
      idiom<Passed<Accumulating>, Either<EitherWay<real, Less, Accumulator, Constant>,
                                         EitherWay<real, LessOrEqual, Accumulator, Constant>>>,
      idiom<Passed<Either<Product, Computes<Slot, Constant, Multiply>>>, Passed<Accumulating>, Accumulating>,
      idiom<Fed<AnyLoad, asLeft>, Passed<Product>, Accumulating>,
      // a * b - c * d
      idiom<Fed<Product, asRight, 2>, Passed<Product>, Computes<Accumulator, Slot, Add>>,
      idiom<Fed<Product, asLeft, 2>, Passed<Product>, Computes<Slot, Accumulator, Subtract>>,
      // p->x - q->x
      onTwo<Absolute>,
      onTwo<Base>,
      onTwo<BaseAndIndex>,
      // *p = a + b, p->x += y
      idiom<Fed<Either<OfSlots, Accumulating>, asStored>, Stores<Absolute, Base, BaseAndIndex>>,
      update<Absolute>,
      update<Base>,
      update<BaseAndIndex>,
      // p->x -= q->y * z
      idiom<Loads<Base>, Fed<Loads<Base>, asLeft>, Passed<Product>>,
      idiom<Passed<Accumulating>, Fed<Accumulating, asStored>, Stores<Base>>,
  };
};

/// Addresses, calls, and the meeting of statements, where words and pointers have one size.
template <Width word>
struct WordIdioms {
  using Steps = IntegerSteps<word, word>;
  using Longs = IntegerSteps<Width::Bits32, word>;
  template <Place left, Place right, Operator... operations>
  using Computes = typename Steps::template Computes<left, right, operations...>;
  template <Addressing... addressings>
  using Loads = typename Steps::template Loads<addressings...>;
  template <Addressing... addressings>
  using Bytes = typename Steps::template ByteLoads<Type::U8, addressings...>;
  template <Place value, Addressing... addressings>
  using Stores = typename Steps::template Stores<value, addressings...>;
  template <Place value, Addressing... addressings>
  using ByteStores = typename Steps::template ByteStores<value, addressings...>;
  template <Addressing... addressings>
  using Sums = typename Steps::template Sums<addressings...>;
  template <Place left, Place right>
  using Tests = typename Steps::template Tests<left, right>;

  using Increment = Computes<Slot, Constant, Add>;
  using Move = typename Steps::template Moves<Slot, Constant>;
  using Switch = OneOf<PredictedCase<word, Accumulator>>;
  using Locating = Either<Increment, Loads<Absolute, Base, Index, AccumulatedBase>,
                          Sums<Index, AccumulatedIndex, BaseAndIndex>, Computes<Slot, Constant, And>,
                          Computes<Accumulator, Constant, Add, And>>;
  using LoadThere = Either<Loads<AccumulatedBase, AccumulatedIndex, AccumulatedBaseAndIndex,
                                 BaseAndAccumulatedIndex, FrameAndAccumulatedIndex>,
                           Bytes<AccumulatedBase, AccumulatedBaseAndIndex>,
                           typename Longs::template Loads<AccumulatedBase, AccumulatedIndex,
                                                          AccumulatedBaseAndIndex, FrameAndAccumulatedIndex>>;
  using StoreThere =
      Either<Stores<Slot, AccumulatedBase, AccumulatedIndex, FrameAndAccumulatedIndex>,
             ByteStores<Slot, AccumulatedBase>,
             typename Longs::template Stores<Slot, AccumulatedIndex, FrameAndAccumulatedIndex>>;
  using AnyStore = Either<Stores<Accumulator, Absolute, Base, Index, BaseAndIndex, FrameAndIndex>,
                          Stores<Slot, Base, Index>, Stores<Constant, Base>, ByteStores<Accumulator, Base>,
                          ByteStores<Constant, Base>, typename Longs::template Stores<Accumulator, Base>>;
  using Finishing = Either<Move, Increment, AnyStore, Computes<Accumulator, Slot, Add>>;
  using FreshTest = Either<Tests<Slot, Constant>, Tests<Slot, Slot>>;
  using LoopTest = Either<OneOf<Branch<signedType(word), Less, Sense::IfTrue, Slot, Constant>,
                                Branch<signedType(word), Less, Sense::IfTrue, Slot, Slot>,
                                Branch<signedType(word), Less, Sense::IfFalse, Slot, Constant>,
                                Branch<unsignedType(word), Less, Sense::IfTrue, Slot, Constant>,
                                Branch<unsignedType(word), Less, Sense::IfTrue, Slot, Slot>>>;
  using Leaving = Either<OneOf<Jump, Return<Width::Bits64, Accumulator>>,
                         typename Steps::template Returns<Slot, Constant>,
                         typename Longs::template Returns<Slot, Constant>>;
  using Argument = Either<Move, Increment>;
  using AnyArgument = Either<Argument, Loads<Base>, Sums<Index>, Computes<Slot, Slot, Subtract>>;
  using WideMove = OneOf<Convert<Type::U32, Type::U32, Slot>, Convert<Type::U64, Type::U64, Slot>>;
  using AnyCall = OneOf<Call, IndirectCall<word>>;

  static constexpr std::array all{
      // p->next->value, m[i][j]
      idiom<Passed<Locating>, LoadThere>,
      idiom<Passed<Sums<Index, BaseAndIndex>>,
            Either<Loads<AccumulatedBaseAndIndex>, typename Longs::template Loads<AccumulatedBaseAndIndex>>,
            Sums<Index, BaseAndIndex>>,
      idiom<Passed<Loads<Base>>, Passed<Loads<AccumulatedBase>>,
            Either<typename Steps::ChainedTests, Loads<AccumulatedBase>, Stores<Accumulator, Base>>>,
      idiom<Either<Sums<Addressing::Frame>, Computes<Accumulator, Constant, Add>>,
            Either<OneOf<Jump>, Loads<AccumulatedBase>>>,
      // *p++, stack[top++] = x
      idiom<Either<Increment, Loads<Base>, Sums<AccumulatedIndex>>, Either<LoadThere, StoreThere>>,
      idiom<Increment, StoreThere, Either<OneOf<Jump>, Increment>>,
      idiom<Increment, Fed<Bytes<AccumulatedBase>, asStored, 2>, Increment,
            ByteStores<Slot, AccumulatedBase>>,
      // switch (*p++)
      idiom<Passed<Either<Loads<Base, AccumulatedBase, AccumulatedIndex>, Bytes<Base, AccumulatedBase>,
                          Computes<Accumulator, Constant, And>>>,
            Switch>,
      idiom<Either<Increment, Sums<Index>>, Passed<Either<Loads<AccumulatedBase>, Bytes<AccumulatedBase>>>,
            Switch>,
      idiom<Increment, Sums<AccumulatedIndex>, Passed<Either<Loads<AccumulatedBase>, Bytes<AccumulatedBase>>>,
            Switch>,
      // a + (long)*p
      idiom<Passed<Either<Loads<Base, Index>, Bytes<Base, BaseAndIndex>>>,
            OneOf<Convert<Type::I16, Type::U32, Accumulator>>>,
      // x = a == b
      idiom<OneOf<Test<unsignedType(word), Equal, Slot>, Test<unsignedType(word), Equal, Constant>,
                  Test<signedType(word), Less, Slot>, Test<Type::U32, Equal, Slot>>,
            typename Steps::template Moves<Accumulator>>,
      // The end of a loop.
      idiom<Shared<Either<Increment, Computes<Slot, Slot, Add>>, asLeft>, FreshTest>,
      idiom<Finishing, Shared<Either<Increment, Computes<Slot, Slot, Add>>, asLeft>, LoopTest>,
      // f(a, b + 1)
      idiom<AnyArgument, AnyCall>,
      idiom<AnyArgument, AnyArgument, OneOf<Call>>,
      idiom<Argument, Argument, Argument, AnyCall>,
      idiom<WideMove, Either<WideMove, Argument, OneOf<Call>>>,
      idiom<Argument, WideMove>,
      // if (n == 0) return 1;
      idiom<FreshTest, Either<Leaving, Move, Increment, Loads<Base>, Tests<Slot, Constant>>>,
      idiom<typename Steps::template Equalities<Accumulator, Constant>,
            Either<Leaving, Move, Increment, Loads<Base>, Tests<Slot, Constant>>>,
      // One statement ends and another starts.
      idiom<Either<Finishing, Loads<Base>>, Either<Leaving, Argument, Loads<Absolute, Base, Index>,
                                                   Sums<Index, FrameAndIndex, FrameAndAccumulatedIndex>,
                                                   typename Steps::template Equalities<Slot, Constant>>>,
  };
};

constexpr std::array<std::span<const Idiom>, 9> families{
    WordIdioms<Width::Bits16>::all,
    WordIdioms<Width::Bits32>::all,
    IntegerIdioms<Width::Bits16, Width::Bits16>::all,
    IntegerIdioms<Width::Bits32, Width::Bits16>::all,
    IntegerIdioms<Width::Bits32, Width::Bits32>::all,
    RealIdioms<Type::F32, Width::Bits16>::all,
    RealIdioms<Type::F32, Width::Bits32>::all,
    RealIdioms<Type::F64, Width::Bits16>::all,
    RealIdioms<Type::F64, Width::Bits32>::all,
};

}  // namespace
}  // namespace vocabulary

std::span<const std::span<const Idiom>> idiomFamilies() { return vocabulary::families; }

}  // namespace cem::interpreter
