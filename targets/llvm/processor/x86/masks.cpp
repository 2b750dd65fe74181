// The builtins of AVX-512 that make or use masks. C sees a mask as an integer with a bit for each lane.

#include <array>

#include "targets/llvm/processor/x86/families.h"
#include "utils/support/error.h"

namespace cem::native::x86 {
namespace {

using llvm::CmpInst;

Value* selectLanes(const ProcessorCall& call) {
  return underMask(call.builder, call.at(0), call.vector(1), call.vector(2));
}

/// Only the first lane follows the mask.
Value* selectFirstLane(const ProcessorCall& call) {
  return underMask(call.builder, call.builder.CreateOr(call.at(0), UINT8_MAX - 1), call.vector(1),
                   call.vector(2));
}

Value* compareIntegers(const ProcessorCall& call) {
  // By the instruction's number. The fourth is always false, and the last always true.
  constexpr std::array conditions{CmpInst::ICMP_EQ, CmpInst::ICMP_SLT, CmpInst::ICMP_SLE, CmpInst::ICMP_NE,
                                  CmpInst::ICMP_NE, CmpInst::ICMP_SGE, CmpInst::ICMP_SGT, CmpInst::ICMP_EQ};
  Builder& builder = call.builder;
  const std::size_t number = call.constant(2) & (conditions.size() - 1);
  CmpInst::Predicate condition = conditions[number];
  if (call.name.starts_with('u')) condition = llvm::ICmpInst::getUnsignedPredicate(condition);
  Value* truths = builder.CreateICmp(condition, call.vector(0), call.vector(number % 4 == 3 ? 0 : 1));
  return lanesAsMask(builder, builder.CreateAnd(truths, maskAsLanes(builder, call.at(3), laneCount(truths))));
}

Value* signsToMask(const ProcessorCall& call) {
  return lanesAsMask(call.builder, call.builder.CreateIsNeg(call.vector(0)));
}

Value* maskToLanes(const ProcessorCall& call) {
  const auto* type = llvm::dyn_cast<llvm::FixedVectorType>(call.resultType);
  call.require(type != nullptr);
  return call.builder.CreateSExt(maskAsLanes(call.builder, call.at(0), type->getNumElements()),
                                 call.resultType);
}

Value* lanesOfMask(const ProcessorCall& call, std::size_t maskIndex, std::size_t vectorIndex) {
  return maskAsLanes(call.builder, call.at(maskIndex), laneCount(call.vector(vectorIndex)));
}

Value* loadLanes(const ProcessorCall& call) {
  return call.builder.CreateMaskedLoad(call.vector(1)->getType(), call.pointer(0), llvm::Align(),
                                       lanesOfMask(call, 2, 1), call.at(1));
}

Value* storeLanes(const ProcessorCall& call) {
  return call.builder.CreateMaskedStore(call.vector(1), call.pointer(0), llvm::Align(),
                                        lanesOfMask(call, 2, 1));
}

Value* loadAndExpand(const ProcessorCall& call) {
  return call.builder.CreateMaskedExpandLoad(call.vector(1)->getType(), call.pointer(0),
                                             lanesOfMask(call, 2, 1), call.at(1));
}

Value* compressAndStore(const ProcessorCall& call) {
  return call.builder.CreateMaskedCompressStore(call.vector(1), call.pointer(0), lanesOfMask(call, 2, 1));
}

Value* compressOrExpand(const ProcessorCall& call) {
  const char* name =
      call.name.starts_with('c') ? "llvm.x86.avx512.mask.compress" : "llvm.x86.avx512.mask.expand";
  return call.builder.CreateIntrinsic(llvm::Function::lookupIntrinsicID(name), {call.vector(0)->getType()},
                                      {call.at(0), call.vector(1), lanesOfMask(call, 2, 0)});
}

/// Such as `gather3div2df`, where `div` means indexes of 64 bits. Those of 512 bits have older names in LLVM.
Value* gatherOrScatter(const ProcessorCall& call) {
  const bool gathers = call.name.starts_with('g');
  const Value* indexes = call.vector(2);
  const Value* values = call.vector(gathers ? 0 : 3);
  const std::size_t stem = call.name.size() - 2;
  std::string name = fmt::format("{}.{}", call.name.substr(0, stem), call.name.substr(stem));
  if (std::max(bitsOf(indexes), bitsOf(values)) == 512) {
    const std::string_view lanes = call.name.substr(stem);
    const char* kind = lanes == "df" ? "pd" : "pq";
    if (lanes[0] == 's') kind = lanes == "sf" ? "ps" : "pi";
    name = fmt::format("{}.{}{}.512", gathers ? "gather" : "scatter", laneBitsOf(indexes) == 32 ? 'd' : 'q',
                       kind);
  }
  return callIntrinsic(call, "avx512.mask." + name, call.arguments);
}

/// Such as `kandnhi`, whose last two letters give the width.
Value* combineMasks(const ProcessorCall& call) {
  Builder& builder = call.builder;
  const std::string_view operation = call.name.substr(1, call.name.size() - 3);
  Value* left = call.at(0);
  if (call.name.starts_with("kmov")) return left;
  if (operation == "not") return builder.CreateNot(left);
  Value* right = call.at(1);
  if (operation.starts_with("shift")) {
    const std::uint64_t count = call.constant(1) & UINT8_MAX;
    if (count >= bitsOf(left)) return zerosLike(left);
    return operation == "shiftli" ? builder.CreateShl(left, count) : builder.CreateLShr(left, count);
  }
  if (operation == "add") return builder.CreateAdd(left, right);
  if (operation == "and") return builder.CreateAnd(left, right);
  if (operation == "andn") return builder.CreateAnd(builder.CreateNot(left), right);
  if (operation == "or") return builder.CreateOr(left, right);
  if (operation == "xor") return builder.CreateXor(left, right);
  if (operation == "xnor") return builder.CreateNot(builder.CreateXor(left, right));
  if (operation == "ortestz") return builder.CreateIsNull(builder.CreateOr(left, right));
  if (operation == "ortestc") return builder.CreateIsNull(builder.CreateNot(builder.CreateOr(left, right)));
  if (operation == "testz") return builder.CreateIsNull(builder.CreateAnd(left, right));
  if (operation == "testc") return builder.CreateIsNull(builder.CreateAnd(builder.CreateNot(left), right));
  call.require(operation == "unpck");
  const unsigned half = bitsOf(left) / 2;
  return builder.CreateOr(builder.CreateShl(left, half),
                          builder.CreateAnd(right, llvm::maskTrailingOnes<std::uint64_t>(half)));
}

constexpr auto maskTable = std::to_array<Family>({
    {"selects[sd]_*", selectFirstLane},
    {"select[bwdq]_* selectp[sd]_*", selectLanes},
    {"cmp[bwdq]???_mask ucmp[bwdq]???_mask", compareIntegers},
    {"cvt[bwdq]2mask*", signsToMask},
    {"cvtmask2*", maskToLanes},
    {"load[au]p[sd]* loaddqu* movdqa??load*", loadLanes},
    {"store[au]p[sd]* storedqu* movdqa??store*", storeLanes},
    {"expandload*", loadAndExpand},
    {"compressstore*", compressAndStore},
    {"compress?????_mask expand?????_mask", compressOrExpand},
    {"gather*[sd]iv* scatter[sd]iv*", gatherOrScatter},
    {"k*[qhsd]i kmov?", combineMasks},
});

}  // namespace

std::span<const Family> maskFamilies() { return maskTable; }

Value* maskAsLanes(Builder& builder, Value* mask, unsigned count) {
  if (!mask->getType()->isIntegerTy()) throw Error("a mask must be an integer");
  return builder.CreateBitCast(builder.CreateZExtOrTrunc(mask, builder.getIntNTy(count)),
                               llvm::FixedVectorType::get(builder.getInt1Ty(), count));
}

Value* lanesAsMask(Builder& builder, Value* truths) {
  return builder.CreateBitCast(truths, builder.getIntNTy(laneCount(truths)));
}

Value* underMask(Builder& builder, Value* mask, Value* chosen, Value* otherwise) {
  return builder.CreateSelect(maskAsLanes(builder, mask, laneCount(chosen)), chosen, otherwise);
}

}  // namespace cem::native::x86
