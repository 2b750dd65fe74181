// The `__cem_vector_` procedures, which mean the same on every processor. Most have one meaning for signed
// lanes, one for unsigned lanes and one for floating lanes.

#include <array>

#include "targets/llvm/processor/processor_call.h"
#include "utils/support/error.h"

namespace cem::native {
namespace {

using llvm::CmpInst;
using llvm::Instruction;
namespace intrinsic = llvm::Intrinsic;

/// An opcode, a predicate or an intrinsic for each kind of lane; 0 where there is none.
struct LaneMeanings {
  unsigned whenSigned = 0;
  unsigned whenUnsigned = 0;
  unsigned whenFloating = 0;
};

Value* sameTyped(const ProcessorCall& call) {
  call.require(call.at(0)->getType() == call.at(1)->getType());
  return call.at(1);
}

Value* laneArithmetic(const ProcessorCall& call, unsigned opcode) {
  return call.builder.CreateBinOp(static_cast<Instruction::BinaryOps>(opcode), call.at(0), sameTyped(call));
}

Value* laneComparison(const ProcessorCall& call, unsigned predicate) {
  Value* truth =
      call.builder.CreateCmp(static_cast<CmpInst::Predicate>(predicate), call.vector(0), sameTyped(call));
  return call.builder.CreateSExt(
      truth, llvm::VectorType::getInteger(llvm::cast<llvm::VectorType>(call.at(0)->getType())));
}

Value* lanePairs(const ProcessorCall& call, unsigned id) {
  return call.builder.CreateBinaryIntrinsic(id, call.at(0), sameTyped(call));
}

Value* laneReduction(const ProcessorCall& call, unsigned id) {
  return call.builder.CreateUnaryIntrinsic(id, call.vector(0));
}

bool hasFloatingLanes(const Value* value) { return value->getType()->isFPOrFPVectorTy(); }

Value* negateLanes(const ProcessorCall& call, unsigned /*meaning*/) {
  return hasFloatingLanes(call.at(0)) ? call.builder.CreateFNeg(call.at(0))
                                      : call.builder.CreateNeg(call.vector(0));
}

Value* laneMagnitudes(const ProcessorCall& call, unsigned /*meaning*/) {
  if (hasFloatingLanes(call.at(0))) return call.builder.CreateUnaryIntrinsic(intrinsic::fabs, call.at(0));
  return call.isSigned(0)
             ? call.builder.CreateBinaryIntrinsic(intrinsic::abs, call.at(0), call.builder.getFalse())
             : call.at(0);
}

Value* convertLanes(const ProcessorCall& call, unsigned /*meaning*/) {
  const ValueType& result = call.signature.result;
  call.require(result.isVector() && result.leaves[0].lanes == laneCount(call.vector(0)));
  const auto opcode = llvm::CastInst::getCastOpcode(call.at(0), call.isSigned(0), call.resultType,
                                                    result.leaves[0].kind == ValueKind::Signed);
  return call.builder.CreateCast(opcode, call.at(0), call.resultType);
}

Value* shuffleLanes(const ProcessorCall& call, unsigned /*meaning*/) {
  llvm::SmallVector<int> picks;
  for (std::size_t index = 2; index < call.arguments.size(); ++index)
    picks.push_back(static_cast<std::int32_t>(call.constant(index)));
  call.require(!picks.empty() &&
               llvm::ShuffleVectorInst::isValidOperands(call.vector(0), call.vector(1), picks));
  Value* picked = call.builder.CreateShuffleVector(call.at(0), call.at(1), picks);
  // A lane of no particular value must not spoil what is computed from it.
  return llvm::is_contained(picks, -1) ? call.builder.CreateFreeze(picked) : picked;
}

Value* accessPastCaches(const ProcessorCall& call, unsigned /*meaning*/) {
  call.require(llvm::isPowerOf2_64(call.constant(1)));
  const llvm::Align alignment(call.constant(1));
  if (call.arguments.size() > 2)
    return markNontemporal(call.builder.CreateAlignedStore(call.at(2), call.pointer(0), alignment));
  call.require(!call.resultType->isVoidTy());
  return markNontemporal(call.builder.CreateAlignedLoad(call.resultType, call.pointer(0), alignment));
}

Value* prefetchData(const ProcessorCall& call, unsigned /*meaning*/) {
  Builder& builder = call.builder;
  return builder.CreateIntrinsic(
      intrinsic::prefetch, {builder.getPtrTy()},
      {call.pointer(0), builder.getInt32(call.constant(1)), builder.getInt32(call.constant(2)),
       /*data, not code*/ builder.getInt32(1)});
}

struct VectorProcedure {
  std::string_view name;
  Value* (*translate)(const ProcessorCall&, unsigned meaning);
  LaneMeanings meanings{1, 1, 1};
};

constexpr LaneMeanings onIntegers(unsigned meaning) { return {meaning, meaning, 0}; }

constexpr auto vectorProcedures = std::to_array<VectorProcedure>({
    {"add", laneArithmetic, {Instruction::Add, Instruction::Add, Instruction::FAdd}},
    {"sub", laneArithmetic, {Instruction::Sub, Instruction::Sub, Instruction::FSub}},
    {"mul", laneArithmetic, {Instruction::Mul, Instruction::Mul, Instruction::FMul}},
    {"div", laneArithmetic, {Instruction::SDiv, Instruction::UDiv, Instruction::FDiv}},
    {"rem", laneArithmetic, {Instruction::SRem, Instruction::URem}},
    {"shl", laneArithmetic, onIntegers(Instruction::Shl)},
    {"shr", laneArithmetic, {Instruction::AShr, Instruction::LShr}},
    {"and", laneArithmetic, onIntegers(Instruction::And)},
    {"or", laneArithmetic, onIntegers(Instruction::Or)},
    {"xor", laneArithmetic, onIntegers(Instruction::Xor)},
    {"lt", laneComparison, {CmpInst::ICMP_SLT, CmpInst::ICMP_ULT, CmpInst::FCMP_OLT}},
    {"le", laneComparison, {CmpInst::ICMP_SLE, CmpInst::ICMP_ULE, CmpInst::FCMP_OLE}},
    {"gt", laneComparison, {CmpInst::ICMP_SGT, CmpInst::ICMP_UGT, CmpInst::FCMP_OGT}},
    {"ge", laneComparison, {CmpInst::ICMP_SGE, CmpInst::ICMP_UGE, CmpInst::FCMP_OGE}},
    {"eq", laneComparison, {CmpInst::ICMP_EQ, CmpInst::ICMP_EQ, CmpInst::FCMP_OEQ}},
    {"ne", laneComparison, {CmpInst::ICMP_NE, CmpInst::ICMP_NE, CmpInst::FCMP_UNE}},
    {"neg", negateLanes},
    {"convert", convertLanes},
    {"shuffle", shuffleLanes},
    {"elementwise_abs", laneMagnitudes},
    {"elementwise_max", lanePairs, {intrinsic::smax, intrinsic::umax, intrinsic::maxnum}},
    {"elementwise_min", lanePairs, {intrinsic::smin, intrinsic::umin, intrinsic::minnum}},
    {"elementwise_add_sat", lanePairs, {intrinsic::sadd_sat, intrinsic::uadd_sat}},
    {"elementwise_sub_sat", lanePairs, {intrinsic::ssub_sat, intrinsic::usub_sat}},
    {"reduce_add", laneReduction, onIntegers(intrinsic::vector_reduce_add)},
    {"reduce_mul", laneReduction, onIntegers(intrinsic::vector_reduce_mul)},
    {"reduce_and", laneReduction, onIntegers(intrinsic::vector_reduce_and)},
    {"reduce_or", laneReduction, onIntegers(intrinsic::vector_reduce_or)},
    {"reduce_xor", laneReduction, onIntegers(intrinsic::vector_reduce_xor)},
    {"reduce_max",
     laneReduction,
     {intrinsic::vector_reduce_smax, intrinsic::vector_reduce_umax, intrinsic::vector_reduce_fmax}},
    {"reduce_min",
     laneReduction,
     {intrinsic::vector_reduce_smin, intrinsic::vector_reduce_umin, intrinsic::vector_reduce_fmin}},
    {"nontemporal_load", accessPastCaches},
    {"nontemporal_store", accessPastCaches},
    {"prefetch", prefetchData},
});

}  // namespace

Value* markNontemporal(llvm::Instruction* access) {
  llvm::LLVMContext& context = access->getContext();
  llvm::Constant* one = llvm::ConstantInt::get(Type::getInt32Ty(context), 1);
  access->setMetadata(llvm::LLVMContext::MD_nontemporal,
                      llvm::MDNode::get(context, llvm::ConstantAsMetadata::get(one)));
  return access;
}

Value* translateVector(const ProcessorCall& call) {
  const auto* row = std::ranges::find(vectorProcedures, call.name, &VectorProcedure::name);
  if (row == vectorProcedures.end())
    throw Error(fmt::format("there is no builtin procedure $__cem_vector_{}", call.name));
  unsigned meaning = call.isSigned(0) ? row->meanings.whenSigned : row->meanings.whenUnsigned;
  if (hasFloatingLanes(call.at(0))) meaning = row->meanings.whenFloating;
  call.require(meaning != 0);
  return row->translate(call, meaning);
}

}  // namespace cem::native
