#include "frontend/scexp/checked_types.h"

#include <array>
#include <cassert>
#include <unordered_set>

#include "sema/check/declarations/type_resolution.h"
#include "sema/check/expressions/conversions.h"
#include "sema/check/expressions/expressions.h"

namespace cem::scexp {
namespace {

std::uint32_t keywordsOf(const Type* type) {
  using enum syntax::Primitive;
  if (type->isComplex()) return bit(Complex) | keywordsOf(type->base);
  if (type->floatFlavour != 0) return bit(static_cast<syntax::Primitive>(type->floatFlavour));
  const std::uint32_t sign = type->isSigned ? 0 : bit(Unsigned);
  switch (type->kind) {
    case TypeKind::Bool: return bit(Bool);
    case TypeKind::Char: return bit(Char);
    case TypeKind::SignedChar: return bit(Signed) | bit(Char);
    case TypeKind::UnsignedChar: return sign | bit(Char);
    case TypeKind::Short:
    case TypeKind::UnsignedShort: return sign | bit(Short);
    case TypeKind::Int:
    case TypeKind::UnsignedInt: return sign | bit(Int);
    case TypeKind::Long:
    case TypeKind::UnsignedLong: return sign | bit(Long);
    case TypeKind::LongLong:
    case TypeKind::UnsignedLongLong: return sign | bit(LongLong);
    case TypeKind::Int128:
    case TypeKind::UnsignedInt128: return sign | bit(Int128);
    case TypeKind::Float16: return bit(Float16);
    case TypeKind::Float128: return bit(Float128);
    case TypeKind::Float: return bit(Float);
    case TypeKind::Double: return bit(Double);
    case TypeKind::LongDouble: return bit(Long) | bit(Double);
    default: return 0;
  }
}

}  // namespace

WrittenType CheckedTypes::ofConstant(const syntax::Expr& constant) {
  const Type* type = typeOfValue(constant);
  return type->isPointer() ? written(type->base).pointer(arena_) : written(type);
}

WrittenType CheckedTypes::ofUnary(syntax::UnaryOp op, WrittenType operand) {
  return written(typeOfValue(*syntax::make<syntax::UnaryExpr>(arena_, {}, op, standIn("<left>", operand))),
                 {operand});
}

WrittenType CheckedTypes::ofBinary(syntax::BinaryOp op, WrittenType left, WrittenType right) {
  const auto* operation = syntax::make<syntax::BinaryExpr>(
      arena_, {}, op, SourceLoc(), standIn("<left>", left), standIn("<right>", right));
  return written(typeOfValue(*operation), {left, right});
}

WrittenType CheckedTypes::ofConditional(WrittenType whenTrue, WrittenType whenFalse) {
  const syntax::Expr* first = standIn("<left>", whenTrue);
  const auto* choice = syntax::make<syntax::ConditionalExpr>(arena_, {}, SourceLoc(), first, first,
                                                             standIn("<right>", whenFalse));
  return written(typeOfValue(*choice), {whenTrue, whenFalse});
}

WrittenType CheckedTypes::ofBitField(WrittenType declared, const syntax::Expr& width) {
  const Type* type = checked(declared);
  if (type->isBool()) return declared;
  const auto* bits = checkIntegerConstant(sema_, width, "the width of a bit-field");
  if (bits == nullptr || !type->isInteger()) return {};
  const Member field{
      .type = type, .isBitField = true, .bitWidth = static_cast<std::uint8_t>(bits->integer())};
  return written(promotedBitFieldType(sema_, field), {declared});
}

WrittenType CheckedTypes::ofSize(WrittenType name) {
  const auto* zero = syntax::make<syntax::NumberExpr>(arena_, {}, "0");
  return written(typeOfValue(*syntax::make<syntax::MeasureExpr>(arena_, {}, false, zero)), {name});
}

/// Sema's form of an arithmetic type, and for any other the error type.
const Type* CheckedTypes::checked(WrittenType type) {
  // Sema knows the headers' typedef names, whose attributes may matter, but not the program's.
  std::unordered_set<const Identifier*> followed;
  while (const auto* named = type.tryAs<syntax::NamedType>()) {
    const Identifier* name = named->name.identifier;
    if (name->symbol != nullptr && name->symbol->kind == SymbolKind::Typedef) break;
    const Declarations::Entry* entry = declarations_.findTypedef(name);
    type = entry != nullptr && followed.insert(name).second ? entry->type : WrittenType();
  }
  if (!type || type.derived != nullptr || type.tryAs<syntax::RecordType>() != nullptr)
    return sema_.types.error();
  syntax::Specifiers specifiers;
  specifiers.type = type.specifier;
  sema_.scopes.enter();  // An enum that is defined on the spot declares its names again.
  const Type* result = resolveSpecifiers(sema_, specifiers, {});
  sema_.scopes.leave();
  return result != nullptr && result->isArithmetic() && result->isComplete ? result->unqualified
                                                                           : sema_.types.error();
}

const Type* CheckedTypes::typeOfValue(const syntax::Expr& expression) {
  assert(sema_.scopes.isAtFileScope());
  const Deeper unevaluated(sema_.unevaluatedDepth);
  return checkValue(sema_, expression)->type;
}

/// `name` is none that a program could write.
const syntax::Expr* CheckedTypes::standIn(std::string_view name, WrittenType type) {
  const Type* variableType = checked(type);
  if (variableType->isError()) return syntax::make<syntax::ErrorExpr>(arena_, {});
  Identifier* identifier = sema_.identifiers.intern(name);
  identifier->symbol = arena_.make<Symbol>(Symbol{.name = identifier, .type = variableType});
  return syntax::make<syntax::NameExpr>(arena_, {}, identifier);
}

/// A typedef name among `spellings` is preferred, since it may mean another type to another compiler.
WrittenType CheckedTypes::written(const Type* type, std::initializer_list<WrittenType> spellings) {
  const std::uint32_t keywords = keywordsOf(type);
  if (keywords == 0) return {};
  for (const WrittenType spelling : spellings) {
    if (spelling.tryAs<syntax::NamedType>() != nullptr && keywordsOf(checked(spelling)) == keywords)
      return spelling.unqualified(arena_);
  }
  return WrittenType(syntax::make<syntax::PrimitiveType>(arena_, {}, keywords));
}

}  // namespace cem::scexp
