// The tree reader's expressions and initialisers.

#include "frontend/ast/literals.h"
#include "frontend/ast/spellings.h"
#include "frontend/ast/tree_reader.h"
#include "frontend/sexp/writer.h"
#include "utils/support/unicode.h"

namespace cem::ast {
namespace {

Shape shapeFor(syntax::UnaryOp op) {
  if (isPostfix(op)) return Shape::Postfix;
  return isPrefixStep(op) ? Shape::Prefix : Shape::Unary;
}

}  // namespace

const syntax::Expr* TreeReader::expression(Field field) {
  const Node node = open(field, "expr", "an expression");
  switch (node.shape) {
    case Shape::Reference: return make<syntax::NameExpr>(node, variable(node[0]).identifier);
    case Shape::Integer:
    case Shape::Float: return number(node);
    case Shape::Character:
    case Shape::UnicodeCharacter: return make<syntax::CharExpr>(node, quoted(node, '\''));
    case Shape::String:
    case Shape::UnicodeString: return string(field);
    case Shape::Compound:
      return make<syntax::CompoundLiteralExpr>(node, typeName(node[0]), initializerList(node, node[1]));
    case Shape::Index: return make<syntax::IndexExpr>(node, expression(node[0]), expression(node[1]));
    case Shape::Call:
      return make<syntax::CallExpr>(node, expression(node[0]), each(node[1], &TreeReader::expression));
    case Shape::Member:
    case Shape::Arrow:
      return make<syntax::MemberExpr>(node, node.shape == Shape::Arrow, expression(node[0]), label(node[1]));
    case Shape::Postfix:
    case Shape::Prefix:
    case Shape::Unary: return unary(node);
    case Shape::Cast: return make<syntax::CastExpr>(node, typeName(node[0]), expression(node[1]));
    case Shape::Sizeof:
    case Shape::Alignof:
      if (isOfFamily(node[0], "type"))
        return make<syntax::MeasureExpr>(node, node.shape == Shape::Alignof, nullptr, typeName(node[0]));
      return make<syntax::MeasureExpr>(node, node.shape == Shape::Alignof, expression(node[0]));
    case Shape::Comma:
      return make<syntax::BinaryExpr>(node, syntax::BinaryOp::Comma, node.range.first, expression(node[0]),
                                      expression(node[1]));
    case Shape::Conditional:
      return make<syntax::ConditionalExpr>(node, node.range.first, expression(node[0]),
                                           optional(node[1], &TreeReader::expression), expression(node[2]));
    case Shape::Generic:
      return make<syntax::GenericExpr>(node, expression(node[0]), each(node[1], &TreeReader::association));
    case Shape::StatementValue: return make<syntax::StatementExpr>(node, block(node[0]));
    case Shape::LabelAddress: return make<syntax::LabelAddressExpr>(node, label(node[0]));
    case Shape::VaArg: return make<syntax::VaArgExpr>(node, expression(node[0]), typeName(node[1]));
    case Shape::ConvertVector:
      return make<syntax::VaArgExpr>(node, expression(node[0]), typeName(node[1]), true);
    case Shape::Offsetof: return offsetOf(node);
    case Shape::TypesCompatible:
      return make<syntax::TypesCompatibleExpr>(node, typeName(node[0]), typeName(node[1]));
    default: return binary(node);
  }
}

const syntax::Expr* TreeReader::number(const Node& node) {
  const sexp::Sexp value = node[0].datum;
  const bool isFloat = node.shape == Shape::Float;
  const bool isInteger = kindOf(value) == sexp::Kind::Integer || kindOf(value) == sexp::Kind::BigInteger;
  if (!isInteger && !(isFloat && (kindOf(value) == sexp::Kind::Float || isSymbol(value, "+inf.0")))) {
    refuse(node[0], isFloat ? "a number" : "an integer");
  }
  NumberDatum datum{isFloat, sexp::toString(value), {}};
  for (const Field element : elements(node[1])) {
    datum.qualifiers.push_back(
        word(isOfFamily(element, "id") ? open(element, {Shape::Qualifier})[0] : element));
  }
  const std::optional<std::string> spelling = spellNumber(datum);
  if (!spelling) refuse(node[1], "the qualifiers of such a number");
  return make<syntax::NumberExpr>(node, arena_.copy(*spelling));
}

std::string_view TreeReader::quoted(const Node& node, char quote) {
  static constexpr auto prefixes = std::to_array<std::string_view>({"u", "U", "u8"});
  QuotedDatum literal;
  if (node.shape == Shape::UnicodeCharacter || node.shape == Shape::UnicodeString) {
    literal.prefix = prefixes[choice(node[1], prefixes, "u, U or u8")];
  } else if (flag(node[1])) {
    literal.prefix = "L";
  }
  if (quote == '\'' && kindOf(node[0].datum) == sexp::Kind::Character) {
    appendUtf8(literal.source, static_cast<char32_t>(sexp::number(node[0].datum)));
  } else {
    literal.source = text(node[0]);
  }
  return arena_.copy(spellQuoted(literal, quote));
}

const syntax::StringExpr* TreeReader::string(Field field) {
  const Node node = open(field, {Shape::String, Shape::UnicodeString});
  const auto* piece = arena_.make<syntax::StringPiece>(quoted(node, '"'), node.range.first);
  return make<syntax::StringExpr>(node, std::span(piece, 1));
}

const syntax::Expr* TreeReader::unary(const Node& node) {
  const std::size_t operatorIndex = node.shape == Shape::Postfix ? 1 : 0;
  const Field name = open(node[operatorIndex], {Shape::Operator})[0];
  for (std::uint8_t index = 0; index <= static_cast<std::uint8_t>(syntax::UnaryOp::Extension); ++index) {
    const auto op = static_cast<syntax::UnaryOp>(index);
    if (shapeFor(op) == node.shape && spelling(op) == word(name)) {
      return make<syntax::UnaryExpr>(node, op, expression(node[1 - operatorIndex]));
    }
  }
  refuse(name, node.shape == Shape::Unary ? "a unary operator" : "++ or --");
}

/// A binary operation or an assignment.
const syntax::Expr* TreeReader::binary(const Node& node) {
  const Field name = open(node[1], {Shape::Operator})[0];
  const std::string_view written = word(name);
  const bool isCompound = written != "=";
  for (const syntax::BinaryOperator& row : syntax::binaryOperators) {
    if (node.shape == Shape::Binary && spelling(row.op) == written) {
      return make<syntax::BinaryExpr>(node, row.op, name.location, expression(node[0]), expression(node[2]));
    }
    if (node.shape == Shape::Assign && hasAssignmentForm(row.op) &&
        assignmentWord(isCompound, row.op) == written) {
      return make<syntax::AssignExpr>(node, isCompound, row.op, name.location, expression(node[0]),
                                      expression(node[2]));
    }
  }
  refuse(name, node.shape == Shape::Binary ? "a binary operator" : "an assignment operator");
}

const syntax::Expr* TreeReader::offsetOf(const Node& node) {
  const syntax::List<syntax::Designator> path = each(node[1], &TreeReader::designator);
  if (path.empty() || !path.front().member) refuse(node[1], "designators that begin with a member");
  return make<syntax::OffsetofExpr>(node, typeName(node[0]), path);
}

syntax::GenericAssociation TreeReader::association(Field field) {
  if (!isPair(field.datum)) refuse(field, "a pair of a type and an expression");
  return {optional(whole(car(field.datum), field.location), &TreeReader::typeName),
          expression(whole(cdr(field.datum), field.location))};
}

const syntax::Expr* TreeReader::initializer(Field field) {
  const Node node = open(field, "init", "an initialiser");
  return node.shape == Shape::ValueInitializer ? expression(node[0]) : initializerList(node, node[0]);
}

const syntax::InitializerList* TreeReader::initializerList(const Node& node, Field items) {
  return make<syntax::InitializerList>(node, each(items, &TreeReader::initializerItem));
}

syntax::InitializerItem TreeReader::initializerItem(Field field) {
  if (!isPair(field.datum)) return {{}, initializer(field)};
  return {each(whole(car(field.datum), field.location), &TreeReader::designator),
          initializer(whole(cdr(field.datum), field.location))};
}

syntax::Designator TreeReader::designator(Field field) {
  const Node node = open(field, "dtor", "a designator");
  if (node.shape == Shape::MemberDesignator) return {node.range, label(node[0])};
  return {node.range,
          {},
          expression(node[0]),
          node.shape == Shape::RangeDesignator ? expression(node[1]) : nullptr};
}

}  // namespace cem::ast
