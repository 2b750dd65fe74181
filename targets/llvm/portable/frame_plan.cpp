// EM puts every local and operand in memory, where LLVM could not optimise it. So before a procedure is
// translated, this finds what the program could observe: which addresses it takes, and whether it walks
// frames or jumps into them. Whatever cannot be observed becomes an ordinary LLVM value.
#include "targets/llvm/portable/frame_plan.h"

#include <algorithm>

#include "em/instructions.h"
#include "em/messages/signature.h"
#include "em/verify/stack_analysis.h"
#include "targets/runtime/startup.h"

namespace cem::native {
namespace {

using em::Opcode;

bool namesRegister(const em::Line& line, em::MachineRegister which) {
  return (line.opcode == Opcode::Lor || line.opcode == Opcode::Str) && line.value == std::int64_t(which);
}

bool revealsFrame(const em::Line& line) {
  return line.opcode == Opcode::Lxl || line.opcode == Opcode::Lxa ||
         namesRegister(line, em::MachineRegister::LocalBase);
}

/// The bytes that the instruction at `index` reads or writes in the frame. Nothing if it only takes an
/// address.
std::optional<std::uint64_t> accessSize(const em::Module& module, std::span<const em::Line> code,
                                        std::size_t index) {
  switch (code[index].opcode) {
    case Opcode::Ldl:
    case Opcode::Sdl: return 2 * module.wordSize;
    case Opcode::Lil:
    case Opcode::Sil: return module.pointerSize;
    case Opcode::Lal: break;
    default: return module.wordSize;
  }
  const std::size_t next = nextStatement(code, index);
  if (next == code.size() || (code[next].opcode != Opcode::Loi && code[next].opcode != Opcode::Sti)) {
    return std::nullopt;
  }
  return code[next].value;
}

/// Drops the slots that must stay in memory, and tells whether any locals and any parameters do.
struct SlotFilter {
  void run(const em::Module& module, const em::Procedure& procedure) {
    for (std::size_t index = 0; index < procedure.code.size(); ++index) {
      const em::Line& line = procedure.code[index];
      if (em::infoOf(line.opcode).operand != em::OperandClass::Local) continue;
      note(line.value, accessSize(module, procedure.code, index));
    }
  }

  void note(std::int64_t offset, std::optional<std::uint64_t> size) {
    const auto holds = [&](const Slot& slot) { return size && slot.contains(offset, *size); };
    if (std::ranges::any_of(slots, holds)) return;
    (offset < 0 ? needsLocals : needsParameters) = true;
    const std::int64_t end = offset + static_cast<std::int64_t>(size.value_or(1));
    std::erase_if(slots, [&](const Slot& slot) {
      return slot.offset < end && offset < slot.offset + static_cast<std::int64_t>(slot.size);
    });
  }

  std::vector<Slot>& slots;
  bool needsLocals = false;
  bool needsParameters = false;
};

/// The parameters as native values, unless there are any that the signature leaves open or that are large.
std::optional<std::vector<Slot>> parametersOf(const em::Module& module, const em::Signature& signature,
                                              const std::vector<Slot>& privateSlots) {
  constexpr std::uint64_t largestParameter = 16;
  if (signature.isVariadic) return std::nullopt;
  std::vector<em::ValueType> types = signature.arguments;
  if (signature.result.isAggregate())
    types.insert(types.begin(), {em::ValueKind::Pointer, module.pointerSize});

  std::vector<Slot> parameters;
  std::int64_t offset = 0;
  for (const em::ValueType& type : types) {
    if (type.size > largestParameter) return std::nullopt;
    if (type.size == 0) continue;
    const std::uint64_t size = (type.size + module.wordSize - 1) / module.wordSize * module.wordSize;
    const bool isFloat = type.kind == em::ValueKind::Float && type.size == size;
    parameters.push_back({offset, size, 1, isFloat ? em::RegisterClass::Float : em::RegisterClass::Any});
    offset += static_cast<std::int64_t>(size);
  }
  const auto isPassed = [&](const Slot& slot) {
    return slot.offset < 0 ||
           std::ranges::any_of(
               parameters, [&](const Slot& parameter) { return parameter.contains(slot.offset, slot.size); });
  };
  return std::ranges::all_of(privateSlots, isPassed) ? std::optional(parameters) : std::nullopt;
}

}  // namespace

ProgramHabits ProgramHabits::of(const em::Program& program) {
  ProgramHabits habits;
  habits.catchesSignals = program.findProcedure(signalProcedure) != em::noEntity;
  habits.readsSourcePosition = cem::readsSourcePosition(program);
  habits.ignoredTraps = trapsIgnoredAtStart(program);
  for (const em::LinkedProcedure& procedure : program.procedures) {
    for (const em::Line& line : procedure.code) {
      const Opcode opcode = line.opcode;
      habits.walksFrames |= opcode == Opcode::Dch || opcode == Opcode::Lpb ||
                            ((opcode == Opcode::Lxl || opcode == Opcode::Lxa) && line.value != 0);
      habits.jumpsOut |= opcode == Opcode::Gto;
      habits.resumesTraps |= opcode == Opcode::Sig || opcode == Opcode::Sim;
      habits.catchesSignals |= opcode == Opcode::Mon;
    }
  }
  return habits;
}

FramePlan FramePlan::of(const em::Program& program, const em::LinkedProcedure& procedure,
                        const ProgramHabits& habits) {
  const em::Module& module = program.modules[procedure.module];
  const auto signature = em::signatureOf(module, procedure);
  const em::StackDepths depths = em::analyseStack(module, procedure);
  FramePlan plan;
  plan.isLanding = habits.jumpsOut && !procedure.tables.empty();
  bool isLeaf = true;
  bool isRevealed = habits.walksFrames;
  for (const em::Line& line : procedure.code) {
    if (line.opcode == Opcode::Ret) plan.resultSize = std::max<std::uint64_t>(plan.resultSize, line.value);
    plan.isLanding |= providedNamed(providedCallee(program, procedure.module, line)) == Provided::SetJump;
    isLeaf &= em::infoOf(line.opcode).flow != em::Flow::Call && line.opcode != Opcode::Ass;
    isRevealed |= revealsFrame(line);
  }
  plan.returnsFloat = signature && signature->result.kind == em::ValueKind::Float &&
                      signature->result.size == plan.resultSize;
  // Only cem's own code promises not to look at its operands through a pointer.
  plan.hasMemoryStack = plan.isLanding || !depths.isStatic || !signature;
  plan.greatestDepth = depths.greatest;
  plan.checksArithmetic = !signature && (habits.resumesTraps || habits.ignoredTraps == 0);
  if (plan.isLanding) return plan;

  plan.privateSlots = slotsOf(module, procedure);
  if (isRevealed) std::erase_if(plan.privateSlots, [](const Slot& slot) { return !slot.registerClass; });
  SlotFilter filter{plan.privateSlots};
  filter.run(module, procedure);
  if (signature && !isRevealed && !filter.needsParameters) {
    plan.directParameters = parametersOf(module, *signature, plan.privateSlots);
  }
  plan.isFrameless = isLeaf && !isRevealed && !filter.needsLocals && !plan.hasMemoryStack;
  return plan;
}

std::string_view providedCallee(const em::Program& program, std::uint32_t module, const em::Line& line) {
  if (line.opcode != Opcode::Cal) return {};
  const em::EntityId callee = program.resolve(module, line.index);
  return callee != em::noEntity && program.procedures[callee].isProvided ? program.procedures[callee].name
                                                                         : "";
}

}  // namespace cem::native
