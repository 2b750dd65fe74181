// A temporary is declared with the words that the program used, typedef names included. So this walk follows
// declarations through names, calls, members and pointers, which converts nothing. Whatever takes arithmetic
// or the type of a constant is put to sema, through CheckedTypes.

#include "frontend/scexp/inference.h"

#include <array>

#include "frontend/ast/spellings.h"
#include "frontend/scexp/checked_types.h"

namespace cem::scexp {

using syntax::BinaryOp;
using syntax::Primitive;
using syntax::UnaryOp;

namespace {

/// By IntegerRank.
constexpr std::array rankKeywords = {Primitive::Char, Primitive::Short, Primitive::Int, Primitive::Long,
                                     Primitive::LongLong};

constexpr std::array onlyConst = {syntax::WrittenQualifier{syntax::Qualifier::Const, {}}};

}  // namespace

bool givesTruth(BinaryOp op) { return op >= BinaryOp::Less && op <= BinaryOp::LogicalOr; }

// ---- Expressions ----

WrittenType Inference::typeOf(const syntax::Expr& expression) {
  using syntax::Kind;
  switch (expression.kind) {
    case Kind::NameExpr: return typeOfName(expression.as<syntax::NameExpr>());
    case Kind::CallExpr: {
      const syntax::Expr& callee = *expression.as<syntax::CallExpr>().callee;
      // A library function may have a macro beside it, whose text is harder to follow.
      if (const WrittenType result = calledThrough(typeOf(callee)).base()) return result;
      return typeOfMacroUse(expression, callee).value_or(WrittenType());
    }
    case Kind::NumberExpr:
    case Kind::CharExpr:
    case Kind::StringExpr: return checkedTypes().ofConstant(expression);
    case Kind::MeasureExpr:
    case Kind::OffsetofExpr: return checkedTypes().ofSize(typedefNamed("size_t"));
    case Kind::ParenExpr: return typeOf(*expression.as<syntax::ParenExpr>().inner);
    case Kind::UnaryExpr: return typeOfUnary(expression.as<syntax::UnaryExpr>());
    case Kind::BinaryExpr: return typeOfChain(expression.as<syntax::BinaryExpr>());
    case Kind::AssignExpr: return typeOf(*expression.as<syntax::AssignExpr>().left);
    case Kind::IndexExpr: return typeOfIndex(expression.as<syntax::IndexExpr>());
    case Kind::MemberExpr: return typeOfMember(expression.as<syntax::MemberExpr>());
    case Kind::ConditionalExpr: {
      const auto& choice = expression.as<syntax::ConditionalExpr>();
      return eitherOf(typeOf(*(choice.whenTrue != nullptr ? choice.whenTrue : choice.condition)),
                      typeOf(*choice.whenFalse));
    }
    case Kind::CastExpr: return typeOfCast(expression.as<syntax::CastExpr>());
    case Kind::VaArgExpr: {
      const syntax::TypeName& type = *expression.as<syntax::VaArgExpr>().type;
      return {type.specifiers, type.declarator};
    }
    default: return {};
  }
}

WrittenType Inference::typeOfName(const syntax::NameExpr& name) {
  const std::string_view text = name.identifier->name();
  if (text == "NULL") return WrittenType(nullPointee_).pointer(arena_);
  if (text == "__func__") return integer(IntegerRank::Char).qualified(onlyConst, arena_).pointer(arena_);
  if (const auto type = typeOfMacroUse(name, name)) return *type;
  const Declarations::Entry* entry = declarations_.find(name.identifier);
  if (entry == nullptr || entry->isTypedef) return {};
  return entry->isEnumerator ? checkedTypes().ofConstant(name) : entry->type;
}

/// `(void*)0` is a null pointer, as NULL is.
WrittenType Inference::typeOfCast(const syntax::CastExpr& cast) {
  const WrittenType type(cast.type->specifiers, cast.type->declarator);
  const WrittenType pointee = pointeeOf(type);
  const auto* number = ast::withoutParentheses(*cast.operand).tryAs<syntax::NumberExpr>();
  const bool isNull =
      number != nullptr && number->spelling == "0" && pointee.isVoid() && pointee.qualifiers.empty();
  return isNull ? WrittenType(nullPointee_).pointer(arena_) : type;
}

/// Nothing, unless `head` is the name of a header's macro.
std::optional<WrittenType> Inference::typeOfMacroUse(const syntax::Expr& use, const syntax::Expr& head) {
  const auto* name = head.tryAs<syntax::NameExpr>();
  if (isExpanded_ || name == nullptr || name->identifier->macro == nullptr) return std::nullopt;
  const syntax::Expr* expansion = headers_.expand(use);
  isExpanded_ = true;
  const WrittenType type = expansion == nullptr ? WrittenType() : typeOf(*expansion);
  isExpanded_ = false;
  return type;
}

WrittenType Inference::typeOfUnary(const syntax::UnaryExpr& unary) {
  if (unary.op == UnaryOp::Not) return integer();
  const WrittenType operand = typeOf(*unary.operand);
  switch (unary.op) {
    case UnaryOp::Plus:
    case UnaryOp::Negate:
    case UnaryOp::Complement:
    case UnaryOp::Real:
    case UnaryOp::Imaginary: return checkedTypes().ofUnary(unary.op, operand);
    case UnaryOp::AddressOf: return operand.pointer(arena_);
    case UnaryOp::Dereference: return pointeeOf(operand);
    default: return operand;
  }
}

/// Follows `a + b + c` by a loop, since such a tree is as deep as it is long.
WrittenType Inference::typeOfChain(const syntax::BinaryExpr& last) {
  std::vector<const syntax::BinaryExpr*> links = {&last};
  while (const auto* earlier = links.back()->left->tryAs<syntax::BinaryExpr>()) links.push_back(earlier);
  WrittenType type = typeOf(*links.back()->left);
  for (; !links.empty(); links.pop_back()) type = typeOfBinary(type, *links.back());
  return type;
}

WrittenType Inference::typeOfBinary(WrittenType left, const syntax::BinaryExpr& binary) {
  if (givesTruth(binary.op)) return integer();
  // The type of a shift does not depend on its count, which may thus be unknown.
  if (binary.op == BinaryOp::ShiftLeft || binary.op == BinaryOp::ShiftRight)
    return checkedTypes().ofBinary(binary.op, left, integer());
  const WrittenType right = typeOf(*binary.right);
  if (binary.op == BinaryOp::Comma) return right;
  if (pointeeOf(left) && pointeeOf(right))
    return checkedTypes().ofPointerDifference(typedefNamed("ptrdiff_t"));
  if (pointeeOf(right)) return binary.op == BinaryOp::Add ? variableFor(right) : WrittenType();
  return pointeeOf(left) && right ? variableFor(left) : checkedTypes().ofBinary(binary.op, left, right);
}

WrittenType Inference::typeOfIndex(const syntax::IndexExpr& index) {
  const WrittenType element = pointeeOf(typeOf(*index.array));
  return element ? element : pointeeOf(typeOf(*index.index));
}

WrittenType Inference::typeOfMember(const syntax::MemberExpr& member) {
  const WrittenType object = typeOf(*member.object);
  const WrittenType record = member.isArrow ? pointeeOf(object) : object;
  const WrittenType type = declarations_.memberOf(record, member.member.identifier);
  const syntax::Expr* width = declarations_.widthOf(record, member.member.identifier);
  return width == nullptr ? type : checkedTypes().ofBitField(type, *width);
}

WrittenType Inference::typedefNamed(std::string_view name) const {
  Identifier* identifier = identifiers_.intern(name);
  const Declarations::Entry* entry = declarations_.find(identifier);
  if (entry == nullptr || !entry->isTypedef) return {};
  return WrittenType(syntax::make<syntax::NamedType>(arena_, {}, syntax::Name{identifier, {}}));
}

// ---- Types ----

CheckedTypes Inference::checkedTypes() const { return {headers_.checked(model_), declarations_, arena_}; }

WrittenType Inference::primitive(std::uint32_t keywords) const {
  return WrittenType(syntax::make<syntax::PrimitiveType>(arena_, {}, keywords));
}

WrittenType Inference::integer(IntegerRank rank, bool isUnsigned) const {
  return primitive(bit(rankKeywords[static_cast<std::size_t>(rank)]) |
                   (isUnsigned ? bit(Primitive::Unsigned) : 0));
}

WrittenType Inference::variableFor(WrittenType type) const {
  const WrittenType resolved = declarations_.resolve(type.unqualified(arena_));
  if (resolved.tryAs<syntax::ArrayType>() != nullptr)
    return declarations_.resolve(type).base().pointer(arena_);
  if (resolved.tryAs<syntax::FunctionType>() != nullptr) return type.pointer(arena_);
  return (resolved.outerQualifiers().empty() ? type : resolved).unqualified(arena_);
}

WrittenType Inference::pointeeOf(WrittenType type) const {
  return declarations_.resolve(variableFor(type)).base();
}

WrittenType Inference::calledThrough(WrittenType type) const {
  const WrittenType function = declarations_.resolve(pointeeOf(type));
  return function.tryAs<syntax::FunctionType>() != nullptr ? function : WrittenType();
}

WrittenType Inference::eitherOf(WrittenType left, WrittenType right) const {
  if (!left || !right) return {};
  const WrittenType leftPointee = pointeeOf(left);
  const WrittenType rightPointee = pointeeOf(right);
  if (leftPointee && rightPointee) {
    if (leftPointee.specifier == nullPointee_) return variableFor(right);
    if (rightPointee.specifier == nullPointee_) return variableFor(left);
    const WrittenType pointee = rightPointee.isVoid() ? rightPointee : leftPointee;
    return pointee.qualified(leftPointee.outerQualifiers(), arena_)
        .qualified(rightPointee.outerQualifiers(), arena_)
        .pointer(arena_);
  }
  if (leftPointee || rightPointee) return variableFor(leftPointee ? left : right);
  CheckedTypes types = checkedTypes();
  return types.isArithmetic(left) || types.isArithmetic(right) ? types.ofConditional(left, right)
                                                               : variableFor(left);
}

}  // namespace cem::scexp
