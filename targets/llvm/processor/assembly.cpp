// `__cem_asm`. Its text and constraints are already in LLVM's notation, so the constraints tell what each
// further argument is for.

#include "targets/llvm/processor/assembly.h"

#include <llvm/IR/DiagnosticInfo.h>
#include <llvm/IR/DiagnosticPrinter.h>
#include <llvm/IR/InlineAsm.h>
#include <llvm/Support/Error.h>

#include "targets/llvm/processor/processor_call.h"
#include "utils/support/error.h"

namespace cem::native {
namespace {

using llvm::InlineAsm;

/// The module's list of the places of its statements. A statement carries its number in it, from 1.
constexpr llvm::StringLiteral placeList = "cem.asm.places";

class AssemblyCall {
 public:
  explicit AssemblyCall(const ProcessorCall& call) : call_(call), builder_(call.builder) {
    std::size_t next = firstOperand;
    for (const InlineAsm::ConstraintInfo& constraint : InlineAsm::ParseConstraints(call.text(2))) {
      outputTypes_.push_back(nullptr);
      if (constraint.Type == InlineAsm::isLabel) {
        labels_.push_back(addBlock(builder_));
      } else if (constraint.Type == InlineAsm::isClobber) {
        touchesMemory_ |= llvm::is_contained(constraint.Codes, "{memory}");
      } else if (constraint.isIndirect) {
        touchesMemory_ = true;
        inMemory_.push_back(operands_.size());
        operands_.push_back(call.pointer(next++));
      } else if (constraint.Type == InlineAsm::isOutput) {
        holders_.push_back(call.pointer(next++));
        outputTypes_.back() = call.at(next++)->getType();
        outputs_.push_back({outputTypes_.back()});
      } else {
        addInput(constraint, call.at(next++));
      }
    }
  }

  Value* translate() {
    llvm::CallBase* instruction = labels_.empty()
                                      ? static_cast<llvm::CallBase*>(builder_.CreateCall(code(), operands_))
                                      : builder_.CreateCallBr(code(), addBlock(builder_), labels_, operands_);
    describe(*instruction);
    if (labels_.empty()) {
      storeOutputs(instruction);
      return nullptr;
    }
    labels_.insert(labels_.begin(), llvm::cast<llvm::CallBrInst>(instruction)->getDefaultDest());
    BasicBlock* done = addBlock(builder_);
    auto* taken = llvm::PHINode::Create(builder_.getInt32Ty(), labels_.size(), "", done);
    for (const auto& [number, block] : llvm::enumerate(labels_)) {
      builder_.SetInsertPoint(block);
      storeOutputs(instruction);
      builder_.CreateBr(done);
      taken->addIncoming(builder_.getInt32(number), block);
    }
    builder_.SetInsertPoint(done);
    return taken;
  }

 private:
  static constexpr std::size_t firstOperand = 4;

  /// An input that shares a register has the output's type.
  void addInput(const InlineAsm::ConstraintInfo& constraint, Value* value) {
    std::size_t tie = 0;
    const bool isTied =
        constraint.Codes.size() == 1 && !llvm::StringRef(constraint.Codes[0]).getAsInteger(10, tie);
    call_.require(!isTied || (tie < outputTypes_.size() && outputTypes_[tie] != nullptr));
    operands_.push_back(isTied ? reinterpret(builder_, value, outputTypes_[tie]) : value);
  }

  [[nodiscard]] bool isVolatile() const { return call_.constant(3) != 0; }

  InlineAsm* code() {
    std::vector<Type*> types;
    types.reserve(operands_.size());
    for (const Value* operand : operands_) types.push_back(operand->getType());
    auto* type = llvm::FunctionType::get(
        resultType(builder_.getContext(), {Passing::Kind::Registers, outputs_}), types, false);
    if (llvm::Error failure = InlineAsm::verify(type, call_.text(2)))
      throw Error(
          fmt::format("the constraints of an 'asm' are malformed: {}", llvm::toString(std::move(failure))));
    return InlineAsm::get(type, call_.text(1), call_.text(2), isVolatile());
  }

  void describe(llvm::CallBase& instruction) {
    llvm::LLVMContext& context = builder_.getContext();
    for (const std::size_t index : inMemory_)
      instruction.addParamAttr(
          index, llvm::Attribute::get(context, llvm::Attribute::ElementType, builder_.getInt8Ty()));
    instruction.setDoesNotThrow();
    if (!isVolatile() && !touchesMemory_) instruction.setDoesNotAccessMemory();

    llvm::NamedMDNode* places = instruction.getModule()->getOrInsertNamedMetadata(placeList);
    places->addOperand(llvm::MDNode::get(context, llvm::MDString::get(context, call_.text(0))));
    instruction.setMetadata(
        "srcloc", llvm::MDNode::get(
                      context, llvm::ConstantAsMetadata::get(builder_.getInt64(places->getNumOperands()))));
  }

  void storeOutputs(Value* result) {
    for (const auto& [index, holder] : llvm::enumerate(holders_)) {
      builder_.CreateAlignedStore(holders_.size() == 1 ? result : builder_.CreateExtractValue(result, index),
                                  holder, llvm::Align());
    }
  }

  const ProcessorCall& call_;
  Builder& builder_;
  std::vector<Value*> operands_;
  std::vector<std::size_t> inMemory_;  ///< Indexes into the operands.
  std::vector<Passing::Piece> outputs_;
  std::vector<Value*> holders_;     ///< Where the outputs go.
  std::vector<Type*> outputTypes_;  ///< By constraint; null for all but outputs in registers.
  std::vector<BasicBlock*> labels_;
  bool touchesMemory_ = false;
};

}  // namespace

Value* translateAssembly(const ProcessorCall& call) { return AssemblyCall(call).translate(); }

AssemblerMessages::AssemblerMessages(llvm::Module& module) : module_(module) {
  module.getContext().setDiagnosticHandlerCallBack(
      [](const llvm::DiagnosticInfo* message, void* self) {
        static_cast<AssemblerMessages*>(self)->add(*message);
      },
      this, /*RespectFilters*/ true);
}

AssemblerMessages::~AssemblerMessages() { module_.getContext().setDiagnosticHandlerCallBack(nullptr); }

void AssemblerMessages::add(const llvm::DiagnosticInfo& message) {
  if (message.getSeverity() != llvm::DS_Error && message.getSeverity() != llvm::DS_Warning) return;
  std::string text;
  std::uint64_t number = 0;
  if (const auto* assembler = llvm::dyn_cast<llvm::DiagnosticInfoSrcMgr>(&message)) {
    const llvm::SMDiagnostic& found = assembler->getSMDiag();
    text = fmt::format("in 'asm': {}: '{}'", std::string_view(found.getMessage()),
                       std::string_view(found.getLineContents().trim()));
    number = assembler->getLocCookie();
  } else if (const auto* operand = llvm::dyn_cast<llvm::DiagnosticInfoInlineAsm>(&message)) {
    text = operand->getMsgStr().str();
    number = operand->getLocCookie();
  } else {
    llvm::raw_string_ostream stream(text);
    llvm::DiagnosticPrinterRawOStream printer(stream);
    message.print(printer);
  }
  std::string_view place = module_.getSourceFileName();
  const llvm::NamedMDNode* places = module_.getNamedMetadata(placeList);
  if (places != nullptr && number - 1 < places->getNumOperands())
    place = llvm::cast<llvm::MDString>(places->getOperand(number - 1)->getOperand(0))->getString();
  if (message.getSeverity() == llvm::DS_Warning) {
    warnings_ += fmt::format("{}: warning: {}\n", place, text);
  } else {
    errors_ += fmt::format("{}{}: {}", errors_.empty() ? "" : "\n", place, text);
  }
}

void AssemblerMessages::report() const {
  llvm::errs() << warnings_;
  if (!errors_.empty()) throw Error(errors_);
}

}  // namespace cem::native
