// The commonest pairs of operations in checked code, for models whose words and pointers have one size.
#include "targets/interpreter/handlers/control_steps.h"
#include "targets/interpreter/handlers/fusion_table.h"
#include "targets/interpreter/tracking/tracking_steps.h"

namespace cem::interpreter {
namespace {

template <Width word>
struct CheckFusions {
  static constexpr Type unsignedWord = unsignedType(word);
  static constexpr Type signedWord = signedType(word);

  template <Operator operation, Place left, Place right>
  using SignedWord = Overflowing<signedWord, operation, left, right>;
  template <Reach reach, Type stored = unsignedWord>
  using WordLoad = GuardedLoad<word, reach, stored, word, Access::Read>;
  template <Reach reach, Width stored = word, Place value = Place::Slot>
  using WordStore = GuardedStore<word, reach, stored, value, Access::Write>;
  template <Relation relation, Sense sense, Place left, Place right>
  using WordBranch =
      Branch<relation == Relation::Equal ? unsignedWord : signedWord, relation, sense, left, right>;
  using PointerLoad = GuardedLoad<word, Reach::Tagged, unsignedWord, word, Access::ReadPointer>;
  using Increment = SignedWord<Operator::Add, Place::Slot, Place::Constant>;
  using Decrement = SignedWord<Operator::Subtract, Place::Slot, Place::Constant>;
  using SlotSum = SignedWord<Operator::Add, Place::Slot, Place::Slot>;
  using RunningSum = SignedWord<Operator::Add, Place::Accumulator, Place::Slot>;
  using SlotMove = Convert<unsignedWord, unsignedWord, Place::Slot>;

  using IndexFusions = Fusions<
      StepList<IndexCheck<word>>,
      StepList<WordLoad<Reach::StaticIndexed>, WordLoad<Reach::StaticSummed>, WordLoad<Reach::LocalIndexed>,
               WordLoad<Reach::StaticIndexed, Type::U8>, WordLoad<Reach::StaticIndexed, Type::I8>,
               WordStore<Reach::StaticIndexed>, WordStore<Reach::StaticSummed>,
               WordStore<Reach::LocalIndexed>, WordStore<Reach::StaticIndexed, Width::Bits8>,
               WordStore<Reach::StaticIndexed, Width::Bits8, Place::Constant>>>;

  using GeneralFusions =
      Fusions<StepList<Increment, Decrement, SlotSum, RunningSum,
                       SignedWord<Operator::Subtract, Place::Slot, Place::Slot>, SlotMove,
                       WordLoad<Reach::Tagged>, WordLoad<Reach::Tagged, Type::U8>, PointerLoad>,
              StepList<Increment, Decrement, RunningSum, SlotMove, IndexCheck<word>, Jump, Call,
                       Return<word, Place::Accumulator>,
                       WordBranch<Relation::Less, Sense::IfTrue, Place::Accumulator, Place::Constant>,
                       WordBranch<Relation::Less, Sense::IfTrue, Place::Accumulator, Place::Slot>,
                       WordBranch<Relation::Equal, Sense::IfTrue, Place::Accumulator, Place::Constant>,
                       WordBranch<Relation::Equal, Sense::IfFalse, Place::Accumulator, Place::Constant>,
                       PredictedCase<word, Place::Accumulator>>>;

  template <Operator operation, Place left, Place right>
  using Real = Binary<Type::F64, operation, left, right>;
  using RealLoad = GuardedLoad<word, Reach::Tagged, Type::U64, Width::Bits64, Access::Read>;
  using RealSteps = StepList<RealLoad, Real<Operator::Add, Place::Slot, Place::Slot>,
                             Real<Operator::Subtract, Place::Slot, Place::Slot>,
                             Real<Operator::Add, Place::Accumulator, Place::Slot>,
                             Real<Operator::Subtract, Place::Slot, Place::Accumulator>,
                             Real<Operator::Multiply, Place::Slot, Place::Slot>,
                             Real<Operator::Multiply, Place::Accumulator, Place::Slot>,
                             WordStore<Reach::Tagged, Width::Bits64>>;
  using RealAccesses = StepList<RealLoad, WordStore<Reach::Tagged, Width::Bits64>>;

  static Handler find(Handler first, Handler second) {
    for (const auto search :
         {IndexFusions::find, GeneralFusions::find, Fusions<RealAccesses, RealSteps>::find,
          Fusions<RealSteps, RealAccesses>::find}) {
      if (const Handler fused = search(first, second)) return fused;
    }
    return nullptr;
  }
};

}  // namespace

Handler fusedCheckHandler(Handler first, Handler second) {
  const Handler fused = CheckFusions<Width::Bits32>::find(first, second);
  return fused != nullptr ? fused : CheckFusions<Width::Bits16>::find(first, second);
}

}  // namespace cem::interpreter
