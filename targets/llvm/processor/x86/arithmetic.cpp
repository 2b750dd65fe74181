// The builtins that compute.

#include <array>

#include "targets/llvm/processor/x86/families.h"

namespace cem::native::x86 {
namespace {

using llvm::CmpInst;
namespace intrinsic = llvm::Intrinsic;

bool hasDoubles(const Value* vector) { return vector->getType()->getScalarType()->isDoubleTy(); }
char precisionLetter(const Value* vector) { return hasDoubles(vector) ? 'd' : 's'; }

/// By the instruction's number for the condition. A further 16 only changes which NaNs raise an exception.
constexpr std::array floatConditions{
    CmpInst::FCMP_OEQ, CmpInst::FCMP_OLT, CmpInst::FCMP_OLE, CmpInst::FCMP_UNO,
    CmpInst::FCMP_UNE, CmpInst::FCMP_UGE, CmpInst::FCMP_UGT, CmpInst::FCMP_ORD,
    CmpInst::FCMP_UEQ, CmpInst::FCMP_ULT, CmpInst::FCMP_ULE, CmpInst::FCMP_FALSE,
    CmpInst::FCMP_ONE, CmpInst::FCMP_OGE, CmpInst::FCMP_OGT, CmpInst::FCMP_TRUE};

/// Such as `cmpltps`, `cmpunordsd`, `cmpps256` and `cmppd512_mask`.
Value* compareFloats(const ProcessorCall& call) {
  constexpr auto names =
      std::to_array<std::string_view>({"eq", "lt", "le", "unord", "neq", "nlt", "nle", "ord"});
  Builder& builder = call.builder;
  const std::string_view rest = call.name.substr(3);
  const auto* named = llvm::find_if(names, [&](std::string_view name) { return rest.starts_with(name); });
  const std::int64_t condition = named != names.end() ? named - names.begin() : call.constant(2);
  Value* left = call.vector(0);
  if (rest.ends_with("ss") || rest.ends_with("sd")) {
    return callIntrinsic(call, hasDoubles(left) ? "sse2.cmp.sd" : "sse.cmp.ss",
                         {left, call.vector(1), builder.getInt8(condition)});
  }
  Value* truths =
      builder.CreateFCmp(floatConditions[condition & (floatConditions.size() - 1)], left, call.vector(1));
  if (rest.ends_with("_mask"))
    return lanesAsMask(builder, builder.CreateAnd(truths, maskAsLanes(builder, call.at(3), laneCount(left))));
  return builder.CreateSExt(truths,
                            llvm::VectorType::getInteger(llvm::cast<llvm::VectorType>(left->getType())));
}

/// Applies an intrinsic to the first lanes, and keeps the other lanes of the first argument.
template <intrinsic::ID Operation>
Value* onFirstLane(const ProcessorCall& call) {
  Builder& builder = call.builder;
  llvm::SmallVector<Value*> lanes;
  for (std::size_t index = 0; index < call.arguments.size(); ++index)
    lanes.push_back(builder.CreateExtractElement(call.vector(index), std::uint64_t{0}));
  return builder.CreateInsertElement(
      call.vector(0), builder.CreateIntrinsic(Operation, {lanes[0]->getType()}, lanes), std::uint64_t{0});
}

bool hasOwnRounding(const ProcessorCall& call, std::size_t index) {
  return index < call.arguments.size() && call.constant(index) != currentRounding;
}

Value* squareRoots(const ProcessorCall& call) {
  if (hasOwnRounding(call, 1))
    return callIntrinsic(call, fmt::format("avx512.sqrt.p{}.512", precisionLetter(call.at(0))),
                         call.arguments);
  return call.builder.CreateUnaryIntrinsic(intrinsic::sqrt, call.vector(0));
}

/// `_mask` keeps lanes of the first operand, `_mask3` of the third, and `_maskz` clears them.
Value* fusedMultiplyAdd(const ProcessorCall& call) {
  Builder& builder = call.builder;
  Value* first = call.vector(0);
  Value* addend = call.name.starts_with("vfmsub") ? builder.CreateFNeg(call.vector(2)) : call.vector(2);
  const bool alternates =
      call.name.find("addsub") != std::string_view::npos || call.name.starts_with("vfmsubadd");
  Value* sum =
      alternates || hasOwnRounding(call, 4)
          ? callIntrinsic(
                call, fmt::format("avx512.vfmadd{}.p{}.512", alternates ? "sub" : "", precisionLetter(first)),
                {first, call.at(1), addend, call.at(4)})
          : builder.CreateIntrinsic(intrinsic::fma, {first->getType()}, {first, call.at(1), addend});
  if (call.arguments.size() == 3) return sum;
  if (call.name.ends_with('z')) return underMask(builder, call.at(3), sum, zerosLike(first));
  return underMask(builder, call.at(3), sum, call.name.ends_with('3') ? call.at(2) : first);
}

/// Multiplies the low halves of lanes of 64 bits.
Value* multiplyEvenLanes(const ProcessorCall& call) {
  constexpr unsigned halfBits = 32;
  Builder& builder = call.builder;
  const auto lowHalf = [&](Value* vector) {
    Value* wide =
        builder.CreateBitCast(vector, llvm::FixedVectorType::get(builder.getInt64Ty(), bitsOf(vector) / 64));
    return call.name.starts_with("pmuludq") ? builder.CreateAnd(wide, UINT32_MAX)
                                            : builder.CreateAShr(builder.CreateShl(wide, halfBits), halfBits);
  };
  return builder.CreateMul(lowHalf(call.vector(0)), lowHalf(call.vector(1)));
}

Value* lowLanes(Builder& builder, Value* vector, unsigned count) {
  llvm::SmallVector<int> picks;
  for (unsigned lane = 0; lane < count; ++lane) picks.push_back(static_cast<int>(lane));
  return builder.CreateShuffleVector(vector, picks);
}

Value* widenHalfFloats(const ProcessorCall& call) {
  Builder& builder = call.builder;
  const auto count = static_cast<unsigned>(call.resultType->getPrimitiveSizeInBits() / 32);
  Value* halves = builder.CreateBitCast(lowLanes(builder, call.vector(0), count),
                                        llvm::FixedVectorType::get(builder.getHalfTy(), count));
  Value* floats = builder.CreateFPExt(halves, call.resultType);
  return call.arguments.size() > 1 ? underMask(builder, call.at(2), floats, call.vector(1)) : floats;
}

Value* integersToFloats(const ProcessorCall& call) {
  Builder& builder = call.builder;
  const bool isSigned = !call.name.starts_with("cvtu");
  const std::string name = fmt::format("llvm.x86.avx512.{}itofp.round", isSigned ? 's' : 'u');
  Value* floats = nullptr;
  if (hasOwnRounding(call, 3)) {
    floats = builder.CreateIntrinsic(llvm::Function::lookupIntrinsicID(name),
                                     {call.resultType, call.at(0)->getType()}, {call.at(0), call.at(3)});
  } else {
    floats = builder.CreateCast(isSigned ? llvm::Instruction::SIToFP : llvm::Instruction::UIToFP,
                                call.vector(0), call.resultType);
  }
  return underMask(builder, call.at(2), floats, call.vector(1));
}

Value* narrowLanes(const ProcessorCall& call) {
  return underMask(call.builder, call.at(2), call.builder.CreateTrunc(call.vector(0), call.resultType),
                   call.vector(1));
}

/// Shifts the lanes of `high` and `low` as one, by a vector of counts or by one count.
Value* funnelShift(Builder& builder, bool isLeft, Value* high, Value* low, Value* count) {
  if (!count->getType()->isVectorTy()) {
    count = builder.CreateVectorSplat(laneCount(high),
                                      builder.CreateZExtOrTrunc(count, high->getType()->getScalarType()));
  }
  return builder.CreateIntrinsic(isLeft ? intrinsic::fshl : intrinsic::fshr, {high->getType()},
                                 {high, low, count});
}

Value* rotateLanes(const ProcessorCall& call) {
  return funnelShift(call.builder, !call.name.starts_with("pror"), call.vector(0), call.at(0), call.at(1));
}

Value* shiftLanePairs(const ProcessorCall& call) {
  const bool isLeft = call.name.starts_with("vpshld");
  return funnelShift(call.builder, isLeft, call.vector(isLeft ? 0 : 1), call.vector(isLeft ? 1 : 0),
                     call.at(2));
}

Value* ternaryLogic(const ProcessorCall& call) {
  Value* first = call.vector(0);
  Value* result = callIntrinsic(
      call, fmt::format("avx512.pternlog.{}.{}", laneBitsOf(first) == 32 ? 'd' : 'q', bitsOf(first)),
      {first, call.at(1), call.at(2), call.at(3)});
  return underMask(call.builder, call.at(4), result, call.name.ends_with('z') ? zerosLike(first) : first);
}

template <intrinsic::ID Count>
Value* countZeroBits(const ProcessorCall& call) {
  return call.builder.CreateBinaryIntrinsic(Count, call.at(0), /*zero is undefined*/ call.builder.getFalse());
}

Value* countOneBits(const ProcessorCall& call) {
  return call.builder.CreateUnaryIntrinsic(intrinsic::ctpop, call.vector(0));
}

/// The lanes may be combined in any order.
template <intrinsic::ID Reduction>
Value* reduceFloats(const ProcessorCall& call) {
  llvm::CallInst* result = call.builder.CreateIntrinsic(
      Reduction, {call.vector(call.arguments.size() - 1)->getType()}, call.arguments);
  call.arguments.size() > 1 ? result->setHasAllowReassoc(true) : result->setHasNoNaNs(true);
  return result;
}

constexpr auto arithmeticTable = std::to_array<Family>({
    {"cmp*[ps][sd] cmpp[sd]256 cmpp[sd]???_mask", compareFloats},
    {"sqrts[sd]", onFirstLane<intrinsic::sqrt>},
    {"sqrtp[sd]*", squareRoots},
    {"vfmadds[sd]3", onFirstLane<intrinsic::fma>},
    {"vfmaddp[sd] vfmaddp[sd]256 vfm*p[sd]512_mask*", fusedMultiplyAdd},
    {"pmuldq??? pmuludq???", multiplyEvenLanes},
    {"vcvtph2ps*", widenHalfFloats},
    {"cvt*[dq]q2p[sd]???_mask", integersToFloats},
    {"pmov[wdq][bwd]???_mask", narrowLanes},
    {"pro[lr]*", rotateLanes},
    {"vpsh[lr]d*", shiftLanePairs},
    {"pternlog*", ternaryLogic},
    {"lzcnt_u* vplzcnt*", countZeroBits<intrinsic::ctlz>},
    {"tzcnt_u*", countZeroBits<intrinsic::cttz>},
    {"vpopcnt*", countOneBits},
    {"reduce_fadd_p[sd]*", reduceFloats<intrinsic::vector_reduce_fadd>},
    {"reduce_fmul_p[sd]*", reduceFloats<intrinsic::vector_reduce_fmul>},
    {"reduce_fmax_p[sd]*", reduceFloats<intrinsic::vector_reduce_fmax>},
    {"reduce_fmin_p[sd]*", reduceFloats<intrinsic::vector_reduce_fmin>},
});

}  // namespace

std::span<const Family> arithmeticFamilies() { return arithmeticTable; }

}  // namespace cem::native::x86
