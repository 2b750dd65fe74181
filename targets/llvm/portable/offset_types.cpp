// DWARF lets a pointer be narrower than an address, and lets a type say that its data lies elsewhere than at
// an object's address. Together those describe an offset, so gdb can follow one with no script. But gdb takes
// a data location only from a few kinds of type, so the target is wrapped in one: an integer in a subrange,
// which acts as the integer does, and anything else in an array of one element.
//
// LLVM can write neither a subrange as a type nor the size of a pointer. It is given an array with a rank and
// a pointer with an address class, which C has no other use for, and their codes are changed in the object's
// table of abbreviations. The entries themselves keep their bytes.
#include "targets/llvm/portable/offset_types.h"

#include <llvm/BinaryFormat/Dwarf.h>
#include <llvm/IR/Constants.h>
#include <llvm/Object/ObjectFile.h>
#include <llvm/Support/LEB128.h>

#include <array>

namespace cem::native {
namespace {

namespace dwarf = llvm::dwarf;

/// A type as a cast would spell it, less the parameters of functions and the lengths of arrays.
std::string spellingOf(const llvm::DIType* type) {
  if (type == nullptr) return "void";
  std::string name = type->getName().str();
  const auto base = [&] { return spellingOf(llvm::cast<llvm::DIDerivedType>(type)->getBaseType()); };
  switch (type->getTag()) {
    case dwarf::DW_TAG_structure_type: return "struct " + name;
    case dwarf::DW_TAG_union_type: return "union " + name;
    case dwarf::DW_TAG_enumeration_type: return "enum " + name;
    case dwarf::DW_TAG_pointer_type: return "void *";
    case dwarf::DW_TAG_array_type:
      return spellingOf(llvm::cast<llvm::DICompositeType>(type)->getBaseType()) + " []";
    case dwarf::DW_TAG_const_type: return "const " + base();
    case dwarf::DW_TAG_volatile_type: return "volatile " + base();
    default: return name;
  }
}

llvm::DIType* withoutAliases(llvm::DIType* type) {
  const auto* derived = llvm::dyn_cast_or_null<llvm::DIDerivedType>(type);
  if (derived == nullptr || type->getTag() == dwarf::DW_TAG_pointer_type) return type;
  return withoutAliases(derived->getBaseType());
}

bool isIntegerType(const llvm::DIType* type) {
  const auto* basic = llvm::dyn_cast<llvm::DIBasicType>(type);
  if (basic == nullptr) return type->getTag() == dwarf::DW_TAG_enumeration_type;
  return basic->getEncoding() != dwarf::DW_ATE_float && basic->getEncoding() != dwarf::DW_ATE_complex_float;
}

/// Changes the codes of one abbreviation, and gives the next. Each of those codes takes one byte.
std::uint8_t* finishAbbreviation(std::uint8_t* next) {
  const auto take = [&] {
    unsigned size = 0;
    const std::uint64_t number = llvm::decodeULEB128(next, &size);
    next += size;
    return number;
  };
  if (take() == 0) return next;
  std::uint8_t* tag = next;
  take();
  ++next;  // Whether it has children.
  for (;;) {
    std::uint8_t* code = next;
    const std::uint64_t attribute = take();
    if (take() == dwarf::DW_FORM_implicit_const) take();
    if (attribute == 0) return next;
    if (attribute == dwarf::DW_AT_address_class) *code = dwarf::DW_AT_byte_size;
    if (attribute == dwarf::DW_AT_rank) {
      *tag = dwarf::DW_TAG_subrange_type;
      *code = dwarf::DW_AT_lower_bound;
    }
  }
}

}  // namespace

llvm::DIType* offsetPointerType(llvm::DIBuilder& builder, llvm::DICompileUnit* unit, llvm::DIType* target,
                                std::uint64_t bits, std::uint64_t base) {
  const auto pointerTo = [&](llvm::DIType* type) {
    return builder.createPointerType(type, bits, 0, bits / CHAR_BIT);
  };
  llvm::DIType* plain = withoutAliases(target);
  if (plain == nullptr || llvm::isa<llvm::DISubroutineType>(plain)) return pointerTo(target);

  llvm::LLVMContext& context = unit->getContext();
  const bool isInteger = isIntegerType(plain);
  llvm::Metadata* oneElement = builder.getOrCreateSubrange(0, 1);
  // gdb takes a subrange as signed only if its type is, and its lower bound is negative.
  llvm::Metadata* lowerBound =
      llvm::ConstantAsMetadata::get(llvm::ConstantInt::getSigned(llvm::Type::getInt64Ty(context), -1));
  const std::array<std::uint64_t, 3> location{dwarf::DW_OP_push_object_address, dwarf::DW_OP_plus_uconst,
                                              base};
  llvm::DIType* wrapper = llvm::DICompositeType::get(
      context, dwarf::DW_TAG_array_type, "cem_pointee", nullptr, 0, nullptr, isInteger ? plain : target,
      plain->getSizeInBits(), 0, 0, llvm::DINode::FlagZero,
      isInteger ? builder.getOrCreateArray({}) : builder.getOrCreateArray(oneElement), 0, nullptr, nullptr,
      "", nullptr, builder.createExpression(location), nullptr, nullptr, isInteger ? lowerBound : nullptr);
  const std::string name = spellingOf(target);
  return builder.createTypedef(pointerTo(wrapper), name + (name.ends_with('*') ? "*" : " *"), nullptr, 0,
                               unit);
}

void finishOffsetPointers(std::string& object) {
  const auto file = llvm::cantFail(llvm::object::ObjectFile::createObjectFile({object, "the program"}));
  for (const llvm::object::SectionRef& section : file->sections()) {
    if (llvm::cantFail(section.getName()) != ".debug_abbrev") continue;
    const llvm::StringRef table = llvm::cantFail(section.getContents());
    auto* next = reinterpret_cast<std::uint8_t*>(object.data() + (table.data() - object.data()));
    while (next < table.bytes_end()) next = finishAbbreviation(next);
  }
}

}  // namespace cem::native
