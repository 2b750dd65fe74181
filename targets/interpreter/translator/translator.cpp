// The walk over a procedure's EM. The depth of the operand stack is usually known at each instruction, so its
// cells become fixed slots of the frame, and an operation names its operands as a register machine would. A
// procedure whose depth varies is called dynamic, and keeps a real stack pointer. An instruction that has no
// handler becomes a stop, for the machine to carry out.
#include "targets/interpreter/translator/translator.h"

#include <algorithm>
#include <cassert>
#include <unordered_set>

#include "em/instructions.h"
#include "em/messages/coverage.h"
#include "em/messages/mes.h"

namespace cem::interpreter {
namespace {

using em::Opcode;

bool movesStack(const em::Line& line) {
  return line.opcode == Opcode::Ass ||
         (line.opcode == Opcode::Str && line.value != int(em::MachineRegister::HeapPointer));
}

bool needsDynamicStack(const em::Procedure& procedure, const em::StackDepths& depths) {
  if (!depths.isStatic || std::ranges::any_of(procedure.code, movesStack)) return true;
  // A label that only `gto` can reach has no known depth.
  std::unordered_set<em::LabelId> inData;
  for (const em::LabelTable& table : procedure.tables)
    inData.insert(table.labels.begin(), table.labels.end());
  for (std::size_t index = 0; index < procedure.code.size(); ++index) {
    const em::Line& line = procedure.code[index];
    if (line.opcode == Opcode::Label && depths.before[index] < 0 && inData.contains(line.value)) return true;
  }
  return false;
}

/// The machine keeps return addresses elsewhere, but a frame has room for one and for a local base, so that
/// recursion uses up the stack as it would on the real machine.
Slot firstOperandSlot(const LoadedProgram& program, const em::Procedure& procedure) {
  const std::int64_t alignment = program.frameAlignment();
  return -(std::min(procedure.localBytes, em::greatestSize) + (2 * std::int64_t{program.pointerSlotSize()})) &
         -alignment;
}

/// The instructions that take sets of any number of words.
bool takesAnySize(Opcode opcode) {
  constexpr std::array opcodes{Opcode::And, Opcode::Ior, Opcode::Xor, Opcode::Com, Opcode::Cms, Opcode::Exg,
                               Opcode::Zer, Opcode::Inn, Opcode::Set, Opcode::Rol, Opcode::Ror};
  return std::ranges::find(opcodes, opcode) != opcodes.end();
}

}  // namespace

Translator::Translator(const LoadedProgram& program, Routine& routine)
    : program_(program),
      procedure_(program.program().procedures[routine.procedure]),
      module_(program.program().modules[procedure_.module]),
      traits_(program.traitsOf(routine.procedure)),
      depths_(em::analyseStack(module_, procedure_)),
      isDynamic_(needsDynamicStack(procedure_, depths_)),
      word_(program.wordSize()),
      pointer_(program.pointerSlotSize()),
      pointerWidth_(widthOfSize(program.pointerSize())),
      routine_(routine),
      code_(routine),
      stack_(code_, firstOperandSlot(program, procedure_), isDynamic_) {}

void Translator::translate() {
  routine_.isDynamic = isDynamic_;
  if (program_.isChecked()) tracker_.emplace(program_, routine_, code_, stack_, index_);
  if (isDynamic_) code_.emit(enterHandler(), {});
  tracker_ ? tracker_->enter() : findJoins();
  for (; index_ < procedure_.code.size(); ++index_) {
    const em::Line& line = procedure_.code[index_];
    if (line.opcode == Opcode::Mes) {
      translateMessage(line);
    } else if (isDynamic_ || depths_.before[index_] >= 0) {
      translateLine(line);
      code_.abandonBelow(stack_.lowestWanted());
    }
  }
  code_.finish();
  if (tracker_) tracker_->finish();

  constexpr std::int64_t largestFrame = unlinkedFrameSize - 1;
  routine_.frameSize =
      std::min(-(stack_.lowestSlot() & -std::int64_t{program_.frameAlignment()}), largestFrame);
  if (isDynamic_) routine_.code.front().left = static_cast<std::int32_t>(-routine_.frameSize);
  for (const em::LabelTable& table : procedure_.tables) {
    for (const em::LabelId label : table.labels) routine_.labels[label] = code_.positionOf(labelFor(label));
  }
}

void Translator::translateLine(const em::Line& line) {
  const Opcode opcode = line.opcode;
  code_.site().opcode = opcode;
  if (translateMemory(line) || translateControl(line)) return;
  if (em::isConversion(opcode)) {
    withPoppedSize(
        [&](std::int64_t to) { withPoppedSize([&](std::int64_t from) { convert(opcode, from, to); }); });
  } else if (opcode == Opcode::Lin || opcode == Opcode::Lni || opcode == Opcode::Fil) {
    translatePosition(line);
  } else if (opcode == Opcode::Inc || opcode == Opcode::Dec) {
    stack_.push(Value::constant(word_, 1));
    signedArithmetic(opcode == Opcode::Inc ? Operator::Add : Operator::Subtract, word_);
  } else if (em::infoOf(opcode).operand != em::OperandClass::OptionalSize) {
    // Frames have no return status block, so a local base is its own argument base.
    if (opcode != Opcode::Nop && opcode != Opcode::Lpb) delegate(opcode, line.value);
  } else if (line.kind != em::OperandKind::None) {
    translateSized(opcode, line.value);
  } else if (takesAnySize(opcode)) {
    delegate(opcode, sizeOnStack);
  } else {
    withPoppedSize([&](std::int64_t size) { translateSized(opcode, size); });
  }
}

void Translator::translateMessage(const em::Line& line) {
  if (const auto count = em::mes::read<em::mes::Count>(module_, line))
    code_.emit(countHandler(), {.constant = count->counter});
  if (tracker_ && (isDynamic_ || depths_.before[index_] >= 0)) {
    if (const auto remark = em::mes::read<em::mes::Remark>(module_, line)) tracker_->remark(*remark);
  }
  const auto position = em::mes::read<em::mes::Position>(module_, line);
  if (!position) return;
  Site& site = code_.site();
  site.line = position->line;
  site.column = position->column;
  site.file = position->file.value_or(site.file);
}

void Translator::translatePosition(const em::Line& line) {
  const bool isFile = line.opcode == Opcode::Fil;
  const std::uint64_t address = isFile ? program_.addressIn(procedure_.module, line) : 0;
  Site& site = code_.site();
  if (isFile) {
    site.file = program_.initialStringAt(address);
  } else if (site.column == 0) {
    site.line = line.opcode == Opcode::Lin ? line.value : site.line + 1;
  }
  if (!program_.keepsLineInMemory()) return;

  constexpr std::int64_t fileAddress = 4;
  if (line.opcode == Opcode::Lni) {
    step({.opcode = Opcode::Ine, .kind = em::OperandKind::Integer}, 1);
  } else {
    stack_.push(isFile ? Value::constant(pointer_, std::int64_t(address))
                       : Value::constant(word_, line.value));
    stack_.push(Value::constant(pointer_, isFile ? std::max(fileAddress, word_) : 0));
    store(isFile ? program_.pointerSize() : word_);
  }
}

void Translator::translateSized(Opcode opcode, std::int64_t size) {
  code_.site().size = static_cast<std::uint8_t>(size);
  if (translateRealArithmetic(opcode, size)) return;
  if (!isScalarSize(size) || size < word_) {
    takesAnySize(opcode) ? delegate(opcode, size) : refuse(Trap::IllegalSize);
    return;
  }
  switch (opcode) {
    case Opcode::Cmi: compare(signedOfSize(size), size); break;
    case Opcode::Cmu:
    case Opcode::Cms: compare(unsignedOfSize(size), size); break;
    case Opcode::Csa:
    case Opcode::Csb: caseJump(opcode, size); break;
    case Opcode::Bls:
      stack_.shape({size});
      tracker_&& stack_.at(0).isConstant() && stack_.at(0).offset >= 0 ? copyBlock(stack_.pop().offset, 1)
                                                                       : delegate(opcode, size);
      break;
    case Opcode::Exg: stack_.exchange(size); break;
    case Opcode::Rck: rangeCheck(size); break;
    case Opcode::Zer: stack_.push(Value::constant(size, 0)); break;
    default:
      if (!translateArithmetic(opcode, size)) delegate(opcode, size);
  }
}

void Translator::withPoppedSize(const std::function<void(std::int64_t)>& translate) {
  stack_.shape({word_});
  if (stack_.at(0).isConstant()) {
    translate(stack_.pop().offset);
    return;
  }
  stack_.makeSlot(0);
  stack_.flush(1);
  const Value size = stack_.pop();
  const Label end = code_.newLabel();
  for (const Width width : {Width::Bits8, Width::Bits16, Width::Bits32, Width::Bits64}) {
    const Label next = code_.newLabel();
    code_.emitBranch({unsignedOfSize(word_), Relation::Equal, Sense::IfFalse}, size,
                     Value::constant(word_, bytesIn(width)), next);
    translate(bytesIn(width));
    stack_.flush();
    code_.emitJump(end);
    code_.bind(next);
  }
  code_.emitTrap(Trap::IllegalSize);
  code_.bind(end);
}

void Translator::delegate(Opcode opcode, std::int64_t operand) {
  stack_.flush();
  code_.emitStop(Stop::Instruction, {.result = int(opcode), .left = stack_.pointer(), .constant = operand});
  applyStackEffect();
}

void Translator::refuse(Trap trap) {
  stack_.flush();
  code_.emitTrap(trap);
  applyStackEffect();
}

void Translator::applyStackEffect() {
  const bool goesOn =
      index_ + 1 < depths_.before.size() && em::infoOf(procedure_.code[index_].opcode).fallsThrough();
  stack_.reset(goesOn && !isDynamic_ ? depths_.before[index_ + 1] : 0);
}

const em::Line& Translator::peek(std::size_t distance) const {
  static constexpr em::Line end{.opcode = Opcode::End};
  for (std::size_t index = index_ + 1; index < procedure_.code.size(); ++index) {
    const em::Line& line = procedure_.code[index];
    if (tracker_ && module_.isMessage(line, em::Message::Remark)) break;
    if (line.opcode != Opcode::Mes && --distance == 0) return line;
  }
  return end;
}

const em::Line& Translator::advance() {
  assert(peek().opcode != Opcode::End && "a caller has seen the instruction that it takes");
  while (procedure_.code[++index_].opcode == Opcode::Mes) translateMessage(procedure_.code[index_]);
  return procedure_.code[index_];
}

}  // namespace cem::interpreter
