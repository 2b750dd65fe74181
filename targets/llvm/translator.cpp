// The walk over a procedure, and the instructions that transfer control.
#include "targets/llvm/translator.h"

#include "em/instructions.h"
#include "utils/support/error.h"

namespace cem::native {

using em::Opcode;

namespace {

/// The size of the largest result that is fetched after a label, or 0.
std::uint64_t detachedResultSize(const em::Procedure& procedure) {
  std::uint64_t size = 0;
  bool followsCall = false;
  for (const em::Line& line : procedure.code) {
    if (line.opcode == Opcode::Cal || line.opcode == Opcode::Cai) followsCall = true;
    if (line.opcode == Opcode::Label) followsCall = false;
    if (line.opcode == Opcode::Lfr && !followsCall) size = std::max<std::uint64_t>(size, line.value);
  }
  return size;
}

std::optional<Relation> relationOf(Opcode opcode) {
  switch (opcode) {
      // clang-format off
    case Opcode::Blt: case Opcode::Zlt: case Opcode::Tlt: return Relation::Less;
    case Opcode::Ble: case Opcode::Zle: case Opcode::Tle: return Relation::LessOrEqual;
    case Opcode::Beq: case Opcode::Zeq: case Opcode::Teq: return Relation::Equal;
    case Opcode::Bne: case Opcode::Zne: case Opcode::Tne: return Relation::NotEqual;
    case Opcode::Bge: case Opcode::Zge: case Opcode::Tge: return Relation::GreaterOrEqual;
    case Opcode::Bgt: case Opcode::Zgt: case Opcode::Tgt: return Relation::Greater;
      // clang-format on
    default: return std::nullopt;
  }
}

}  // namespace

Translator::Translator(const em::Module& module, const em::Procedure& procedure, llvm::Function& function,
                       Type* pointerType, const Machine& machine)
    : module_(module),
      procedure_(procedure),
      function_(function),
      wordSize_(module.wordSize),
      builder_(BasicBlock::Create(function.getContext(), "", &function)),
      wordType_(integer(wordSize_)),
      pointerType_(pointerType),
      stack_(builder_, wordSize_, [this](std::uint64_t size) { return refillStack(size); }),
      flow_(builder_, stack_, procedure),
      processor_(machine) {}

void Translator::translate() {
  try {
    if (const std::uint64_t size = detachedResultSize(procedure_)) {
      returnArea_ =
          allocate(builder_, integer(size), function_.getDataLayout().getABITypeAlign(integer(size)));
    }
    enter();
    translateFrom(0);
    while (const auto label = flow_.enterNextLabel()) translateFrom(*label + 1);
  } catch (const Error& error) {
    throw Error(
        fmt::format("{}: in ${}: {}", module_.name, module_.symbol(procedure_.symbol).name, error.what()));
  }
}

void Translator::translateFrom(std::size_t start) {
  result_ = nullptr;
  for (index_ = start; index_ < procedure_.code.size() && isBlockOpen(); ++index_) {
    translateLine(procedure_.code[index_]);
  }
  if (isBlockOpen()) leave(0);
}

void Translator::translateLine(const em::Line& line) {
  if (translateSpecial(line) || line.opcode == Opcode::Mes) return;
  if (translateLoad(line) || translateStore(line) || translateAddress(line) || translateStack(line) ||
      translateControl(line) || translateArithmetic(line)) {
    return;
  }
  throw Error(fmt::format("'{}' needs a portable model", em::mnemonicOf(line.opcode)));
}

bool Translator::translateControl(const em::Line& line) {
  if (const auto relation = relationOf(line.opcode)) {
    if (em::infoOf(line.opcode).pops == "ww") compareValues(Opcode::Cmi, wordSize_);
    Value* truth = stack_.popTest(*relation);
    if (line.kind == em::OperandKind::Label) {
      branch(truth, line.value);
    } else {
      stack_.push(truth);
    }
    return true;
  }
  switch (line.opcode) {
    case Opcode::Label:
    case Opcode::Bra: jump(line.value); break;
    case Opcode::Csa:
    case Opcode::Csb:
      withOperandSize(line, [&](std::uint64_t size) { jumpByTable(line.opcode, size); });
      break;
    case Opcode::Cal:
    case Opcode::Cai: keepResult(call(line)); break;
    case Opcode::Lfr: loadResult(line.value); break;
    case Opcode::Ret: leave(line.value); break;
    default: return false;
  }
  return true;
}

bool Translator::translateStack(const em::Line& line) {
  switch (line.opcode) {
    case Opcode::Loc: stack_.push(word(line.value)); break;
    case Opcode::Ldc: stack_.push(llvm::ConstantInt::getSigned(integer(2 * wordSize_), line.value)); break;
    case Opcode::Zer:
    case Opcode::Zrf: withOperandSize(line, [&](std::uint64_t size) { stack_.pushZeros(size); }); break;
    case Opcode::Dup: stack_.duplicate(line.value); break;
    case Opcode::Exg: withOperandSize(line, [&](std::uint64_t size) { stack_.exchange(size); }); break;
    case Opcode::Asp:
      if (line.value < 0) {
        stack_.pushZeros(-line.value);
      } else {
        stack_.drop(line.value);
      }
      break;
    case Opcode::Nop:
    case Opcode::Lin:
    case Opcode::Lni:
    case Opcode::Fil: break;
    default: return false;
  }
  return true;
}

void Translator::jump(em::LabelId label) {
  beforeBranch(flow_.indexOf(label) < index_);
  builder_.CreateBr(flow_.edgeTo(label));
}

void Translator::branch(Value* condition, em::LabelId label) {
  if (const auto known = constantOf(condition)) {
    if (*known != 0) jump(label);
    return;
  }
  llvm::MDNode* weights = nullptr;
  if (const auto likely = annotation<mes::Likely>()) {
    llvm::MDBuilder metadata(builder_.getContext());
    weights = likely->isTaken ? metadata.createLikelyBranchWeights() : metadata.createUnlikelyBranchWeights();
  }
  beforeBranch(flow_.indexOf(label) < index_);
  BasicBlock* next = addBlock(builder_);
  next->moveAfter(builder_.GetInsertBlock());
  builder_.CreateCondBr(condition, flow_.edgeTo(label), next, weights);
  builder_.SetInsertPoint(next);
}

void Translator::jumpByTable(Opcode opcode, std::uint64_t size) {
  std::size_t before = index_;
  while (before > 0 && procedure_.code[before - 1].opcode == Opcode::Mes) --before;
  const em::Line source = before > 0 ? procedure_.code[before - 1] : em::Line{};
  const bool isNamed =
      source.opcode == Opcode::Lae && source.kind == em::OperandKind::Data && source.value == 0;
  const em::DataBlock* block = isNamed ? constantData(source.index) : nullptr;
  const auto table = block != nullptr && block->procedure == procedure_.symbol
                         ? CaseTable::read(module_, *block, opcode, size)
                         : std::nullopt;
  if (!table) {
    jumpByUnknownTable(opcode, size);
    return;
  }

  popPointer();
  jumpByCases(popInteger(size), *table);
}

void Translator::jumpByCases(Value* selector, const CaseTable& table) {
  beforeBranch(llvm::any_of(table.cases, [&](const CaseTable::Case& entry) {
    return entry.label && flow_.indexOf(*entry.label) < index_;
  }));
  BasicBlock* missing = nullptr;
  const auto blockOf = [&](std::optional<em::LabelId> label) {
    if (!label && missing == nullptr) missing = addBlock(builder_);
    return label ? flow_.edgeTo(*label) : missing;
  };
  auto* choice = llvm::SwitchInst::Create(selector, blockOf(table.otherwise), table.cases.size());
  for (const auto& [value, label] : table.cases) {
    if (label == table.otherwise) continue;
    choice->addCase(builder_.getIntN(selector->getType()->getIntegerBitWidth(), value), blockOf(label));
  }
  builder_.Insert(choice);
  if (missing != nullptr) {
    builder_.SetInsertPoint(missing);
    missCase();
  }
}

void Translator::keepResult(Value* result) {
  result_ = result;
  if (returnArea_ != nullptr && result != nullptr) {
    builder_.CreateStore(reinterpret(builder_, result, returnArea_->getAllocatedType()), returnArea_);
  }
}

void Translator::loadResult(std::uint64_t size) {
  if (result_ == nullptr && returnArea_ != nullptr) {
    result_ = builder_.CreateLoad(returnArea_->getAllocatedType(), returnArea_);
  }
  if (result_ == nullptr) {
    stack_.pushZeros(size);
  } else if (stack_.roundToWords(sizeOf(result_->getType())) == size) {
    stack_.push(result_);
  } else {
    stack_.push(reinterpret(builder_, result_, integer(size)));
  }
}

void Translator::withOperandSize(const em::Line& line, const std::function<void(std::uint64_t)>& action) {
  if (line.kind == em::OperandKind::None) {
    withSize(popWord(), action);
  } else {
    action(line.value);
  }
}

void Translator::withSize(Value* size, const std::function<void(std::uint64_t)>& action) {
  const auto known = constantOf(size);
  if (!known || *known <= 0) throw Error("a size on the stack must be a positive constant");
  action(*known);
}

void Translator::jumpByUnknownTable(Opcode opcode, std::uint64_t /*size*/) {
  throw Error(fmt::format("'{}' must follow the 'lae' of a descriptor in 'rom'", em::mnemonicOf(opcode)));
}

StackEntry Translator::refillStack(std::uint64_t /*size*/) { throw Error("the operand stack underflows"); }

}  // namespace cem::native
