#pragma once

// The host's calling convention. x86_64.cpp has all that is specific to that processor.

#include "targets/llvm/ir.h"
#include "targets/llvm/signature.h"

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
inline Type* scalarType(llvm::LLVMContext& context, const ValueType& type) {
  if (type.kind == ValueKind::Pointer) return llvm::PointerType::getUnqual(context);
  return type.kind == ValueKind::Float ? floatType(context, type.size) : integerType(context, type.size);
}

CallLayout layOutCall(llvm::LLVMContext& context, const Signature& signature);

/// Steps the `va_list` at `list` past its next argument, and gives that argument's address.
Value* nextVariableArgument(Builder& builder, Value* list, const ValueType& type);

/// The alignment that other compilers may count on for a variable, which can exceed its type's.
llvm::Align variableAlignment(std::uint64_t size, std::uint64_t typeAlignment);

/// The alignment that an access of this size can claim, when EM does not say whether it is a scalar's.
llvm::Align accessAlignment(std::uint64_t size);

/// What an empty `asm` statement clobbers.
std::string_view barrierConstraints();

struct Architecture {
  std::string_view triple;
  std::string_view baselineProcessor;
  std::string_view tunedFor;
};

/// Makes LLVM's code generator for the host ready.
Architecture initialiseArchitecture();

/// Adjusts that code generator to programs whose pointers are offsets.
void tuneForPortableModels();

}  // namespace cem::native
