// The builtins that only move lanes, as a constant says. Most treat each block of 128 bits by itself.

#include <array>

#include "targets/llvm/processor/x86/families.h"

namespace cem::native::x86 {
namespace {

constexpr unsigned blockBits = 128;
constexpr unsigned blockBytes = blockBits / byteBits;

unsigned lanesPerBlock(const Value* vector) {
  return std::min(blockBits / laneBitsOf(vector), laneCount(vector));
}
unsigned controlByte(const ProcessorCall& call, std::size_t index) {
  return call.constant(index) & UINT8_MAX;
}

/// Field `number` of a control byte that is used over and over, where each field chooses among `choices`.
unsigned controlField(unsigned control, unsigned number, unsigned choices) {
  return (control >> (number * llvm::Log2_32(choices) % byteBits)) % choices;
}

/// A vector of `count` lanes, each picked from the two vectors as if they were one.
Value* pickEach(const ProcessorCall& call, Value* first, Value* second, unsigned count,
                llvm::function_ref<unsigned(unsigned)> pick) {
  llvm::SmallVector<int> picks;
  for (unsigned lane = 0; lane < count; ++lane) picks.push_back(static_cast<int>(pick(lane)));
  call.require(llvm::ShuffleVectorInst::isValidOperands(first, second, picks));
  return call.builder.CreateShuffleVector(first, second, picks);
}

Value* permuteGroups(const ProcessorCall& call, unsigned group) {
  Value* source = call.vector(0);
  return pickEach(call, source, source, laneCount(source), [&](unsigned lane) {
    return lane - (lane % group) + controlField(controlByte(call, 1), lane, group);
  });
}

Value* permuteInBlocks(const ProcessorCall& call) {
  return permuteGroups(call, lanesPerBlock(call.vector(0)));
}
Value* permuteInFours(const ProcessorCall& call) { return permuteGroups(call, 4); }

/// Permutes the low or the high four words of each block.
template <unsigned Half>
Value* permuteHalf(const ProcessorCall& call) {
  Value* source = call.vector(0);
  return pickEach(call, source, source, laneCount(source), [&](unsigned lane) {
    return lane / 4 % 2 == Half ? lane - (lane % 4) + controlField(controlByte(call, 1), lane, 4) : lane;
  });
}

/// The low half of each block comes from the first vector, and the high half from the second.
Value* shuffleTwo(const ProcessorCall& call) {
  const unsigned count = laneCount(call.vector(0));
  const unsigned block = lanesPerBlock(call.at(0));
  return pickEach(call, call.at(0), call.vector(1), count, [&](unsigned lane) {
    return lane - (lane % block) + controlField(controlByte(call, 2), lane, block) +
           (lane % block * 2 >= block ? count : 0);
  });
}

/// Likewise for whole blocks.
Value* shuffleBlocks(const ProcessorCall& call) {
  const unsigned count = laneCount(call.vector(0));
  const unsigned block = lanesPerBlock(call.at(0));
  return pickEach(call, call.at(0), call.vector(1), count, [&](unsigned lane) {
    return (controlField(controlByte(call, 2), lane / block, count / block) * block) + (lane % block) +
           (lane * 2 >= count ? count : 0);
  });
}

Value* blend(const ProcessorCall& call) {
  const unsigned count = laneCount(call.vector(0));
  return pickEach(call, call.at(0), call.vector(1), count, [&](unsigned lane) {
    return lane + (controlField(controlByte(call, 2), lane, 2) * count);
  });
}

/// Each block of the result is the 16 bytes from `start` on in the blocks of `low` and `high` side by side.
Value* slideBytes(const ProcessorCall& call, Value* low, Value* high, unsigned start) {
  const unsigned count = bitsOf(low) / byteBits;
  if (start >= 2 * blockBytes) return zerosLike(low);
  if (start > blockBytes) return slideBytes(call, high, zerosLike(high), start - blockBytes);
  Type* bytes = llvm::FixedVectorType::get(call.builder.getInt8Ty(), count);
  return pickEach(call, call.builder.CreateBitCast(low, bytes), call.builder.CreateBitCast(high, bytes),
                  count, [&](unsigned lane) {
                    return lane + start + (lane % blockBytes + start >= blockBytes ? count - blockBytes : 0);
                  });
}

Value* alignBytes(const ProcessorCall& call) {
  call.require(call.at(0)->getType() == call.at(1)->getType());
  return slideBytes(call, call.vector(1), call.vector(0), controlByte(call, 2));
}

Value* shiftBytesRight(const ProcessorCall& call) {
  return slideBytes(call, call.vector(0), zerosLike(call.at(0)), controlByte(call, 1));
}

Value* shiftBytesLeft(const ProcessorCall& call) {
  return slideBytes(call, zerosLike(call.vector(0)), call.at(0),
                    blockBytes - std::min(controlByte(call, 1), blockBytes));
}

Value* alignLanes(const ProcessorCall& call) {
  const unsigned count = laneCount(call.vector(0));
  return pickEach(call, call.vector(1), call.at(0), count,
                  [&](unsigned lane) { return lane + (controlByte(call, 2) % count); });
}

/// Four bits for each half of the result choose one of the four blocks, or zeros.
Value* permuteHalves(const ProcessorCall& call) {
  const unsigned count = laneCount(call.vector(0));
  const unsigned half = lanesPerBlock(call.at(0));
  const auto choice = [&](unsigned lane) { return controlField(controlByte(call, 2), lane / half, 16); };
  Value* picked = pickEach(call, call.at(0), call.vector(1), count,
                           [&](unsigned lane) { return (choice(lane) % 4 * half) + (lane % half); });
  return pickEach(call, picked, zerosLike(picked), count,
                  [&](unsigned lane) { return choice(lane) >= 8 ? lane + count : lane; });
}

Value* extractPart(const ProcessorCall& call) {
  Value* whole = call.vector(0);
  const unsigned count = call.resultType->getPrimitiveSizeInBits() / laneBitsOf(whole);
  call.require(count != 0);
  const unsigned start = controlByte(call, 1) * count % laneCount(whole);
  Value* part = pickEach(call, whole, whole, count, [&](unsigned lane) { return start + lane; });
  return call.arguments.size() > 2 ? underMask(call.builder, call.at(3), part, call.vector(2)) : part;
}

Value* insertPart(const ProcessorCall& call) {
  const unsigned count = laneCount(call.vector(0));
  const unsigned part = laneCount(call.vector(1));
  const unsigned start = controlByte(call, 2) * part % count;
  Value* repeated = pickEach(call, call.at(1), call.at(1), count, [&](unsigned lane) { return lane % part; });
  return pickEach(call, call.at(0), repeated, count,
                  [&](unsigned lane) { return lane - start < part ? lane + count : lane; });
}

Value* extractLane(const ProcessorCall& call) {
  return call.builder.CreateExtractElement(call.vector(0), controlByte(call, 1) % laneCount(call.vector(0)));
}

Value* withLane(const ProcessorCall& call, Value* vector, Value* lane, unsigned index) {
  call.require(lane->getType() == vector->getType()->getScalarType());
  return call.builder.CreateInsertElement(vector, lane, index % laneCount(vector));
}

Value* insertLane(const ProcessorCall& call) {
  return withLane(call, call.vector(0), call.at(1), controlByte(call, 2));
}

Value* gatherLanes(const ProcessorCall& call) {
  call.require(call.resultType->isVectorTy());
  Value* vector = llvm::Constant::getNullValue(call.resultType);
  for (const auto& [index, lane] : llvm::enumerate(call.arguments))
    vector = withLane(call, vector, lane, index);
  return vector;
}

Value* anyVector(const ProcessorCall& call) {
  call.require(call.resultType->isVectorTy());
  return llvm::Constant::getNullValue(call.resultType);
}

constexpr auto shuffleTable = std::to_array<Family>({
    {"pshufd* vpermilp*", permuteInBlocks},
    {"permd[fi]256 permd[fi]512", permuteInFours},
    {"pshuflw*", permuteHalf<0>},
    {"pshufhw*", permuteHalf<1>},
    {"shufp*", shuffleTwo},
    {"shuf_*", shuffleBlocks},
    {"blendp* pblend[wd]*", blend},
    {"palignr???", alignBytes},
    {"psrldqi*_byteshift", shiftBytesRight},
    {"pslldqi*_byteshift", shiftBytesLeft},
    {"align[dq]*", alignLanes},
    {"vperm2f128_* permti256", permuteHalves},
    {"vextractf128_* extract128i256 extract[fi]??x*", extractPart},
    {"vinsertf128_* insert128i256 insert[fi]??x*", insertPart},
    {"vec_ext_*", extractLane},
    {"vec_set_*", insertLane},
    {"vec_init_*", gatherLanes},
    {"undef*", anyVector},
});

}  // namespace

std::span<const Family> shuffleFamilies() { return shuffleTable; }

}  // namespace cem::native::x86
