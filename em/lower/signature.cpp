// Reduces C's types to the ValueTypes of a signature. A calling convention sees a record only as the scalars
// in it and their offsets, so nested records and arrays are flattened.

#include "em/lower/signature.h"
#include <algorithm>

namespace cem::lower {
namespace {

using em::ValueKind;
using em::ValueType;

ValueKind valueKindOf(const Type* type) {
  if (type->isPointer()) return ValueKind::Pointer;
  if (type->isVoid()) return ValueKind::Void;
  if (type->isBool()) return ValueKind::Bool;
  if (type->isInteger()) return type->isSigned ? ValueKind::Signed : ValueKind::Unsigned;
  if (type->isFloating()) return type->kind == TypeKind::Float128 ? ValueKind::Quad : ValueKind::Float;
  return type->isComplex() && valueKindOf(type->base) == ValueKind::Float ? ValueKind::Complex
                                                                          : ValueKind::Record;
}

bool holdsOnlyPadding(const Type* type) {
  if (type->isArray()) return type->size == 0 || holdsOnlyPadding(type->base);
  return type->isRecord() && std::ranges::all_of(type->tag->members, [](const Member& member) {
           return member.isPadding() || holdsOnlyPadding(member.type);
         });
}

/// Of a record without the `aligned` attributes that it has as a whole.
std::uint32_t alignmentOfMembers(const Tag& tag) {
  std::uint32_t alignment = 1;
  for (const Member& member : tag.members) {
    const std::uint32_t own =
        member.isBitField ? std::max(member.type->alignment, member.requestedAlignment) : member.alignment;
    alignment = std::max(alignment, std::min(own, tag.type->alignment));
  }
  return alignment;
}

/// Flattens a record into its scalars. Each step gives false once a large record has proved to have too many,
/// so a huge array costs no more than a short one.
class RecordFlattener {
 public:
  static ValueType flatten(const Type* type) {
    ValueType bare{ValueKind::Record, type->size, type->alignment};
    bare.isPadding = type->size != 0 && holdsOnlyPadding(type);
    bare.isBuiltIn = !type->isRecord() || type->isVector();
    if (!bare.isBuiltIn && alignmentOfMembers(*type->tag) != type->alignment)
      bare.naturalAlignment = alignmentOfMembers(*type->tag);
    RecordFlattener flattener(bare);
    return flattener.add(type, 0) ? flattener.record_ : bare;
  }

 private:
  explicit RecordFlattener(ValueType record) : record_(std::move(record)) {}

  bool add(const Type* type, std::uint64_t offset) {
    if (type->isVector() && type->base->kind != TypeKind::LongDouble)
      return addLeaf(
          {valueKindOf(type->base), type->size, offset, {}, static_cast<std::uint32_t>(type->length)});
    if (type->isRecord()) return addMembers(*type->tag, offset);
    if (!type->isArray() && !type->isComplex())
      return !type->isSimple() || addLeaf({valueKindOf(type), type->size, offset});
    record_.hasFlexibleArray |= type->isArray() && (!type->isComplete || type->length == 0);
    for (std::uint64_t done = 0; done < type->size; done += type->base->size) {
      if (!add(type->base, offset + done)) return false;
    }
    return true;
  }

  bool addMembers(const Tag& tag, std::uint64_t offset) {
    record_.hasUnion |= tag.isUnion();
    return std::ranges::all_of(tag.members, [&](const Member& member) {
      return member.isBitField ? addBitField(member, offset + member.offset)
                               : add(member.type, offset + member.offset);
    });
  }

  bool addBitField(const Member& field, std::uint64_t offset) {
    const unsigned first = field.bitShift / 8U;
    const unsigned width = field.bitWidth;
    for (unsigned byte = first; width != 0 && byte * 8 < field.bitShift + width; ++byte) {
      em::Leaf leaf{ValueKind::Unsigned, 1, offset + byte, byte == first ? width : 0};
      if (byte == first && field.type->size > record_.alignment) leaf.declaredSize = field.type->size;
      if (!addLeaf(leaf)) return false;
    }
    return true;
  }

  bool addLeaf(const em::Leaf& leaf) {
    const bool isLarge = record_.size > em::smallRecordBytes;
    // Members of a union that coincide count once, as they do for a homogeneous aggregate.
    if (isLarge && std::ranges::count(record_.leaves, leaf) != 0) return true;
    record_.leaves.push_back(leaf);
    return !isLarge || record_.leaves.size() <= em::mostLeavesOfLargeRecord;
  }

  ValueType record_;
};

ValueType valueTypeOf(const Type* type) {
  const ValueKind kind = valueKindOf(type);
  if (kind == ValueKind::Record) return RecordFlattener::flatten(type);
  if (kind == ValueKind::Complex) return ValueType::complex(type->base->size);
  ValueType scalar = ValueType::scalar(kind, type->size);
  // A wide `_BitInt` may need less alignment on the stack than the integer that holds it.
  if (type->isBitPrecise() && type->size == quadMeasure.size && type->alignment < type->size)
    scalar.alignment = type->size / 2;
  return scalar;
}

}  // namespace

std::string_view Signatures::ofDefinition(const Function& function) {
  writer_.start(valueTypeOf(function.type->base), function.type->hasMicrosoftAbi);
  for (const Parameter& parameter : function.parameters) writer_.add(valueTypeOf(parameter.passedAs));
  if (function.type->isVariadic) writer_.addEllipsis();
  return writer_.finish();
}

std::string_view Signatures::ofCall(const CallExpr& call, const Machine& machine) {
  const Type* type = call.functionType();
  if (remembered_.empty()) remembered_.resize(rememberedCount);
  Remembered& entry = remembered_[reinterpret_cast<std::uintptr_t>(type) % rememberedCount];
  if (entry.prototype == type) return entry.text;
  const std::string_view text = spellCall(call, machine);
  if (type->hasPrototype && !type->isVariadic && std::ranges::all_of(type->parameters, &Type::isSimple)) {
    entry.prototype = type;
    entry.text = text;
  }
  return text;
}

std::string_view Signatures::spellCall(const CallExpr& call, const Machine& machine) {
  const Type* type = call.functionType();
  const std::size_t fixed = type->hasPrototype ? type->parameters.size() : call.arguments.size();
  writer_.start(valueTypeOf(type->base), type->hasMicrosoftAbi);
  for (const Expr* argument : call.arguments.first(fixed)) writer_.add(valueTypeOf(argument->type));
  if (type->isVariadic || (!type->hasPrototype && machine.oldCallsAreVariadic)) writer_.addEllipsis();
  for (const Expr* argument : call.arguments.subspan(fixed)) writer_.add(valueTypeOf(argument->type));
  return writer_.finish();
}

std::string_view Signatures::of(const Type* result, std::span<const Type* const> parameters) {
  writer_.start(valueTypeOf(result));
  for (const Type* parameter : parameters) writer_.add(valueTypeOf(parameter));
  return writer_.finish();
}

}  // namespace cem::lower
