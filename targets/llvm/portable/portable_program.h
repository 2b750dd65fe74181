#pragma once

#include "em/link/linker.h"
#include "em/link/memory_image.h"
#include "sema/model/data_model.h"
#include "targets/llvm/ir.h"
#include "targets/llvm/portable/frame_plan.h"
#include "targets/llvm/portable/portable_debugging.h"
#include "targets/llvm/runtime/interface.h"
#include "targets/llvm/settings.h"
#include "targets/runtime/instruments/instruments.h"
#include "targets/runtime/startup.h"

namespace cem::native {

/// Translates a whole linked program of a portable model, for the library in targets/llvm/runtime.
class PortableProgram {
 public:
  /// A procedure's native function takes the stack pointer, and then any direct parameters.
  struct Routine {
    FramePlan plan;
    llvm::Function* function = nullptr;
  };

  PortableProgram(const em::Program& program, const Instruments& instruments, const Settings& settings,
                  llvm::Module& output);

  void translate();

  [[nodiscard]] const em::Program& linked() const { return program_; }
  [[nodiscard]] const DataModel& model() const { return model_; }
  [[nodiscard]] const ProgramHabits& habits() const { return habits_; }
  [[nodiscard]] const em::MemoryImage& image() const { return image_; }
  [[nodiscard]] const Routine& routine(em::EntityId procedure) const { return routines_[procedure]; }
  /// Null without `-g`.
  [[nodiscard]] DebugInfo* debugUnitOf(std::uint32_t module) const {
    return debugging_ ? debugging_->unitOf(module) : nullptr;
  }
  [[nodiscard]] Type* parameterType(const Slot& parameter) const;

  /// The value of a pointer to the procedure, which can be called through `callIndirectly` from now on.
  std::uint64_t identifierOf(em::EntityId procedure);
  /// The value of a pointer to an instruction label.
  static std::uint64_t identifierOfLabel(em::LabelId label) { return std::uint64_t{label} + 1; }
  /// Calls a procedure by its identifier, with arguments at the stack pointer. The result is its bits.
  Value* callIndirectly(Builder& builder, Value* identifier, Value* stackPointer, Value* place);
  /// Calls a procedure that no module defines. Gives null, and ends the block, if it does not return.
  Value* callProvided(Builder& builder, std::string_view name, Value* stackPointer, Value* place);

  /// The host's address of the program's byte at a 64-bit offset.
  Value* hostAddress(Builder& builder, Value* offset) const { return builder.CreatePtrAdd(memory_, offset); }
  Value* registerAddress(Builder& builder, Register which) const;
  /// Calls a function of targets/llvm/runtime/entry_points.cpp.
  llvm::CallInst* callRuntime(Builder& builder, std::string_view name, Type* result,
                              llvm::ArrayRef<Value*> arguments);
  /// Ends the block with a trap from which there is no way back.
  void fail(Builder& builder, Trap trap, Value* stackPointer, Value* place);
  /// `mes 137`.
  void count(Builder& builder, std::uint64_t counter) const;
  /// A constant string, for the start of a trap's message.
  Value* text(Builder& builder, const std::string& characters);

 private:
  /// Whether a debugger will step through the program, which matters more than speed.
  [[nodiscard]] bool isStepped() const { return debugging_ && !settings_.optimises(); }
  void declare(em::EntityId procedure);
  llvm::Function* createFunction(Type* result, llvm::ArrayRef<Type*> parameters, const std::string& name);
  void defineStackSwitch(llvm::Function& function, Provided which);
  llvm::Function* createAdapter(em::EntityId procedure);
  void defineDispatcher();
  void defineDescription(std::uint64_t entry);

  const em::Program& program_;
  const Instruments& instruments_;
  const Settings& settings_;
  llvm::Module& output_;
  llvm::LLVMContext& context_;
  DataModel model_;
  ProgramHabits habits_;
  em::MemoryImage image_;
  std::vector<Routine> routines_;
  /// The procedures whose address is taken. Their identifiers rise by identifierStep, from that on.
  std::vector<em::EntityId> identified_;
  llvm::Constant* memory_;
  llvm::Constant* registers_;
  llvm::GlobalVariable* counters_;
  std::optional<PortableDebugging> debugging_;
  llvm::Function* dispatcher_ = nullptr;
  std::map<std::string, Value*> texts_;
};

}  // namespace cem::native
