// The builtins whose intrinsics give two results or work through memory, and the detection of the processor.

#include <llvm/TargetParser/X86TargetParser.h>

#include <array>

#include "targets/llvm/processor/x86/families.h"
#include "utils/support/error.h"

namespace cem::native::x86 {
namespace {

/// Stores one of an intrinsic's two results through the last argument, and gives the other.
Value* storeOneResult(const ProcessorCall& call, Value* results, unsigned stored) {
  Builder& builder = call.builder;
  builder.CreateAlignedStore(builder.CreateExtractValue(results, stored),
                             call.pointer(call.arguments.size() - 1), llvm::Align());
  return builder.CreateExtractValue(results, 1 - stored);
}

Value* addWithCarry(const ProcessorCall& call) {
  const std::string name =
      fmt::format("{}.{}", call.name.starts_with("add") ? "addcarry" : "subborrow", bitsOf(call.at(1)));
  return storeOneResult(call, callIntrinsic(call, name, {call.at(0), call.at(1), call.at(2)}), 1);
}

/// Such as `rdrand32_step`.
Value* drawRandom(const ProcessorCall& call) {
  constexpr std::size_t stem = 6;
  return storeOneResult(
      call,
      callIntrinsic(call, fmt::format("{}.{}", call.name.substr(0, stem), call.name.substr(stem, 2)), {}), 0);
}

Value* readClockAndCore(const ProcessorCall& call) {
  return storeOneResult(call, callIntrinsic(call, "rdtscp", {}), 1);
}

Value* readControlRegister(const ProcessorCall& call) {
  return callIntrinsic(call, "xgetbv", call.arguments);
}

/// The instruction takes its last argument in two halves.
Value* withHalves(const ProcessorCall& call) {
  return callIntrinsic(call, call.name, {call.at(0), call.builder.CreateLShr(call.at(1), 32), call.at(1)});
}

Value* accessFloatControl(const ProcessorCall& call) {
  Builder& builder = call.builder;
  Value* word = allocate(builder, builder.getInt32Ty(), llvm::Align(4));
  if (!call.arguments.empty()) builder.CreateStore(call.at(0), word);
  callIntrinsic(call, fmt::format("sse.{}", call.name), {word});
  return builder.CreateLoad(builder.getInt32Ty(), word);
}

Value* storePastCaches(const ProcessorCall& call) {
  Value* value = call.at(1);
  if (value->getType()->isVectorTy()) value = call.builder.CreateExtractElement(value, std::uint64_t{0});
  return markNontemporal(call.builder.CreateAlignedStore(value, call.pointer(0), llvm::Align()));
}

constexpr auto systemTable = std::to_array<Family>({
    {"addcarryx_u?? subborrow_u??", addWithCarry},
    {"rdrand??_step rdseed??_step", drawRandom},
    {"rdtscp", readClockAndCore},
    {"xgetbv", readControlRegister},
    {"xsetbv xsave* xrstor*", withHalves},
    {"ldmxcsr stmxcsr", accessFloatControl},
    {"movnti* movnts[sd]", storePastCaches},
});

// libgcc describes the processor in two arrays of words. The first has its vendor, type and subtype, and
// then 32 features; the second has the other features.

Value* descriptionWord(Builder& builder, llvm::StringRef array, unsigned index) {
  auto* words = llvm::cast<llvm::GlobalValue>(builder.GetInsertBlock()->getModule()->getOrInsertGlobal(
      array, llvm::ArrayType::get(builder.getInt32Ty(), 0)));
  words->setDSOLocal(true);
  return builder.CreateAlignedLoad(builder.getInt32Ty(),
                                   addBytes(builder, words, index * sizeof(std::uint32_t)), llvm::Align(4));
}

Value* supportsFeature(Builder& builder, llvm::StringRef name) {
  static constexpr auto known = std::to_array<llvm::StringLiteral>({
#define X86_FEATURE_COMPAT(ENUM, STR, PRIORITY) STR,
#define X86_MICROARCH_LEVEL(ENUM, STR, PRIORITY) STR,
#include <llvm/TargetParser/X86TargetParser.def>
  });
  if (!llvm::is_contained(known, name))
    throw Error(
        fmt::format("'__builtin_cpu_supports' does not know the feature '{}'", std::string_view(name)));
  const std::array<std::uint32_t, 4> masks = llvm::X86::getCpuSupportsMask({name});
  const auto index = static_cast<unsigned>(
      llvm::find_if(masks, [](std::uint32_t mask) { return mask != 0; }) - masks.begin());
  Value* word = index == 0 ? descriptionWord(builder, "__cpu_model", 3)
                           : descriptionWord(builder, "__cpu_features2", index - 1);
  return builder.CreateIsNotNull(builder.CreateAnd(word, masks.at(index)));
}

Value* isProcessor(Builder& builder, std::string_view name) {
  struct Kind {
    std::string_view name;
    unsigned word;
    unsigned value;
  };
  static constexpr auto kinds = std::to_array<Kind>({
#define X86_VENDOR(ENUM, STR) {STR, 0, llvm::X86::ENUM},
#define X86_CPU_TYPE(ENUM, STR) {STR, 1, llvm::X86::ENUM},
#define X86_CPU_TYPE_ALIAS(ENUM, STR) {STR, 1, llvm::X86::ENUM},
#define X86_CPU_SUBTYPE(ENUM, STR) {STR, 2, llvm::X86::ENUM},
#define X86_CPU_SUBTYPE_ALIAS(ENUM, STR) {STR, 2, llvm::X86::ENUM},
#include <llvm/TargetParser/X86TargetParser.def>
  });
  const auto* kind = std::ranges::find(kinds, name, &Kind::name);
  if (kind == kinds.end())
    throw Error(fmt::format("'__builtin_cpu_is' does not know the processor '{}'", name));
  return builder.CreateICmpEQ(descriptionWord(builder, "__cpu_model", kind->word),
                              builder.getInt32(kind->value));
}

}  // namespace

std::span<const Family> systemFamilies() { return systemTable; }

}  // namespace cem::native::x86

namespace cem::native {

Value* translateX86Detection(const ProcessorCall& call) {
  Builder& builder = call.builder;
  if (call.name == "supports") return x86::supportsFeature(builder, call.text(0));
  if (call.name == "is") return x86::isProcessor(builder, call.text(0));
  call.require(call.name == "init");
  return builder.CreateCall(builder.GetInsertBlock()->getModule()->getOrInsertFunction("__cpu_indicator_init",
                                                                                       builder.getVoidTy()));
}

}  // namespace cem::native
