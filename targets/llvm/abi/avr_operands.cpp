// `%C0` is the third byte of operand 0. Once that is split into pairs, it is the first byte of operand 1.

#include <llvm/ADT/StringExtras.h>
#include <llvm/IR/InlineAsm.h>
#include <llvm/IR/InstIterator.h>

#include "targets/llvm/abi/avr_preparation.h"
#include "utils/support/split.h"

namespace cem::native {
namespace {

constexpr unsigned pairBits = 16;

class OperandSplitter {
 public:
  explicit OperandSplitter(llvm::CallInst& call)
      : call_(call), code_(*llvm::cast<llvm::InlineAsm>(call.getCalledOperand())), builder_(&call) {}

  void run() {
    unsigned argument = 0;
    for (const std::string& constraint : splitAt(',', code_.getConstraintString())) {
      firstParts_.push_back(constraints_.size());
      if (constraint.starts_with('~')) {
        constraints_.push_back(constraint);
      } else if (constraint.starts_with('=') && constraint.find('*') == std::string::npos) {
        addOutput(constraint);
      } else {
        addInput(constraint, argument++);
      }
    }
    if (constraints_.size() != firstParts_.size()) replaceCall();
  }

 private:
  static unsigned pairsIn(Type* type) {
    return llvm::divideCeil(type->getPrimitiveSizeInBits().getFixedValue(), pairBits);
  }

  void addOutput(const std::string& constraint) {
    Type* all = call_.getType();
    Type* type = outputs_.emplace_back(all->isStructTy() ? all->getStructElementType(outputs_.size()) : all);
    const unsigned count = std::max(pairsIn(type), 1U);
    constraints_.insert(constraints_.end(), count, constraint);
    results_.insert(results_.end(), count, count > 1 ? builder_.getInt16Ty() : type);
  }

  void addInput(const std::string& constraint, unsigned argument) {
    Value* value = call_.getArgOperand(argument);
    std::size_t tie = 0;
    const bool isTied = !llvm::StringRef(constraint).getAsInteger(10, tie);
    const bool isConstant =
        constraint.find_first_of("inGIJKLMNOPR") != std::string::npos && llvm::isa<llvm::Constant>(value);
    const unsigned count = isConstant ? 1 : std::max(pairsIn(value->getType()), 1U);
    if (count > 1) value = reinterpret(builder_, value, builder_.getIntNTy(count * pairBits));
    for (unsigned part = 0; part < count; ++part) {
      constraints_.push_back(isTied ? std::to_string(firstParts_.at(tie) + part) : constraint);
      arguments_.push_back(
          count > 1 ? builder_.CreateTrunc(builder_.CreateLShr(value, part * pairBits), builder_.getInt16Ty())
                    : value);
      attributes_.push_back(call_.getAttributes().getParamAttrs(argument));
    }
  }

  /// An operand is `$N`, `${N}` or `${N:LETTER}`.
  [[nodiscard]] std::string renumberedText() const {
    std::string text;
    for (llvm::StringRef rest = code_.getAsmString(); !rest.empty();) {
      const std::size_t length = rest.starts_with("$$") ? 2 : 1;
      llvm::StringRef operand = rest;
      std::size_t number = 0;
      const bool hasBraces = operand.consume_front("${");
      if (!(hasBraces || operand.consume_front("$")) || operand.consumeInteger(10, number)) {
        text += rest.take_front(length);
        rest = rest.drop_front(length);
        continue;
      }
      std::string modifier = hasBraces ? operand.split('}').first.str() : "";
      rest = hasBraces ? operand.split('}').second : operand;
      std::size_t part = firstParts_.at(number);
      if (modifier.size() == 2 && modifier[1] >= 'C' && modifier[1] <= 'H') {
        const std::size_t end =
            number + 1 < firstParts_.size() ? firstParts_[number + 1] : constraints_.size();
        if (const int byte = modifier[1] - 'A'; part + (byte / 2) < end) {
          part += byte / 2;
          modifier[1] = static_cast<char>('A' + (byte % 2));
        }
      }
      text += fmt::format("${{{}{}}}", part, modifier);
    }
    return text;
  }

  void replaceCall() {
    llvm::LLVMContext& context = call_.getContext();
    std::vector<Type*> types;
    types.reserve(arguments_.size());
    for (const Value* argument : arguments_) types.push_back(argument->getType());
    Type* result = results_.size() > 1 ? llvm::StructType::get(context, results_) : call_.getType();
    llvm::CallInst* split = builder_.CreateCall(
        llvm::InlineAsm::get(llvm::FunctionType::get(result, types, false), renumberedText(),
                             llvm::join(constraints_, ","), code_.hasSideEffects()),
        arguments_);
    split->setAttributes(
        llvm::AttributeList::get(context, call_.getAttributes().getFnAttrs(), {}, attributes_));
    split->copyMetadata(call_);
    call_.replaceAllUsesWith(results_.size() > 1 ? joinedOutputs(split) : split);
    call_.eraseFromParent();
  }

  Value* joinedOutputs(Value* parts) {
    Value* all = llvm::PoisonValue::get(call_.getType());
    unsigned next = 0;
    for (const auto& [index, type] : llvm::enumerate(outputs_)) {
      Value* value = builder_.CreateExtractValue(parts, next++);
      Type* wide = builder_.getIntNTy(std::max(pairsIn(type), 1U) * pairBits);
      for (unsigned part = 1; part < pairsIn(type); ++part) {
        Value* upper = builder_.CreateZExt(builder_.CreateExtractValue(parts, next++), wide);
        value =
            builder_.CreateOr(builder_.CreateZExt(value, wide), builder_.CreateShl(upper, part * pairBits));
      }
      value = reinterpret(builder_, value, type);
      all = outputs_.size() > 1 ? builder_.CreateInsertValue(all, value, index) : value;
    }
    return all;
  }

  llvm::CallInst& call_;
  const llvm::InlineAsm& code_;
  Builder builder_;
  std::vector<Type*> outputs_;           ///< As they were.
  std::vector<std::size_t> firstParts_;  ///< The new number of each operand.
  std::vector<std::string> constraints_;
  std::vector<Type*> results_;
  std::vector<Value*> arguments_;
  std::vector<llvm::AttributeSet> attributes_;
};

}  // namespace

void splitWideOperands(llvm::Function& function) {
  for (llvm::Instruction& instruction : llvm::make_early_inc_range(llvm::instructions(function))) {
    if (auto* call = llvm::dyn_cast<llvm::CallInst>(&instruction); call != nullptr && call->isInlineAsm())
      OperandSplitter(*call).run();
  }
}

}  // namespace cem::native
