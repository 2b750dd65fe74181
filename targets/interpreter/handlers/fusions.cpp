// Handlers that take the steps of two neighbouring operations, and so save the jump between them. Each costs
// compile time, so they cover only the commonest operations of the default model.
#include "targets/interpreter/handlers/control_steps.h"
#include "targets/interpreter/handlers/fusion_table.h"
#include "targets/interpreter/handlers/memory_steps.h"

namespace cem::interpreter {
namespace {

using Addressing::Absolute, Addressing::Base, Addressing::Index, Addressing::BaseAndIndex;
using Addressing::AccumulatedBase, Addressing::AccumulatedIndex;
using Operator::Add, Operator::Subtract, Operator::Multiply, Operator::And, Operator::Xor,
    Operator::ShiftRight;
using Place::Slot, Place::Accumulator, Place::Constant;
using Relation::Equal, Relation::Less, Sense::IfTrue, Sense::IfFalse;

template <Place source>
using Move = Convert<Type::U32, Type::U32, source>;
template <Operator operation, Place left, Place right>
using Word = Binary<Type::U32, operation, left, right>;
template <Operator operation, Place left, Place right>
using Real = Binary<Type::F64, operation, left, right>;
template <Type stored, Addressing addressing>
using LoadWord = Load<stored, Width::Bits32, Width::Bits32, addressing>;
template <Place value, Addressing addressing>
using StoreWord = Store<Width::Bits32, value, Width::Bits32, addressing>;
template <Relation relation, Sense sense, Place left, Place right>
using BranchOnWords = Branch<relation == Equal ? Type::U32 : Type::I32, relation, sense, left, right>;
using LoadReal = Load<Type::U64, Width::Bits64, Width::Bits32, Base>;

using IntegerFusions = Fusions<
    StepList<Move<Slot>, Move<Constant>, Word<Add, Slot, Constant>, Word<Add, Accumulator, Constant>,
             Word<Add, Slot, Slot>, Word<Add, Accumulator, Slot>, Word<And, Slot, Constant>,
             Word<And, Accumulator, Constant>, Word<Xor, Accumulator, Slot>, Word<ShiftRight, Slot, Constant>,
             Address<Width::Bits32, Index>, LoadWord<Type::U32, Absolute>, LoadWord<Type::U32, Base>,
             LoadWord<Type::U32, AccumulatedBase>, LoadWord<Type::U32, Index>,
             LoadWord<Type::U32, BaseAndIndex>, LoadWord<Type::U8, Base>, LoadWord<Type::U8, AccumulatedBase>,
             LoadWord<Type::I8, Base>, StoreWord<Slot, Base>, StoreWord<Accumulator, Base>,
             BranchOnWords<Equal, IfTrue, Slot, Constant>,
             BranchOnWords<Equal, IfTrue, Accumulator, Constant>>,
    StepList<Move<Slot>, Move<Constant>, Word<Add, Slot, Constant>, Word<Add, Accumulator, Constant>,
             Word<Add, Accumulator, Slot>, Word<And, Accumulator, Constant>, LoadWord<Type::U32, Base>,
             LoadWord<Type::U32, AccumulatedBase>, LoadWord<Type::U32, AccumulatedIndex>,
             LoadWord<Type::U8, AccumulatedBase>, StoreWord<Accumulator, Base>,
             BranchOnWords<Equal, IfTrue, Accumulator, Constant>,
             BranchOnWords<Equal, IfFalse, Accumulator, Constant>,
             BranchOnWords<Equal, IfFalse, Slot, Constant>, BranchOnWords<Less, IfTrue, Slot, Slot>,
             BranchOnWords<Less, IfTrue, Slot, Constant>, Jump, Call, Return<Width::Bits32, Accumulator>>>;

using RealSteps =
    StepList<LoadReal, Real<Add, Slot, Slot>, Real<Add, Accumulator, Slot>, Real<Subtract, Slot, Slot>,
             Real<Subtract, Slot, Accumulator>, Real<Multiply, Slot, Slot>, Real<Multiply, Accumulator, Slot>,
             Store<Width::Bits64, Slot, Width::Bits32, Base>>;

}  // namespace

Handler fusedHandler(Handler first, Handler second) {
  const Handler fused = IntegerFusions::find(first, second);
  return fused != nullptr ? fused : Fusions<RealSteps, RealSteps>::find(first, second);
}

}  // namespace cem::interpreter
