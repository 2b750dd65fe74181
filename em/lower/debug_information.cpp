#include "em/lower/debug_information.h"

#include "utils/support/source_manager.h"

namespace cem::lower {
namespace {

std::string_view debugKindOf(const Type* type) {
  if (type->isConst() && !type->isArray()) return "const";
  if (type->isVolatile() && !type->isArray()) return "volatile";
  if (type->typedefName != nullptr) return "typedef";
  if (type->tag != nullptr) return type->tag->keyword();
  switch (type->kind) {
    case TypeKind::Bool: return "bool";
    case TypeKind::Pointer: return "pointer";
    case TypeKind::Array: return "array";
    case TypeKind::Function: return "function";
    case TypeKind::Complex: return "complex";
    default:
      if (type->isCharacter()) return type->isSigned ? "char" : "unsigned char";
      if (type->isInteger()) return type->isSigned ? "signed" : "unsigned";
      return "float";
  }
}

}  // namespace

Operand DebugInformation::idOf(const Type* type) {
  if (!type->isConst() && !type->isVolatile() && type->typedefName == nullptr) {
    if (type->isVoid()) return Operand::integer(0);
    if (type->tag != nullptr) type = type->tag->type;
  }
  const auto [entry, isNew] = ids_.try_emplace(type, types_.size() + 1);
  if (isNew) types_.push_back(type);
  return Operand::integer(static_cast<std::int64_t>(entry->second));
}

Line DebugInformation::procedure(const Function& function) {
  const Position position = unit_.sema.diagnostics.sources().position(function.location);
  return unit_.message(Message::DebugProcedure, function.symbol->text(), idOf(function.type), position.file,
                       position.line);
}

Line DebugInformation::variable(const Symbol& symbol, const Operand& place) {
  const Position position = unit_.sema.diagnostics.sources().position(symbol.location);
  return unit_.message(Message::DebugVariable, symbol.text(), idOf(symbol.type), position.file, position.line,
                       place);
}

Line DebugInformation::indirectVariable(const Symbol& symbol, const Operand& place) {
  const Position position = unit_.sema.diagnostics.sources().position(symbol.location);
  return unit_.message(Message::DebugVariable, symbol.text(), idOf(symbol.type), position.file, position.line,
                       place, 1);
}

void DebugInformation::describeTypes() {
  // Describing a type mentions others, which makes the list grow.
  for (std::size_t described = 0; described != types_.size();) describe(types_[described++]);
}

void DebugInformation::describe(const Type* type) {
  TypeTable& types = unit_.sema.types;
  const std::string_view kind = debugKindOf(type);
  const bool isQualifier = kind == "const" || kind == "volatile";
  const Type* base = type->base != nullptr && !type->isComplex() ? type->base : types.voidType();
  std::string name;
  if (isQualifier) {
    base = types.qualified(type->unqualified, kind == "const" ? type->qualifiers & volatileQualifier : 0);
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
  std::vector<Operand> operands{Operand::integer(static_cast<std::int64_t>(Message::DebugType)),
                                idOf(type),
                                unit_.module.string(kind),
                                unit_.module.string(name),
                                Operand::integer(size),
                                idOf(base)};
  if (!isQualifier && type->typedefName == nullptr) addDetails(type, operands);
  unit_.add(unit_.module.pseudo(Opcode::Mes, operands));
}

void DebugInformation::addDetails(const Type* type, std::vector<Operand>& operands) {
  if (type->isArray())
    operands.push_back(type->isComplete && !type->hasVariableSize() ? unit_.asOperand(type->length)
                                                                    : Operand::integer(-1));
  for (const Type* parameter : type->parameters) operands.push_back(idOf(parameter));
  if (type->tag == nullptr) return;
  for (const Member& member : type->tag->members) {
    if (member.isPadding()) continue;
    operands.insert(
        operands.end(),
        {unit_.module.string(member.name != nullptr ? member.name->name() : ""), idOf(member.type),
         unit_.asOperand((member.offset * 8) + member.bitShift), Operand::integer(member.bitWidth)});
  }
  for (const Symbol* constant : type->tag->enumerators) {
    operands.insert(operands.end(),
                    {unit_.module.string(constant->text()),
                     Operand::integer(static_cast<std::int64_t>(constant->constant->integer()))});
  }
}

}  // namespace cem::lower
