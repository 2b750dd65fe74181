#include "targets/llvm/processor/processor_call.h"

#include <array>

#include "utils/support/error.h"

namespace cem::native {
namespace {

struct ProcessorGroup {
  std::string_view prefix;
  Value* (*translate)(const ProcessorCall&);
};

constexpr auto processorGroups = std::to_array<ProcessorGroup>({
    {"__cem_asm", translateAssembly},
    {"__cem_vector_", translateVector},
    {"__cem_ia32_", translateX86Builtin},
    {"__cem_cpu_", translateX86Detection},
});

const ProcessorGroup* groupOf(std::string_view name) {
  const auto* found = llvm::find_if(
      processorGroups, [&](const ProcessorGroup& group) { return name.starts_with(group.prefix); });
  return found != processorGroups.end() ? found : nullptr;
}

/// A record that is no vector can only be meant for a register, as an integer.
Type* operandType(llvm::LLVMContext& context, const ValueType& type, const Machine& machine) {
  if (type.kind == ValueKind::Void) return Type::getVoidTy(context);
  if (!type.isAggregate()) return scalarType(context, type, machine);
  return type.isVector() ? vectorType(context, type.leaves[0], machine) : integerType(context, type.size);
}

}  // namespace

void ProcessorCall::require(bool condition) const {
  if (!condition) throw Error("a builtin procedure is called with the wrong signature");
}

Value* ProcessorCall::at(std::size_t index) const {
  require(index < arguments.size());
  return arguments[index];
}

Value* ProcessorCall::vector(std::size_t index) const {
  require(at(index)->getType()->isVectorTy());
  return arguments[index];
}

Value* ProcessorCall::pointer(std::size_t index) const {
  require(at(index)->getType()->isPointerTy());
  return arguments[index];
}

std::int64_t ProcessorCall::constant(std::size_t index) const {
  const std::optional<std::int64_t> value = constantOf(at(index));
  require(value.has_value());
  return value.value_or(0);
}

llvm::StringRef ProcessorCall::text(std::size_t index) const {
  const auto* variable = llvm::dyn_cast<llvm::GlobalVariable>(at(index));
  require(variable != nullptr && variable->hasInitializer());
  if (variable->getInitializer()->isNullValue()) return "";
  const auto* bytes = llvm::dyn_cast<llvm::ConstantDataArray>(variable->getInitializer());
  require(bytes != nullptr && bytes->isString());
  return bytes->getAsString().split('\0').first;
}

bool ProcessorCall::isSigned(std::size_t index) const {
  require(index < arguments.size());
  const ValueType& type = signature.arguments[index];
  return (type.isVector() ? type.leaves[0].kind : type.kind) == ValueKind::Signed;
}

unsigned laneCount(const Value* vector) {
  return llvm::cast<llvm::FixedVectorType>(vector->getType())->getNumElements();
}

bool isProcessorCall(std::string_view name) { return groupOf(name) != nullptr; }

Value* callProcessor(const Abi& abi, Builder& builder, OperandStack& stack, std::string_view name,
                     const Signature& signature) {
  llvm::LLVMContext& context = builder.getContext();
  const ProcessorGroup& group = *groupOf(name);
  ProcessorCall call{builder, name.substr(group.prefix.size()), signature,
                     operandType(context, signature.result, abi.machine())};
  Value* hidden = signature.result.isAggregate() ? stack.pop(builder.getPtrTy()) : nullptr;
  for (const ValueType& argument : signature.arguments)
    call.arguments.push_back(stack.pop(operandType(context, argument, abi.machine())));

  Value* result = group.translate(call);
  if (call.resultType->isVoidTy()) return nullptr;
  call.require(result != nullptr && !result->getType()->isVoidTy() && !result->getType()->isStructTy());
  result = llvm::CastInst::isBitCastable(result->getType(), call.resultType)
               ? builder.CreateBitCast(result, call.resultType)
               : reinterpret(builder, result, call.resultType);
  if (hidden == nullptr) return result;
  builder.CreateAlignedStore(result, hidden, llvm::Align());
  return hidden;
}

}  // namespace cem::native
