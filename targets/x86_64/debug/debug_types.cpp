// The entries for types.

#include "targets/x86_64/debug/debug_info.h"

namespace cem::x86_64 {

void DebugInfo::describe(const mes::DebugType& type) {
  using dwarf::Attribute;
  using dwarf::Encoding;
  using dwarf::Tag;
  using em::DebugKind;
  const auto index = static_cast<std::size_t>(type.id);
  if (index >= derivations_.size()) derivations_.resize(2 * index);
  derivations_[index] = {type.kind == DebugKind::Function, type.base};
  entries_.defineType(type.id);

  const auto basic = [&](Encoding encoding) {
    entries_.start(Tag::BaseType)
        .name(type.name)
        .number(Attribute::ByteSize, type.size)
        .number(Attribute::Encoding, static_cast<int>(encoding))
        .end();
  };
  switch (type.kind) {
    case DebugKind::Signed: return basic(Encoding::Signed);
    case DebugKind::Unsigned: return basic(Encoding::Unsigned);
    case DebugKind::Char: return basic(Encoding::SignedChar);
    case DebugKind::UnsignedChar: return basic(Encoding::UnsignedChar);
    case DebugKind::Bool: return basic(Encoding::Boolean);
    case DebugKind::Float: return basic(Encoding::Float);
    case DebugKind::Complex: return basic(Encoding::ComplexFloat);
    case DebugKind::Pointer: return entries_.start(Tag::PointerType).type(type.base).end();
    case DebugKind::Const: return entries_.start(Tag::ConstType).type(type.base).end();
    case DebugKind::Volatile: return entries_.start(Tag::VolatileType).type(type.base).end();
    case DebugKind::Typedef: return entries_.start(Tag::Typedef).name(type.name).type(type.base).end();
    case DebugKind::Array: return describeArray(type);
    case DebugKind::Function: return describeFunctionType(type);
    case DebugKind::Struct:
    case DebugKind::Union: return describeRecord(type);
    case DebugKind::Enum:
      entries_.start(Tag::EnumerationType)
          .name(type.name)
          .type(type.base)
          .number(Attribute::ByteSize, type.size)
          .endWithChildren();
      for (const auto& [name, value] : type.enumerators)
        entries_.start(Tag::Enumerator).name(name).number(Attribute::ConstValue, value).end();
      return entries_.endChildren();
    default: decline("an unusual type under '-g'");
  }
}

void DebugInfo::describeArray(const mes::DebugType& type) {
  entries_.start(dwarf::Tag::ArrayType).type(type.base).endWithChildren();
  entries_.start(dwarf::Tag::SubrangeType);
  if (const auto length = lengths_.find(type.id); length != lengths_.end()) {
    entries_.expression(dwarf::Attribute::Count, [&](Contents& steps) {
      steps.bytes.put(dwarf::Operation::Fbreg);
      steps.bytes.addSigned(length->second);
      steps.bytes.put(dwarf::Operation::Deref);
    });
  } else if (type.length >= 0) {
    entries_.number(dwarf::Attribute::Count, type.length);
  }
  entries_.end();
  entries_.endChildren();
}

void DebugInfo::describeRecord(const mes::DebugType& type) {
  using dwarf::Attribute;
  entries_.start(type.kind == em::DebugKind::Union ? dwarf::Tag::UnionType : dwarf::Tag::StructureType)
      .name(type.name);
  if (type.size < 0) return entries_.flag(Attribute::Declaration).end();
  entries_.number(Attribute::ByteSize, type.size).endWithChildren();
  for (const mes::DebugType::Member& member : type.members) {
    entries_.start(dwarf::Tag::Member).name(member.name).type(member.type);
    if (member.bitWidth != 0) {
      entries_.number(Attribute::BitSize, member.bitWidth)
          .number(Attribute::DataBitOffset, member.bitOffset)
          .end();
    } else {
      entries_.number(Attribute::DataMemberLocation, member.bitOffset / 8).end();
    }
  }
  entries_.endChildren();
}

void DebugInfo::describeFunctionType(const mes::DebugType& type) {
  entries_.start(dwarf::Tag::SubroutineType).type(type.base).flag(dwarf::Attribute::Prototyped);
  if (type.parameters.empty()) return entries_.end();
  entries_.endWithChildren();
  for (const em::DebugTypeId parameter : type.parameters)
    entries_.start(dwarf::Tag::FormalParameter).type(parameter).end();
  entries_.endChildren();
}

/// A function may have been declared through a typedef.
em::DebugTypeId DebugInfo::resultOf(em::DebugTypeId function) const {
  while (function != 0) {
    const auto [isFunction, base] = derivations_.at(static_cast<std::size_t>(function));
    if (isFunction) return base;
    function = base;
  }
  return 0;
}

}  // namespace cem::x86_64
