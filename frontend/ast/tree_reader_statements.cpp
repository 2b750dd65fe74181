// The tree reader's statements.

#include "frontend/ast/tree_reader.h"

namespace cem::ast {

const syntax::Stmt* TreeReader::item(Field field) {
  return isOfFamily(field, "decl") ? declaration(field) : statement(field);
}

const syntax::BlockStmt* TreeReader::block(Field field) {
  const Node node = open(field, {Shape::Block});
  return make<syntax::BlockStmt>(node, each(node[0], &TreeReader::item));
}

const syntax::Stmt* TreeReader::statement(Field field) {
  const Node node = open(field, "stmt", "a statement");
  switch (node.shape) {
    case Shape::Block: return block(field);
    case Shape::Evaluate: return make<syntax::ExprStmt>(node, expression(node[0]));
    case Shape::If:
      return make<syntax::IfStmt>(node, expression(node[0]), statement(node[1]),
                                  optional(node[2], &TreeReader::statement));
    case Shape::Switch: return make<syntax::SwitchStmt>(node, expression(node[0]), statement(node[1]));
    case Shape::While: return make<syntax::WhileStmt>(node, expression(node[0]), statement(node[1]));
    case Shape::Do: return make<syntax::DoStmt>(node, statement(node[0]), expression(node[1]));
    case Shape::For: return forLoop(node);
    case Shape::Goto: return make<syntax::GotoStmt>(node, label(node[0]));
    case Shape::ComputedGoto: return make<syntax::ComputedGotoStmt>(node, expression(node[0]));
    case Shape::Continue: return make<syntax::ContinueStmt>(node);
    case Shape::Break: return make<syntax::BreakStmt>(node);
    case Shape::Return: return make<syntax::ReturnStmt>(node, optional(node[0], &TreeReader::expression));
    case Shape::Asm: return assembly(node);
    case Shape::LocalLabels: return make<syntax::LocalLabelsStmt>(node, each(node[0], &TreeReader::label));
    case Shape::AttributedStatement:
      return labelled(open(node[0], {Shape::Labelled, Shape::Empty}), each(node[1], &TreeReader::attribute));
    default: return labelled(node, {});
  }
}

/// A statement with a label, or an empty one.
const syntax::Stmt* TreeReader::labelled(const Node& node, syntax::Attributes attributes) {
  switch (node.shape) {
    case Shape::Labelled: return make<syntax::LabelStmt>(node, label(node[0]), item(node[1]), attributes);
    case Shape::Case: return make<syntax::CaseStmt>(node, expression(node[0]), nullptr, item(node[1]));
    case Shape::CaseRange:
      return make<syntax::CaseStmt>(node, expression(node[0]), expression(node[1]), item(node[2]));
    case Shape::Default: return make<syntax::DefaultStmt>(node, item(node[0]));
    default: return make<syntax::EmptyStmt>(node, attributes);
  }
}

const syntax::Stmt* TreeReader::forLoop(const Node& node) {
  auto* loop = make<syntax::ForStmt>(node);
  if (isOfFamily(node[0], "decl")) {
    loop->start = shapeOf(node[0].datum) == Shape::Assertion ? declaration(node[0]) : variables(node[0]);
  } else if (const syntax::Expr* start = optional(node[0], &TreeReader::expression)) {
    loop->start = syntax::make<syntax::ExprStmt>(arena_, start->range, start);
  }
  loop->condition = optional(node[1], &TreeReader::expression);
  loop->step = optional(node[2], &TreeReader::expression);
  loop->body = statement(node[3]);
  return loop;
}

const syntax::Stmt* TreeReader::assembly(const Node& node) {
  enum : std::uint8_t { IsVolatile, Text, Outputs, Inputs, Clobbers, Labels };
  auto* result =
      make<syntax::AsmStmt>(node, flag(node[IsVolatile]), !isFalse(node[Outputs].datum), string(node[Text]));
  if (!result->isExtended) return result;
  result->outputs = each(node[Outputs], &TreeReader::asmOperand);
  result->inputs = each(node[Inputs], &TreeReader::asmOperand);
  result->clobbers = each(node[Clobbers], &TreeReader::string);
  result->labels = each(node[Labels], &TreeReader::label);
  return result;
}

syntax::AsmOperand TreeReader::asmOperand(Field field) {
  const Node node = open(field, {Shape::AsmOperand});
  return {optional(node[0], &TreeReader::label), string(node[1]), expression(node[2])};
}

}  // namespace cem::ast
