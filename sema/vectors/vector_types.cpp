#include "sema/vectors/vector_types.h"

#include <bit>
#include <charconv>

#include "sema/check/declarations/type_resolution.h"
#include "sema/check/expressions/expressions.h"

namespace cem {
namespace {

constexpr std::uint64_t greatestVectorSize = 1U << 14;

/// The attribute belongs to the innermost type: `int *p __attribute__((vector_size(16)))` points at a vector.
const Type* withVectorSize(Sema& sema, const Type* type, Wide size, const Site& site) {
  TypeTable& types = sema.types;
  if (type->isPointer() || type->isFunction() || (type->isArray() && !type->hasVariableSize())) {
    const Type* base = withVectorSize(sema, type->base, size, site);
    if (base->isError()) return base;
    if (type->isPointer()) return types.qualified(types.pointerTo(base), type->qualifiers);
    if (type->isArray())
      return type->isComplete ? checkedArrayOf(sema, base, type->length, site)
                              : types.incompleteArrayOf(base);
    return type->hasPrototype ? types.prototype(base, type->parameters, type->isVariadic)
                              : types.oldStyleFunction(base);
  }
  if (type->isError()) return type;
  if (!type->isReal() || type->isBool() || !type->isComplete || !std::has_single_bit(type->size))
    return sema.fail(site, "the lanes of a vector cannot have type {}", quoted(type))->type;
  if (size <= 0 || size > greatestVectorSize || size < type->size ||
      !std::has_single_bit(static_cast<std::uint64_t>(size))) {
    return sema
        .fail(site, "the size of a vector of {} must be a power of two from {} to {}", quoted(type),
              type->size, greatestVectorSize)
        ->type;
  }
  return types.qualified(vectorOf(sema, type, static_cast<std::uint64_t>(size) / type->size),
                         type->qualifiers);
}

/// A mode such as `V4SI` is a count of lanes and the mode of one.
const Type* withAnyMode(Sema& sema, const Type* type, syntax::Name mode) {
  std::string_view text = mode.text();
  if (text.starts_with("__V") && text.ends_with("__")) text = text.substr(2, text.size() - 4);
  std::uint32_t count = 0;
  const auto [end, failure] = std::from_chars(text.begin() + 1, text.end(), count);
  if (!text.starts_with('V') || failure != std::errc()) return withMode(sema, type, mode);
  const Type* lane = withMode(sema, type, {sema.identifiers.intern({end, text.end()}), mode.location});
  return withVectorSize(sema, lane, Wide{count} * lane->size, mode.location);
}

}  // namespace

const Type* vectorOf(Sema& sema, const Type* lane, std::uint64_t count) {
  lane = sema.types.basic(lane->kind);
  const std::uint64_t size = lane->size * count;
  // The tag is named as C spells the type, which no declaration can shadow. So each vector type is made once.
  Identifier* name =
      sema.identifiers.intern(fmt::format("{} __attribute__((vector_size({})))", typeText(lane), size));
  if (name->tag != nullptr) return name->tag->type;

  Tag* tag = name->tag = sema.types.makeTag(TagKind::Struct, name, {});
  const auto alignment =
      static_cast<std::uint32_t>(sema.model.machine().backEnd.alignsLocals
                                     ? size
                                     : std::min<std::uint64_t>(size, sema.model.greatestAlignment()));
  const Member lanes{.name = name, .type = sema.types.arrayOf(lane, count), .alignment = lane->alignment};
  tag->members = sema.permanent.copy(std::span<const Member>(&lanes, 1));
  tag->index = sema.permanent.makeArray<Tag::IndexEntry>(1);
  TypeTable::completeRecord(*tag, size, alignment);
  tag->type->base = lane;
  tag->type->length = count;
  return tag->type;
}

void readVectorSize(const AttributeUse& use) {
  if (use.written.arguments.size() != 1)
    return use.sema.diagnostics.error(use.written.name.location,
                                      "the attribute 'vector_size' takes one number");
  use.set.vectorSize = use.written.arguments[0];
}

const Type* withTypeAttributes(Sema& sema, const Type* type, const AttributeSet& attributes) {
  if (attributes.mode) type = withAnyMode(sema, type, attributes.mode);
  if (attributes.microsoftAbiLocation.isValid())
    type = withMicrosoftAbi(sema, type, attributes.microsoftAbiLocation);
  if (attributes.vectorSize == nullptr) return type;
  const Expr* size = checkIntegerConstant(sema, *attributes.vectorSize, "the size of a vector");
  return size != nullptr ? withVectorSize(sema, type, size->integer(), size->range) : sema.types.error();
}

}  // namespace cem
