// Threaded code runs until an operation cannot go on by itself. That one notes the reason in the Core and
// returns to the loop here, which deals with it and starts the code again. So the handlers stay small, and
// all that is slow or rare is ordinary C++. A procedure is translated when it is first called.
#include "targets/interpreter/machine.h"

#include <fmt/core.h>
#include <unistd.h>

#include <bit>
#include <cassert>
#include <cfenv>

#include "targets/interpreter/check/inspector.h"
#include "targets/interpreter/rare_instruction.h"
#include "targets/interpreter/translator/translator.h"
#include "targets/runtime/monitor/recording/recorder.h"
#include "utils/support/error.h"

namespace cem {

int interpret(const em::Program& program, const InterpreterOptions& options) {
  // The program can change the rounding mode, which the next compilation in this process must not inherit.
  std::fenv_t environment{};
  std::feholdexcept(&environment);
  const int status = interpreter::Machine(program, options).run();
  std::fesetenv(&environment);
  return status;
}

namespace interpreter {
namespace {

/// Each frame holds at least two pointers, so the stack bounds the depth of calls.
std::uint64_t deepestCall(const LoadedProgram& program, const AddressSpace& space) {
  return ((space.stackTop() - space.stackLimit()) / (2 * std::uint64_t{program.pointerSlotSize()})) + 2;
}

void buildProvided(Routine& routine, Provided procedure, const LoadedProgram& program) {
  CodeBuilder code(routine);
  code.emitStop(Stop::Provided, {.constant = int(procedure)});
  code.emit(returnHandler(Width::Bits64, Place::Accumulator), {});
  routine.frameSize = 2 * std::int64_t{program.pointerSlotSize()};
}

}  // namespace

Machine::Machine(const em::Program& program, const InterpreterOptions& options)
    : options_(options),
      program_(program, options.check, options.libraryFolder, options.checksNegativeShifts,
               options.checkRules),
      space_(program_),
      monitor_(space_.view(), program.wordSize, program.pointerSize),
      // Only some calls test for the limit, and the stack bounds the run of those that do not.
      activations_(2 * deepestCall(program_, space_) * sizeof(Activation)),
      entries_(program_.identifierCount()) {
  const MemoryView& memory = space_.view();
  if (options.check) {
    core_.shadow = checker_.emplace(program_, space_).shadow() + memory.start;
    inspector_ = std::make_unique<Inspector>(*this, *checker_);
    monitor_.setGuard({allowsAccess, this});
  }
  // What was printed before a fault is part of the story.
  if (options.check || options.onOutput) monitor_.setStartFlags(MonitorUnbuffered);
  core_.stackTop = memory.base + space_.stackTop();
  core_.activationLimit = activations_.as<Activation>() + deepestCall(program_, space_);
  core_.entries = entries_.data();
  core_.entryCount = entries_.size();
  core_.signals = &Monitor::arrivedSignals();
  core_.exit.handler = exitHandler();
  noteHeapChange();
}

Machine::~Machine() = default;

int Machine::run() {
  std::optional<Recorder> recorder;
  if (options_.recording.isWanted()) monitor_.setRecorder(&recorder.emplace(options_.recording));
  core_.counters = options_.recording.counters;
  core_.counterCount = options_.recording.counterCount;
  start();
  while (!exitStatus_) {
    now_.operation->handler(now_.operation, now_.frame, now_.integer, now_.memory, &core_, now_.activation,
                            now_.real, now_.single);
    now_ = core_.saved;
    try {
      handleStop();
    } catch (const Fault& fault) {
      raise(fault);
    }
  }
  if (hasFindings_) exitStatus_ = trapExitStatus;
  return recorder ? recorder->finish(*exitStatus_) : *exitStatus_;
}

void Machine::start() {
  const em::EntityId first = program_.program().findProcedure(entryProcedure);
  if (first == em::noEntity)
    throw Error(fmt::format("the program has no procedure '{}' to start with", entryProcedure));
  ignoreMask_ = trapsIgnoredAtStart(program_.program());

  std::vector<const char*> words;
  words.reserve(options_.arguments.size() + 1);
  for (const std::string& word : options_.arguments) words.push_back(word.c_str());
  words.push_back(nullptr);
  const auto arguments =
      monitor_.pushArguments(words.data(), environ, space_.stackTop(), space_.stackLimit());
  if (!arguments) throw Error("the program's data and arguments leave no room for a stack");

  const Entry& entry = entryOf(LoadedProgram::identifierOf(first));
  Interruption& call = interruptions_.emplace_back();
  call.code = {Operation{.handler = callHandler(),
                         .extra = static_cast<std::int32_t>(entry.frameSize),
                         .constant = std::bit_cast<std::int64_t>(entry.code)},
               Operation{.handler = stopHandler(), .extra = int(Stop::Finish)}};
  const MemoryView& memory = space_.view();
  now_ = {.operation = call.code.data(),
          .frame = memory.base + arguments->stackPointer,
          .memory = memory.base + memory.start,
          .activation = activations_.as<Activation>()};
  firstFrame_ = now_.frame;
}

void Machine::handleStop() {
  const Operation& operation = *now_.operation;
  switch (core_.stop) {
    case Stop::Instruction: RareInstruction(*this).execute(); break;
    case Stop::Provided: callProvided(static_cast<Provided>(operation.constant)); break;
    case Stop::UnknownCallee: entryOf(core_.culprit); break;
    case Stop::Resume: resume(); break;
    case Stop::Finish: exitStatus_ = static_cast<std::uint8_t>(now_.integer); break;
    case Stop::Signal: deliverSignal(now_.operation); break;
    case Stop::Trap: raise(Fault::of(static_cast<Trap>(operation.constant))); break;
    case Stop::StackOverflow:
      operation.extra == unlinkedFrameSize ? linkCall() : raise(Fault::of(Trap::Stack));
      break;
    case Stop::BadAddress: raise(wildAccess(core_.culprit + program_.lowestAddress())); break;
    case Stop::Inspection: inspector_->inspect(); break;
    case Stop::Doubt: inspector_->followDoubt(); break;
    default: raiseArithmetic();
  }
}

const Entry& Machine::entryOf(std::uint64_t identifier) {
  const std::optional<em::EntityId> procedure = program_.procedureAt(identifier);
  if (!procedure) {
    throw Fault{Trap::BadProgramCounter,
                identifier == 0 ? "call through a null pointer"
                                : fmt::format("call to {:#x}, which is no procedure", identifier)};
  }
  Entry& entry = entries_[identifier];
  if (entry.code != nullptr) return entry;

  auto routine = std::make_unique<Routine>();
  routine->procedure = *procedure;
  const em::LinkedProcedure& linked = program_.program().procedures[*procedure];
  if (const std::optional<Provided> stackSwitch = stackSwitchOf(program_.program(), linked)) {
    buildProvided(*routine, *stackSwitch, program_);
  } else if (!linked.isProvided) {
    Translator(program_, *routine).translate();
  } else if (const std::optional<Provided> provided = providedNamed(linked.name)) {
    buildProvided(*routine, *provided, program_);
  } else {
    throw Error(fmt::format("the interpreter does not provide '{}'", linked.name));
  }
  if (pollsInLoops_) routine->pollInLoops();
  entry = {routine->code.data(), routine->frameSize};
  routines_.emplace(entry.code, std::move(routine));
  return entry;
}

void Machine::linkCall() {
  assert(routineAround(now_.operation) != nullptr && "only a translated call can be unlinked");
  const Entry& entry = entryOf(now_.operation->constant);
  Routine& caller = *std::prev(routines_.upper_bound(now_.operation))->second;
  Operation& call = caller.code[now_.operation - caller.code.data()];
  call.extra = static_cast<std::int32_t>(entry.frameSize);
  call.constant = std::bit_cast<std::int64_t>(entry.code);
}

void Machine::noteHeapChange() {
  const MemoryView& memory = space_.view();
  core_.memorySize = memory.end - memory.start;
  core_.stackLimit = memory.base + space_.stackLimit();
}

std::uint8_t* Machine::bytesAt(std::uint64_t address, std::uint64_t size, MemoryAccess access) {
  if (!space_.view().contains(address, size)) throw wildAccess(address);
  if (inspector_) inspector_->admit(address, size, access);
  return space_.view().base + address;
}

std::uint64_t Machine::load(std::uint64_t address, unsigned size) {
  return readUnsigned(bytesAt(address, size, MemoryAccess::Read), size);
}

}  // namespace interpreter
}  // namespace cem
