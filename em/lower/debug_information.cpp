// A type gets its number when it is first mentioned, and is described at the end of the unit, when every
// struct that will be completed has been.

#include "em/lower/debug_information.h"

#include "utils/support/source_manager.h"

namespace cem::lower {
namespace {

using em::DebugKind;

DebugKind debugKindOf(const Type* type) {
  if (type->isConst() && !type->isArray()) return DebugKind::Const;
  if (type->isVolatile() && !type->isArray()) return DebugKind::Volatile;
  if (type->typedefName != nullptr) return DebugKind::Typedef;
  if (type->isEnum()) return DebugKind::Enum;
  if (type->isVector()) return DebugKind::Array;
  if (type->tag != nullptr) return type->tag->isUnion() ? DebugKind::Union : DebugKind::Struct;
  switch (type->kind) {
    case TypeKind::Bool: return DebugKind::Bool;
    case TypeKind::Pointer: return DebugKind::Pointer;
    case TypeKind::Array: return DebugKind::Array;
    case TypeKind::Function: return DebugKind::Function;
    case TypeKind::Complex: return DebugKind::Complex;
    default:
      if (type->isCharacter()) return type->isSigned ? DebugKind::Char : DebugKind::UnsignedChar;
      if (type->isInteger()) return type->isSigned ? DebugKind::Signed : DebugKind::Unsigned;
      return DebugKind::Float;
  }
}

}  // namespace

em::DebugTypeId DebugInformation::idOf(const Type* type) {
  if (!type->isConst() && !type->isVolatile() && type->typedefName == nullptr) {
    if (type->isVoid()) return 0;
    if (type->tag != nullptr) type = type->tag->type;
  }
  const auto [entry, isNew] = ids_.try_emplace(type, types_.size() + 1);
  if (isNew) types_.push_back(type);
  return static_cast<em::DebugTypeId>(entry->second);
}

mes::DebugName DebugInformation::nameOf(const Symbol& symbol, const Type* type, SourceLoc location) {
  const Position position = unit_.sema.diagnostics.sources().position(location);
  return {symbol.text(), idOf(type), position.file, position.line};
}

Line DebugInformation::procedure(const Function& function) {
  return unit_.message(mes::DebugProcedure{nameOf(*function.symbol, function.type, function.location)});
}

Line DebugInformation::variable(const Symbol& symbol, const Operand& place) {
  return unit_.message(mes::DebugVariable{nameOf(symbol, symbol.type, symbol.location), place});
}

Line DebugInformation::indirectVariable(const Symbol& symbol, const Operand& place) {
  return unit_.message(mes::DebugVariable{nameOf(symbol, symbol.type, symbol.location), place, true});
}

void DebugInformation::describeTypes() {
  // Describing a type mentions others, which makes the list grow.
  for (std::size_t described = 0; described != types_.size();) describe(types_[described++]);
}

void DebugInformation::describe(const Type* type) {
  TypeTable& types = unit_.sema.types;
  const DebugKind kind = debugKindOf(type);
  const bool isQualifier = kind == DebugKind::Const || kind == DebugKind::Volatile;
  const Type* base = type->base != nullptr && !type->isComplex() ? type->base : types.voidType();
  std::string name;
  if (isQualifier) {
    base = types.qualified(type->unqualified,
                           kind == DebugKind::Const ? type->qualifiers & volatileQualifier : 0);
  } else if (type->typedefName != nullptr) {
    name = type->typedefName->name();
    base = type->tag != nullptr ? type->tag->type : types.named(type->unqualified, nullptr);
  } else if (const Tag* tag = type->tag) {
    if (const Identifier* known = tag->name != nullptr ? tag->name : tag->firstTypedef) name = known->name();
    if (type->isEnum()) base = types.basic(type->kind);
  } else if (type->isArithmetic()) {
    name = typeText(type->unqualified);
  }
  const std::int64_t size =
      type->isRecord() && !type->isComplete ? -1 : static_cast<std::int64_t>(type->size);
  mes::DebugType described{idOf(type), kind, std::move(name), size, idOf(base)};
  if (!isQualifier && type->typedefName == nullptr) addDetails(type, described);
  unit_.add(unit_.message(described));
}

void DebugInformation::addDetails(const Type* type, mes::DebugType& described) {
  if (type->isArray() && type->isComplete && !type->hasVariableSize())
    described.length = static_cast<std::int64_t>(type->length);
  for (const Type* parameter : type->parameters) described.parameters.push_back(idOf(parameter));
  if (type->tag == nullptr) return;
  for (const Member& member : type->tag->members) {
    if (member.isPadding()) continue;
    described.members.push_back(
        {std::string(member.name != nullptr ? member.name->name() : ""), idOf(member.type),
         static_cast<std::int64_t>((member.offset * 8) + member.bitShift), member.bitWidth});
  }
  for (const Symbol* constant : type->tag->enumerators) {
    described.enumerators.push_back(
        {std::string(constant->text()), static_cast<std::int64_t>(constant->constant->integer())});
  }
}

}  // namespace cem::lower
