#include "frontend/scexp/inference.h"

#include <algorithm>
#include <array>
#include <climits>
#include <cstdlib>
#include <string>

#include "frontend/ast/spellings.h"

namespace cem::scexp {

using syntax::BinaryOp;
using syntax::Primitive;
using syntax::UnaryOp;

namespace {

/// By IntegerRank.
constexpr std::array rankKeywords = {Primitive::Char, Primitive::Short, Primitive::Int, Primitive::Long,
                                     Primitive::LongLong};

constexpr std::array onlyConst = {syntax::WrittenQualifier{syntax::Qualifier::Const, {}}};

bool hasAnyOf(std::string_view text, std::string_view characters) {
  return text.find_first_of(characters) != std::string_view::npos;
}

std::uint64_t valueOfInteger(std::string_view spelling) {
  return std::strtoull(std::string(spelling).c_str(), nullptr, 0);
}

}  // namespace

bool givesTruth(BinaryOp op) { return op >= BinaryOp::Less && op <= BinaryOp::LogicalOr; }

// ---- Expressions ----

WrittenType Inference::typeOf(const syntax::Expr& expression) {
  using syntax::Kind;
  switch (expression.kind) {
    case Kind::NameExpr: {
      const Identifier* name = expression.as<syntax::NameExpr>().identifier;
      if (name->name() == "NULL") return WrittenType(nullPointee_).pointer(arena_);
      if (name->name() == "__func__")
        return integer(IntegerRank::Char).qualified(onlyConst, arena_).pointer(arena_);
      if (const auto type = typeOfMacroUse(expression, expression)) return *type;
      const Declarations::Entry* entry = declarations_.find(name);
      return entry == nullptr || entry->isTypedef ? WrittenType() : entry->type;
    }
    case Kind::CallExpr: {
      const syntax::Expr& callee = *expression.as<syntax::CallExpr>().callee;
      // A library function may have a macro beside it, whose text is harder to follow.
      if (const WrittenType result = calledThrough(typeOf(callee)).base()) return result;
      return typeOfMacroUse(expression, callee).value_or(WrittenType());
    }
    case Kind::NumberExpr: return typeOfNumber(expression.as<syntax::NumberExpr>().spelling);
    case Kind::CharExpr: return integer();
    case Kind::StringExpr: return integer(IntegerRank::Char).pointer(arena_);
    case Kind::MeasureExpr:
    case Kind::OffsetofExpr: return standardType("size_t", true);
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
    case Kind::CastExpr:
    case Kind::VaArgExpr: {
      const auto* cast = expression.tryAs<syntax::CastExpr>();
      const syntax::TypeName& type =
          *(cast != nullptr ? cast->type : expression.as<syntax::VaArgExpr>().type);
      return {type.specifiers, type.declarator};
    }
    default: return {};
  }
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
    case UnaryOp::Complement: return promoted(operand);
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
  if (binary.op == BinaryOp::ShiftLeft || binary.op == BinaryOp::ShiftRight) return promoted(left);
  const WrittenType right = typeOf(*binary.right);
  if (binary.op == BinaryOp::Comma) return right;
  if (pointeeOf(left) && pointeeOf(right)) return standardType("ptrdiff_t", false);
  if (pointeeOf(right)) return binary.op == BinaryOp::Add ? variableFor(right) : WrittenType();
  return pointeeOf(left) && right ? variableFor(left) : balanced(left, right);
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
  return width == nullptr ? type : typeOfBitField(type, *width);
}

/// One that is narrower than `int` is promoted to it, whatever its sign (C17 6.3.1.1).
WrittenType Inference::typeOfBitField(WrittenType declared, const syntax::Expr& width) const {
  const auto* bits = ast::withoutParentheses(width).tryAs<syntax::NumberExpr>();
  if (bits == nullptr || declarations_.resolve(declared).keywords() == bit(Primitive::Bool)) return declared;
  return valueOfInteger(bits->spelling) < std::uint64_t{model_.integer.size} * CHAR_BIT ? integer()
                                                                                        : declared;
}

/// The first type in the list of C17 6.4.4.1 that holds the constant.
WrittenType Inference::typeOfNumber(std::string_view spelling) const {
  const bool isHexadecimal = hasAnyOf(spelling, "xX");
  const std::string_view last = spelling.substr(spelling.size() - 1);
  if (hasAnyOf(spelling, isHexadecimal ? "pP" : ".eE")) {
    if (hasAnyOf(last, "fF")) return primitive(bit(Primitive::Float));
    return primitive(bit(Primitive::Double) | (hasAnyOf(last, "lL") ? bit(Primitive::Long) : 0));
  }
  const std::uint64_t value = valueOfInteger(spelling);
  const bool isUnsigned = hasAnyOf(spelling, "uU");
  auto longs =
      std::count(spelling.begin(), spelling.end(), 'l') + std::count(spelling.begin(), spelling.end(), 'L');
  for (const IntegerRank rank : {IntegerRank::Int, IntegerRank::Long, IntegerRank::LongLong}) {
    const std::uint64_t topBit = value >> (model_.measureOf(rank).size * CHAR_BIT - 1);
    if (longs-- > 0) continue;
    if (topBit == 0) return integer(rank, isUnsigned);
    if (topBit == 1 && (isUnsigned || spelling.starts_with('0'))) return integer(rank, true);
  }
  return integer(IntegerRank::LongLong, true);
}

/// `size_t` or `ptrdiff_t`: by that name if a header has declared it.
WrittenType Inference::standardType(std::string_view name, bool isUnsigned) {
  Identifier* identifier = identifiers_.intern(name);
  const Declarations::Entry* entry = declarations_.find(identifier);
  if (entry == nullptr || !entry->isTypedef) return integer(model_.sizeRank(), isUnsigned);
  return WrittenType(syntax::make<syntax::NamedType>(arena_, {}, syntax::Name{identifier, {}}));
}

// ---- Conversions ----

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
  const auto isNumber = [&](WrittenType type) { return asInteger(type) || floatingRank(type) > 0; };
  return isNumber(left) || isNumber(right) ? balanced(left, right) : variableFor(left);
}

std::optional<Inference::Integer> Inference::asInteger(WrittenType type) const {
  type = declarations_.resolve(type);
  const std::uint32_t keywords = type.keywords();
  if (type.tryAs<syntax::EnumType>() != nullptr) return Integer{};
  if (keywords == bit(Primitive::Bool)) return Integer{IntegerRank::Char, false};
  if (keywords == 0 || type.isVoid() || floatingRank(type) > 0) return std::nullopt;
  Integer result{IntegerRank::Int, (keywords & bit(Primitive::Unsigned)) != 0};
  for (const IntegerRank rank :
       {IntegerRank::Char, IntegerRank::Short, IntegerRank::Long, IntegerRank::LongLong}) {
    if ((keywords & bit(rankKeywords[static_cast<std::size_t>(rank)])) != 0) result.rank = rank;
  }
  return result;
}

/// 1 for `float`, 2 for `double`, 3 for `long double`, and else 0.
int Inference::floatingRank(WrittenType type) const {
  const std::uint32_t keywords = declarations_.resolve(type).keywords();
  if ((keywords & bit(Primitive::Double)) != 0) return (keywords & bit(Primitive::Long)) != 0 ? 3 : 2;
  return (keywords & bit(Primitive::Float)) != 0 ? 1 : 0;
}

WrittenType Inference::promoted(WrittenType type) const {
  const std::optional<Integer> narrow = asInteger(type);
  if (!narrow || narrow->rank >= IntegerRank::Int) return variableFor(type);
  return integer(IntegerRank::Int,
                 narrow->isUnsigned && model_.measureOf(narrow->rank).size == model_.integer.size);
}

/// The usual arithmetic conversions (C17 6.3.1.8). The result keeps the spelling of the operand that decides.
WrittenType Inference::balanced(WrittenType left, WrittenType right) const {
  left = promoted(left);
  right = promoted(right);
  if (!left || !right) return {};
  if (floatingRank(left) > 0 || floatingRank(right) > 0)
    return floatingRank(left) >= floatingRank(right) ? left : right;
  std::optional<Integer> first = asInteger(left);
  std::optional<Integer> second = asInteger(right);
  if (!first || !second) return {};
  const auto weight = [](const Integer& integer, WrittenType type) {
    return std::tuple(integer.rank, integer.isUnsigned, type.tryAs<syntax::NamedType>() != nullptr);
  };
  if (weight(*first, left) < weight(*second, right)) {
    std::swap(left, right);
    std::swap(first, second);
  }
  const bool losesSign = !first->isUnsigned && second->isUnsigned &&
                         model_.measureOf(first->rank).size == model_.measureOf(second->rank).size;
  return losesSign ? integer(first->rank, true) : left;
}

}  // namespace cem::scexp
