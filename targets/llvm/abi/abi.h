#pragma once

// LLVM does not lower C's records by itself: a front end must choose the LLVM signature that puts each value
// where the platform's ABI wants it. An Abi makes that choice, and knows what else is peculiar to a
// processor. Each has one file in this folder and one row in abi.cpp, and a machine's record names the one
// that it uses.

#include <memory>

#include "targets/llvm/annotations.h"
#include "targets/llvm/ir.h"
#include "targets/llvm/settings.h"

namespace llvm {
class TargetMachine;
class TargetOptions;
}  // namespace llvm

namespace cem::native {

/// How one argument or result crosses a call.
struct Passing {
  enum class Kind : std::uint8_t {
    Scalar,     ///< As one value of its own type.
    Registers,  ///< As `pieces` of its memory image; as nothing at all, if there are none.
    Memory,     ///< Through a pointer. For an argument, `attributes` say who copies it.
  };

  struct Piece {
    Type* type = nullptr;
    std::uint64_t offset = 0;
  };

  Kind kind = Kind::Registers;
  std::vector<Piece> pieces{};
  llvm::AttributeSet attributes{};  ///< Of each of LLVM's values for it.
  Type* skipped = nullptr;          ///< A value that precedes it, only to use up registers.
};

/// A signature as LLVM must see it to follow the convention.
struct CallLayout {
  llvm::FunctionType* type = nullptr;
  llvm::AttributeList attributes;
  Passing result;
  std::vector<Passing> arguments;
};

/// The type of a pointer, an integer or a floating-point number.
inline Type* scalarType(llvm::LLVMContext& context, const ValueType& type, const Machine& machine) {
  if (type.kind == ValueKind::Pointer) return llvm::PointerType::getUnqual(context);
  if (type.kind == ValueKind::Quad) return Type::getFP128Ty(context);
  return type.kind == ValueKind::Float ? floatType(context, type.size, machine)
                                       : integerType(context, type.size);
}

inline Type* vectorType(llvm::LLVMContext& context, const Leaf& vector, const Machine& machine) {
  return llvm::FixedVectorType::get(
      scalarType(context, ValueType::scalar(vector.kind, vector.size / vector.lanes), machine), vector.lanes);
}

/// What a function returns so as to give the pieces of a result.
Type* resultType(llvm::LLVMContext& context, const Passing& result);

/// Gives a layout its type and attributes, once it says how each value travels.
CallLayout completed(CallLayout layout, llvm::LLVMContext& context, const Signature& signature);

/// LLVM's code generator, as the settings have it.
struct Emitter {
  /// Gives assembly or an object.
  std::string emit(llvm::Module& module, Product product) const;

  llvm::TargetMachine& machine;
  const Settings& settings;
};

class Abi {
 public:
  explicit Abi(const Machine& machine) : machine_(machine) {}
  Abi(const Abi&) = delete;
  Abi& operator=(const Abi&) = delete;
  virtual ~Abi() = default;

  [[nodiscard]] const Machine& machine() const { return machine_; }

  /// Makes LLVM's code generator for the processor ready.
  virtual void initialise() const = 0;
  virtual void adjust(llvm::TargetOptions& /*options*/) const {}
  /// Adds to a translated module what the platform expects of it.
  virtual void finish(llvm::Module& /*module*/) const {}
  /// Adjusts LLVM's passes to the processor.
  virtual void tune(const Settings& /*settings*/) const {}
  /// Gives the product for an optimised module.
  virtual std::string emit(llvm::Module& module, const Emitter& emitter) const {
    return emitter.emit(module, emitter.settings.product);
  }
  /// Adjusts the code generator to programs whose pointers are offsets.
  virtual void tuneForPortableModels() const {}

  virtual CallLayout layOutCall(llvm::LLVMContext& context, const Signature& signature) const = 0;
  /// Steps the `va_list` at `list` past its next argument, and gives that argument's address.
  virtual Value* nextVariableArgument(Builder& builder, Value* list, const ValueType& type) const = 0;

  /// The alignment that other compilers may count on for a variable, which can exceed its type's.
  [[nodiscard]] virtual llvm::Align variableAlignment(std::uint64_t /*size*/,
                                                      std::uint64_t typeAlignment) const {
    return llvm::Align(typeAlignment);
  }
  [[nodiscard]] virtual llvm::Align localAlignment(std::uint64_t size, std::uint64_t typeAlignment) const {
    return variableAlignment(size, typeAlignment);
  }
  /// The alignment that an access of this size can claim, when EM does not say whether it is a scalar's.
  [[nodiscard]] virtual llvm::Align accessAlignment(std::uint64_t size) const {
    return llvm::commonAlignment(llvm::Align(sizeof(std::int32_t)), size);
  }
  /// The feature without which a vector of that size travels in memory, if there is one.
  [[nodiscard]] virtual std::string_view featureToPassVector(std::uint64_t /*size*/) const { return {}; }
  /// What an empty `asm` statement clobbers.
  [[nodiscard]] virtual std::string_view barrierConstraints() const { return "~{memory}"; }

  /// Gives the function the entry and the return of an interrupt's handler. Throws Error if there are none.
  virtual void makeHandler(llvm::Function& function, std::string_view kind) const;
  [[nodiscard]] virtual bool hasThreadStorage() const { return true; }
  /// Whether LLVM has `__builtin_setjmp` for the processor.
  [[nodiscard]] virtual bool savesContexts() const { return false; }
  /// Whether the linker holds each declaration of a function to its definition.
  [[nodiscard]] virtual bool checksSignatures() const { return false; }

 private:
  const Machine& machine_;
};

/// Throws Error if cem-llvm lacks the ABI that the record names.
std::unique_ptr<Abi> abiOf(const Machine& machine);

std::unique_ptr<Abi> makeSystemVAbi(const Machine& machine);
std::unique_ptr<Abi> makeAarch64Abi(const Machine& machine);
std::unique_ptr<Abi> makeRiscv64Abi(const Machine& machine);
std::unique_ptr<Abi> makeArmAbi(const Machine& machine);
std::unique_ptr<Abi> makeI386Abi(const Machine& machine);
std::unique_ptr<Abi> makePowerPcAbi(const Machine& machine);
std::unique_ptr<Abi> makeWasmAbi(const Machine& machine);
std::unique_ptr<Abi> makeAvrAbi(const Machine& machine);
std::unique_ptr<Abi> makeMsp430Abi(const Machine& machine);

}  // namespace cem::native
