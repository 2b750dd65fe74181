#pragma once

// LLVM does not lower C's records by itself: a front end must choose the LLVM signature that puts each value
// where the platform's ABI wants it. An Abi makes that choice, and knows what else is peculiar to a
// processor. Each has one file in this folder and one row in abi.cpp, and a machine's record names the one
// that it uses.

#include <memory>

#include "targets/llvm/annotations.h"
#include "targets/llvm/ir.h"

namespace cem::native {

/// How one argument or result crosses a call.
struct Passing {
  enum class Kind : std::uint8_t {
    Scalar,     ///< As one value of its own type.
    Registers,  ///< As `pieces` of its memory image; as nothing at all, if there are none.
    Memory,     ///< An argument as a copy on the stack; a result through a pointer.
  };

  struct Piece {
    Type* type = nullptr;
    std::uint64_t offset = 0;
  };

  Kind kind = Kind::Registers;
  std::vector<Piece> pieces{};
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

class Abi {
 public:
  explicit Abi(const Machine& machine) : machine_(machine) {}
  Abi(const Abi&) = delete;
  Abi& operator=(const Abi&) = delete;
  virtual ~Abi() = default;

  [[nodiscard]] const Machine& machine() const { return machine_; }

  /// Makes LLVM's code generator for the processor ready.
  virtual void initialise() const = 0;
  /// Adjusts that code generator to programs whose pointers are offsets.
  virtual void tuneForPortableModels() const {}

  virtual CallLayout layOutCall(llvm::LLVMContext& context, const Signature& signature) const = 0;
  /// Steps the `va_list` at `list` past its next argument, and gives that argument's address.
  virtual Value* nextVariableArgument(Builder& builder, Value* list, const ValueType& type) const = 0;

  /// The alignment that other compilers may count on for a variable, which can exceed its type's.
  [[nodiscard]] virtual llvm::Align variableAlignment(std::uint64_t /*size*/,
                                                      std::uint64_t typeAlignment) const {
    return llvm::Align(typeAlignment);
  }
  /// The alignment that an access of this size can claim, when EM does not say whether it is a scalar's.
  [[nodiscard]] virtual llvm::Align accessAlignment(std::uint64_t size) const = 0;
  /// The feature without which a vector of that size travels in memory, if there is one.
  [[nodiscard]] virtual std::string_view featureToPassVector(std::uint64_t /*size*/) const { return {}; }
  /// What an empty `asm` statement clobbers.
  [[nodiscard]] virtual std::string_view barrierConstraints() const { return "~{memory}"; }

 private:
  const Machine& machine_;
};

/// Throws Error if cem-llvm lacks the ABI that the record names.
std::unique_ptr<Abi> abiOf(const Machine& machine);

std::unique_ptr<Abi> makeSystemVAbi(const Machine& machine);

}  // namespace cem::native
