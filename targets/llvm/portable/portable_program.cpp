// Each procedure becomes a native function, and the data one block of bytes that the run-time library copies
// into place. A pointer to a procedure is a small number, so an indirect call goes through a table of
// adapters, which fetch the arguments from the program's stack.
#include "targets/llvm/portable/portable_program.h"

#include "targets/llvm/function_attributes.h"
#include "targets/llvm/portable/portable_procedure.h"
#include "targets/runtime/device_memory.h"
#include "targets/runtime/startup.h"
#include "utils/support/error.h"

namespace cem::native {
namespace {

DataModel modelOf(const em::Program& program) {
  if (!program.modelDescription.empty()) return DataModel::fromDescription(program.modelDescription);
  DataModel model;
  model.word = model.integer = {program.wordSize, program.wordSize};
  model.pointer = {program.pointerSize, program.wordSize};
  return model;
}

std::uint64_t startOfMemory(const em::Program& program) {
  return std::max(dataStart(program.pointerSize), roomOf(program).start + nullZone);
}

std::uint64_t endOfMemory(const em::Program& program) {
  return std::min(memorySize(program.pointerSize), roomOf(program).end);
}

}  // namespace

PortableProgram::PortableProgram(const em::Program& program, const Instruments& instruments,
                                 const Settings& settings, llvm::Module& output)
    : program_(program),
      instruments_(instruments),
      settings_(settings),
      output_(output),
      context_(output.getContext()),
      model_(modelOf(program)),
      habits_(ProgramHabits::of(program)),
      image_(em::layOutData(program, startOfMemory(program), endOfMemory(program))),
      routines_(program.procedures.size()) {
  const auto external = [&](const char* name, Type* type) {
    auto* variable = llvm::cast<llvm::GlobalVariable>(output.getOrInsertGlobal(name, type));
    variable->setDSOLocal(true);
    return variable;
  };
  memory_ = external("cem_memory", llvm::ArrayType::get(Type::getInt8Ty(context_), 0));
  registers_ =
      external("cem_registers", llvm::ArrayType::get(Type::getInt64Ty(context_), int(Register::Count)));
  auto* counters = llvm::ArrayType::get(Type::getInt64Ty(context_), instruments.counterCount);
  counters_ = new llvm::GlobalVariable(output, counters, false, llvm::GlobalValue::InternalLinkage,
                                       llvm::Constant::getNullValue(counters), "counters");
  if (settings.describesSource) debugging_.emplace(program, image_, settings, output);
}

void PortableProgram::translate() {
  std::uint64_t largestResult = sizeof(std::int64_t);
  for (em::EntityId procedure = 0; procedure < routines_.size(); ++procedure) {
    declare(procedure);
    largestResult = std::max(largestResult, routines_[procedure].plan.resultSize);
  }
  Type* offset = Type::getInt64Ty(context_);
  dispatcher_ = createFunction(integerType(context_, largestResult),
                               {offset, offset, llvm::PointerType::getUnqual(context_)}, "dispatch");
  dispatcher_->addFnAttr(isStepped() ? llvm::Attribute::AlwaysInline : llvm::Attribute::InlineHint);

  for (em::EntityId procedure = 0; procedure < routines_.size(); ++procedure) {
    const em::LinkedProcedure& linked = program_.procedures[procedure];
    if (const std::optional<Provided> which = stackSwitchOf(program_, linked)) {
      defineStackSwitch(*routines_[procedure].function, *which);
    } else if (!linked.isProvided) {
      PortableProcedure(*this, procedure).translate();
    }
  }
  for (const em::CodeRelocation& relocation : image_.relocations) {
    image_.relocate(relocation, relocation.label ? identifierOfLabel(*relocation.label)
                                                 : identifierOf(relocation.procedure));
  }
  const std::uint64_t entry = identifierOf(program_.findProcedure(entryProcedure));
  defineDispatcher();
  defineDescription(entry);
  if (debugging_) debugging_->finish(identified_);
}

Type* PortableProgram::parameterType(const Slot& parameter) const {
  return parameter.registerClass == em::RegisterClass::Float ? floatType(context_, parameter.size)
                                                             : integerType(context_, parameter.size);
}

void PortableProgram::declare(em::EntityId procedure) {
  const em::LinkedProcedure& linked = program_.procedures[procedure];
  if (linked.isProvided) return;
  Routine& routine = routines_[procedure];
  const FramePlan& plan = routine.plan = FramePlan::of(program_, linked, habits_);
  if (isStepped()) routine.plan.directParameters.reset();

  std::vector<Type*> parameters{Type::getInt64Ty(context_)};
  for (const Slot& parameter : plan.directParameters.value_or(std::vector<Slot>{})) {
    parameters.push_back(parameterType(parameter));
  }
  Type* result = Type::getVoidTy(context_);
  if (plan.resultSize != 0) {
    result =
        plan.returnsFloat ? floatType(context_, plan.resultSize) : integerType(context_, plan.resultSize);
  }
  // The prefix keeps the program's `memcpy` apart from the host's, which LLVM may call.
  routine.function = createFunction(result, parameters, fmt::format("em.{}", linked.name));
  // A backtrace ends at the symbol of this name.
  if (debugging_ && linked.name == "main") routine.function->setName("main");
  if (linked.isExternal && program_.findProcedure(entryProcedure) == em::noEntity) {
    routine.function->setLinkage(llvm::GlobalValue::ExternalLinkage);
  }
}

llvm::Function* PortableProgram::createFunction(Type* result, llvm::ArrayRef<Type*> parameters,
                                                const std::string& name) {
  auto* function = llvm::Function::Create(llvm::FunctionType::get(result, parameters, false),
                                          llvm::GlobalValue::InternalLinkage, name, output_);
  applySettings(*function, settings_);
  // A large native frame must not step over the guard at the end of the native stack.
  function->addFnAttr("probe-stack", "inline-asm");
  return function;
}

void PortableProgram::defineStackSwitch(llvm::Function& function, Provided which) {
  Builder builder(BasicBlock::Create(context_, "", &function));
  Value* result = callRuntime(builder, which == Provided::SaveStack ? "cem_save_stack" : "cem_load_stack",
                              builder.getInt64Ty(), {function.getArg(0)});
  Type* type = function.getReturnType();
  builder.CreateRet(type->isVoidTy() ? nullptr : reinterpret(builder, result, type));
}

std::uint64_t PortableProgram::identifierOf(em::EntityId procedure) {
  if (procedure == em::noEntity) return 0;
  const auto index = static_cast<std::size_t>(llvm::find(identified_, procedure) - identified_.begin());
  if (index == identified_.size()) identified_.push_back(procedure);
  return (index + 1) * identifierStep;
}

Value* PortableProgram::callIndirectly(Builder& builder, Value* identifier, Value* stackPointer,
                                       Value* place) {
  return builder.CreateCall(dispatcher_,
                            {builder.CreateZExt(identifier, builder.getInt64Ty()), stackPointer, place});
}

/// A function that takes the procedure's arguments from memory, and has the one type that all such share.
llvm::Function* PortableProgram::createAdapter(em::EntityId procedure) {
  const em::LinkedProcedure& linked = program_.procedures[procedure];
  // A debugger would step over an adapter, which has no lines. The wider result of one is only ever cut down.
  if (isStepped() && !linked.isProvided && !routines_[procedure].plan.returnsFloat)
    return routines_[procedure].function;
  llvm::Function* adapter = createFunction(dispatcher_->getReturnType(), {Type::getInt64Ty(context_)},
                                           fmt::format("indirect.{}", linked.name));
  Builder builder(BasicBlock::Create(context_, "", adapter));
  Value* stackPointer = adapter->getArg(0);
  Value* result = nullptr;
  if (linked.isProvided) {
    result =
        callProvided(builder, linked.name, stackPointer, llvm::Constant::getNullValue(builder.getPtrTy()));
    if (result == nullptr) return adapter;
  } else {
    const Routine& routine = routines_[procedure];
    std::vector<Value*> arguments{stackPointer};
    for (const Slot& parameter : routine.plan.directParameters.value_or(std::vector<Slot>{})) {
      Value* address = addBytes(builder, hostAddress(builder, stackPointer), parameter.offset);
      arguments.push_back(builder.CreateAlignedLoad(parameterType(parameter), address, llvm::Align()));
    }
    result = builder.CreateCall(routine.function, arguments);
  }
  Type* bits = adapter->getReturnType();
  builder.CreateRet(result->getType()->isVoidTy() ? llvm::Constant::getNullValue(bits)
                                                  : reinterpret(builder, result, bits));
  return adapter;
}

void PortableProgram::defineDispatcher() {
  llvm::SmallVector<llvm::Constant*> adapters;
  for (const em::EntityId procedure : identified_) adapters.push_back(createAdapter(procedure));
  Builder builder(BasicBlock::Create(context_, "", dispatcher_));
  auto* type = llvm::ArrayType::get(builder.getPtrTy(), adapters.size());
  auto* table = new llvm::GlobalVariable(output_, type, true, llvm::GlobalValue::PrivateLinkage,
                                         llvm::ConstantArray::get(type, adapters), "procedures");

  // The rotation takes an identifier that lies between two others far beyond the table.
  Value* distance = builder.CreateSub(dispatcher_->getArg(0), builder.getInt64(identifierStep));
  Value* index =
      builder.CreateIntrinsic(builder.getInt64Ty(), llvm::Intrinsic::fshr,
                              {distance, distance, builder.getInt64(llvm::Log2_64(identifierStep))});
  Value* stackPointer = dispatcher_->getArg(1);
  BasicBlock* valid = addBlock(builder);
  BasicBlock* invalid = addBlock(builder);
  builder.CreateCondBr(builder.CreateICmpULT(index, builder.getInt64(adapters.size())), valid, invalid);
  builder.SetInsertPoint(invalid);
  fail(builder, Trap::BadProgramCounter, stackPointer, dispatcher_->getArg(2));
  builder.SetInsertPoint(valid);
  Value* adapter =
      builder.CreateLoad(builder.getPtrTy(), builder.CreateGEP(builder.getPtrTy(), table, index));
  auto* adapterType = llvm::FunctionType::get(dispatcher_->getReturnType(), {builder.getInt64Ty()}, false);
  builder.CreateRet(builder.CreateCall(adapterType, adapter, {stackPointer}));
}

/// Defines the ProgramDescription.
void PortableProgram::defineDescription(std::uint64_t entry) {
  Type* offset = Type::getInt64Ty(context_);
  llvm::Function* invoke = createFunction(offset, {offset, offset}, "invoke");
  Builder builder(BasicBlock::Create(context_, "", invoke));
  Value* nowhere = llvm::Constant::getNullValue(builder.getPtrTy());
  builder.CreateRet(
      builder.CreateTrunc(callIndirectly(builder, invoke->getArg(0), invoke->getArg(1), nowhere), offset));

  const bool ownsAddressZero = habits_.readsSourcePosition || isForSeventhEdition(program_.modules);
  llvm::Constant* description = llvm::ConstantStruct::getAnon(
      {builder.getInt64(program_.wordSize), builder.getInt64(program_.pointerSize),
       builder.CreateGlobalString(image_.bytes, "data"), builder.getInt64(image_.bytes.size()),
       builder.getInt64(image_.end), builder.getInt64(entry), builder.getInt64(habits_.ignoredTraps), invoke,
       builder.getInt64(debugging_ ? 1 : 0), builder.CreateGlobalString(instruments_.tracefile),
       builder.CreateGlobalString(instruments_.layout), counters_,
       builder.getInt64(instruments_.counterCount), builder.CreateGlobalString(instruments_.sites),
       builder.getInt64(image_.start), builder.getInt64(endOfMemory(program_)),
       builder.getInt64(ownsAddressZero ? 0 : image_.start)});
  auto* variable =
      llvm::cast<llvm::GlobalVariable>(output_.getOrInsertGlobal("cem_program", description->getType()));
  variable->setInitializer(description);
  variable->setConstant(true);
}

Value* PortableProgram::callProvided(Builder& builder, std::string_view name, Value* stackPointer,
                                     Value* place) {
  const std::optional<Provided> kind = providedNamed(name);
  if (kind == Provided::Monitor) {
    Value* result = callRuntime(builder, "cem_monitor", builder.getInt64Ty(), {stackPointer});
    return builder.CreateTrunc(result, integerType(context_, model_.roundToWords(model_.longInteger.size)));
  }
  if (kind == Provided::MonitorReal) {
    Value* result = callRuntime(builder, "cem_monitor_real", builder.getDoubleTy(), {stackPointer});
    return builder.CreateFPCast(result, floatType(context_, model_.doubleFloat.size));
  }
  if (!kind) {
    return callRuntime(builder, fmt::format("em.{}", name), dispatcher_->getReturnType(), {stackPointer});
  }
  if (kind == Provided::LongJump) {
    callRuntime(builder, "cem_longjmp", builder.getVoidTy(), {stackPointer, place})->setDoesNotReturn();
    builder.CreateUnreachable();
  } else {
    // C lets `setjmp` be called only by its name.
    fail(builder, Trap::BadProgramCounter, stackPointer, place);
  }
  return nullptr;
}

Value* PortableProgram::registerAddress(Builder& builder, Register which) const {
  return addBytes(builder, registers_, std::size_t(which) * sizeof(std::uint64_t));
}

llvm::CallInst* PortableProgram::callRuntime(Builder& builder, std::string_view name, Type* result,
                                             llvm::ArrayRef<Value*> arguments) {
  std::vector<Type*> types;
  for (const Value* argument : arguments) types.push_back(argument->getType());
  const auto callee = output_.getOrInsertFunction(name, llvm::FunctionType::get(result, types, false));
  llvm::CallInst* call = builder.CreateCall(callee, arguments);
  call->setDoesNotThrow();
  return call;
}

void PortableProgram::fail(Builder& builder, Trap trap, Value* stackPointer, Value* place) {
  const std::array<Value*, 3> arguments{builder.getInt64(int(trap)), stackPointer, place};
  if (debugging_) {
    // The breakpoint is in the program's own code, so that a debugger stops at the line.
    callRuntime(builder, "cem_announce_failure", builder.getVoidTy(), arguments);
    builder.CreateIntrinsic(builder.getVoidTy(), llvm::Intrinsic::debugtrap, {});
  }
  llvm::CallInst* call = debugging_ ? callRuntime(builder, "cem_end_after_failure", builder.getVoidTy(), {})
                                    : callRuntime(builder, "cem_fail", builder.getVoidTy(), arguments);
  call->setDoesNotReturn();
  call->addFnAttr(llvm::Attribute::Cold);
  builder.CreateUnreachable();
}

/// The accesses are volatile because a fault or a signal can end the program anywhere.
void PortableProgram::count(Builder& builder, std::uint64_t counter) const {
  if (counter >= instruments_.counterCount) throw Error("a message names a counter that the program lacks");
  Value* address = addBytes(builder, counters_, counter * sizeof(std::uint64_t));
  Value* before = builder.CreateLoad(builder.getInt64Ty(), address, /*isVolatile=*/true);
  builder.CreateStore(builder.CreateAdd(before, builder.getInt64(1)), address, /*isVolatile=*/true);
}

Value* PortableProgram::text(Builder& builder, const std::string& characters) {
  Value*& known = texts_[characters];
  if (known == nullptr) known = builder.CreateGlobalString(characters, "place");
  return known;
}

}  // namespace cem::native
