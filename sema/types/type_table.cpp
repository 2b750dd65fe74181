#include "sema/types/type_table.h"

#include <algorithm>
#include <bit>
#include <vector>

#include "sema/model/float_bits.h"

namespace cem {
namespace {

TypeKind kindAfter(TypeKind kind, unsigned steps) {
  return static_cast<TypeKind>(static_cast<unsigned>(kind) + steps);
}

/// An atomic object that fits a register must not straddle two.
void alignAtomic(Type& type, std::uint32_t greatest) {
  if (type.isAtomic() && !type.isArray() && std::has_single_bit(type.size) && type.size <= quadMeasure.size) {
    type.alignment = std::max(type.alignment, std::min(static_cast<std::uint32_t>(type.size), greatest));
  }
}

}  // namespace

TypeTable::TypeTable(const DataModel& model, Arena& arena) : model_(model), arena_(arena) {
  const auto define = [&](TypeKind kind, Measure measure, bool isSigned) {
    basics_[static_cast<std::size_t>(kind)] =
        add({.kind = kind,
             .isSigned = isSigned,
             .isComplete = kind != TypeKind::Void,
             .floatFormat = kind == TypeKind::Float128 ? FloatFormat::Quad
                                                       : floatFormatOf(measure.size, model.machine()),
             .alignment = measure.alignment,
             .size = measure.size});
  };
  const auto definePair = [&](TypeKind signedKind, Measure measure) {
    define(signedKind, measure, true);
    define(kindAfter(signedKind, 1), measure, false);
  };
  const Measure byte = model.measureOf(IntegerRank::Char);
  // GNU C steps a `void *` by bytes.
  for (const TypeKind kind : {TypeKind::Error, TypeKind::Void, TypeKind::Bool}) define(kind, byte, false);
  define(TypeKind::Char, byte, model.charIsSigned);
  definePair(TypeKind::SignedChar, byte);
  definePair(TypeKind::Short, model.shortInteger);
  definePair(TypeKind::Int, model.integer);
  definePair(TypeKind::Long, model.longInteger);
  definePair(TypeKind::LongLong, model.longLong);
  definePair(TypeKind::Int128, quadMeasure);
  define(TypeKind::Float16, {2, 2}, true);
  define(TypeKind::Float, model.singleFloat, true);
  define(TypeKind::Double, model.doubleFloat, true);
  define(TypeKind::LongDouble, model.longDouble, true);
  define(TypeKind::Float128, quadMeasure, true);
  sizeType_ = integer(model.sizeRank(), false);
  differenceType_ = integer(model.sizeRank(), true);
}

const Type* TypeTable::integer(IntegerRank rank, bool isSigned) const {
  return basic(kindAfter(TypeKind::SignedChar, (2 * static_cast<unsigned>(rank)) + (isSigned ? 0 : 1)));
}

const Type* TypeTable::integerOfSize(std::uint64_t size, bool isSigned) const {
  using enum IntegerRank;
  for (const IntegerRank rank : {Int, Char, Short, Long, LongLong}) {
    if (model_.measureOf(rank).size == size) return integer(rank, isSigned);
  }
  if (size == quadMeasure.size && model_.machine().hasQuadTypes)
    return basic(isSigned ? TypeKind::Int128 : TypeKind::UnsignedInt128);
  return nullptr;
}

const Type* TypeTable::unsignedOf(const Type* integer) const {
  if (integer->kind == TypeKind::Char) return basic(TypeKind::UnsignedChar);
  return basic(kindAfter(integer->kind, integer->isSigned ? 1 : 0));
}

Type* TypeTable::add(const Type& type) {
  Type* added = arena_.make<Type>(type);
  added->unqualified = added;
  return added;
}

Type* TypeTable::copy(const Type* type) {
  Type* added = add(*type);
  added->pointer = added->nextQualified = added->nextIncomplete = nullptr;
  if (type->tag != nullptr && !type->isComplete)
    added->nextIncomplete = std::exchange(type->tag->type->nextIncomplete, added);
  return added;
}

const Type* TypeTable::makePointer(const Type* target) {
  return target->pointer = add({.kind = TypeKind::Pointer,
                                .isVariablyModified = target->isVariablyModified,
                                .alignment = model_.pointer.alignment,
                                .size = model_.pointer.size,
                                .base = target});
}

const Type* TypeTable::nullptrType() {
  if (nullptrType_ == nullptr)
    nullptrType_ = changed(voidPointer(), [](Type& type) { type.isNullptr = true; });
  return nullptrType_;
}

const Type* TypeTable::bitPrecise(unsigned width, bool isSigned) {
  const Type*& known = bitPreciseTypes_[{width, isSigned}];
  for (std::uint64_t size = 1; known == nullptr && size <= quadMeasure.size; size *= 2) {
    const Type* holder = size * 8 >= width ? integerOfSize(size, isSigned) : nullptr;
    if (holder == nullptr) continue;
    known = changed(holder, [&](Type& type) {
      type.preciseWidth = static_cast<std::uint8_t>(width);
      if (size == quadMeasure.size) type.alignment = model_.machine().wideBitIntAlignment;
    });
  }
  return known;
}

const Type* TypeTable::interchangeFloat(syntax::Primitive name) {
  using syntax::Primitive;
  if (name == Primitive::Float16 || name == Primitive::Float128) {
    if (!model_.machine().hasQuadTypes && !model_.machine().hasQuadFloat) return nullptr;
    return basic(name == Primitive::Float16 ? TypeKind::Float16 : TypeKind::Float128);
  }
  std::uint64_t leastSize = name == Primitive::Float32 ? sizeof(float) : sizeof(double);
  if (name == Primitive::Float64x) ++leastSize;
  for (const TypeKind kind : {TypeKind::Float, TypeKind::Double, TypeKind::LongDouble}) {
    if (basic(kind)->size >= leastSize) return flavoured(basic(kind), static_cast<std::uint8_t>(name));
  }
  return nullptr;
}

const Type* TypeTable::complexOf(const Type* part) {
  if (part->floatFlavour != 0)
    return changed(complexOf(basic(part->kind)), [&](Type& type) { type.base = part->unqualified; });
  const Type*& known = complexTypes_[static_cast<std::size_t>(part->kind)];
  if (known == nullptr) {
    known = add({.kind = TypeKind::Complex,
                 .alignment = part->alignment,
                 .size = 2 * part->size,
                 .base = basic(part->kind)});
  }
  return known;
}

Type* TypeTable::makeArray(const Type* element) {
  return add({.kind = TypeKind::Array,
              .qualifiers = element->qualifiers,
              .isVariablyModified = element->isVariablyModified,
              .alignment = element->alignment,
              .base = element});
}

const Type* TypeTable::arrayOf(const Type* element, std::uint64_t length) {
  const Type*& known = arrays_[{element, length}];
  if (known == nullptr) {
    Type* array = makeArray(element);
    array->length = length;
    array->size = length * element->size;
    known = array;
  }
  return known;
}

const Type* TypeTable::incompleteArrayOf(const Type* element) {
  Type* array = makeArray(element);
  array->isComplete = false;
  return array;
}

const Type* TypeTable::variableArrayOf(const Type* element, Symbol* sizeVariable, std::uint64_t fixedLength) {
  Type* array = makeArray(element);
  array->isVariablyModified = true;
  array->sizeVariable = sizeVariable;
  array->length = fixedLength;
  return array;
}

const Type* TypeTable::prototype(const Type* result, std::span<const Type* const> parameters,
                                 bool isVariadic) {
  return add({.kind = TypeKind::Function,
              .isComplete = false,
              .hasPrototype = true,
              .isVariadic = isVariadic,
              .size = 1,
              .base = result,
              .parameters = arena_.copy(parameters)});
}

const Type* TypeTable::oldStyleFunction(const Type* result) {
  return add({.kind = TypeKind::Function, .isComplete = false, .size = 1, .base = result});
}

const Type* TypeTable::addQualifiers(const Type* type, QualifierSet qualifiers) {
  if (type->isFunction() || type->isError()) return type;
  const auto all = static_cast<QualifierSet>(type->qualifiers | qualifiers);
  const Type* head = type->unqualified;
  for (const Type* known = head->nextQualified; known != nullptr; known = known->nextQualified) {
    if (known->qualifiers == all) return known;
  }
  Type* variant = copy(head);
  variant->qualifiers = all;
  variant->unqualified = head;
  variant->nextQualified = std::exchange(head->nextQualified, variant);
  if (type->isArray()) variant->base = qualified(type->base, all);
  if (model_.machine().hasThreads) alignAtomic(*variant, model_.greatestAlignment());
  return variant;
}

template <class Change>
const Type* TypeTable::changed(const Type* type, Change change) {
  Type* variant = copy(type->unqualified);
  change(*variant);
  return qualified(variant, type->qualifiers);
}

const Type* TypeTable::named(const Type* type, const Identifier* typedefName) {
  if (type->qualifiers == 0) return changed(type, [&](Type& variant) { variant.typedefName = typedefName; });
  // The name of a qualified type would be wrong for its values, which have no qualifiers.
  return type;
}

const Type* TypeTable::aligned(const Type* type, std::uint32_t alignment) {
  return changed(type, [&](Type& variant) {
    variant.isUnderAligned = variant.isUnderAligned || alignment < variant.alignment;
    variant.hasOwnAlignment = true;
    variant.alignment = alignment;
  });
}

const Type* TypeTable::flavoured(const Type* type, std::uint8_t floatFlavour) {
  return changed(type, [&](Type& variant) { variant.floatFlavour = floatFlavour; });
}

const Type* TypeTable::withMicrosoftAbi(const Type* type) {
  return changed(type, [&](Type& variant) {
    variant.typedefName = nullptr;
    variant.hasMicrosoftAbi = type->isFunction();
    if (!type->isFunction()) variant.base = withMicrosoftAbi(type->base);
  });
}

const Type* TypeTable::composite(const Type* left, const Type* right) {
  if (left->isRecord() && left->tag->isTransparent && !right->isError()) return right;
  if (left == right || left->kind != right->kind || left->base == nullptr) return left;
  const Type* base = composite(left->base, right->base);
  if (left->isPointer()) return base == left->base ? left : qualified(pointerTo(base), left->qualifiers);
  if (left->isArray()) {
    const bool rightKnowsMore = !left->isComplete || (left->hasVariableSize() && right->hasFixedLength());
    const Type* fuller = rightKnowsMore ? right : left;
    if (base != fuller->base && fuller->hasFixedLength() && base->isComplete && !base->hasVariableSize())
      return arrayOf(base, fuller->length);
    return base == fuller->base ? fuller : changed(fuller, [&](Type& array) { array.base = base; });
  }
  if (!left->isFunction()) return left;
  if (!left->hasPrototype) return right;
  if (!right->hasPrototype) return left;
  std::vector<const Type*> parameters;
  parameters.reserve(left->parameters.size());
  for (std::size_t index = 0; index < left->parameters.size(); ++index) {
    parameters.push_back(composite(left->parameters[index], right->parameters[index]));
  }
  if (base == left->base && std::ranges::equal(parameters, left->parameters)) return left;
  const Type* merged = prototype(base, parameters, left->isVariadic);
  return left->hasMicrosoftAbi ? withMicrosoftAbi(merged) : merged;
}

Tag* TypeTable::makeTag(TagKind kind, Identifier* name, SourceLoc location) {
  Tag* tag = arena_.make<Tag>(Tag{.kind = kind, .location = location, .name = name});
  tag->type = kind == TagKind::Enum ? copy(basic(TypeKind::UnsignedInt)) : add({.kind = TypeKind::Record});
  tag->type->tag = tag;
  tag->type->isComplete = false;
  return tag;
}

void TypeTable::completeRecord(Tag& tag, std::uint64_t size, std::uint32_t alignment) {
  for (Type* type = tag.type; type != nullptr; type = type->nextIncomplete) {
    type->isComplete = true;
    type->size = size;
    if (!type->hasOwnAlignment) type->alignment = alignment;
  }
}

void TypeTable::completeEnum(Tag& tag, const Type* underlying) {
  completeRecord(tag, underlying->size, underlying->alignment);
  for (Type* type = tag.type; type != nullptr; type = type->nextIncomplete) {
    type->kind = underlying->kind;
    type->isSigned = underlying->isSigned;
  }
}

}  // namespace cem
