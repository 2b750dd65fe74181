// The tree printer's expressions and statements.

#include "frontend/ast/tree_printer.h"

#include "frontend/ast/literals.h"
#include "frontend/ast/spellings.h"
#include "preprocessor/embed.h"

namespace cem::ast {

using syntax::Kind;

void TreePrinter::print(const Unit& unit) {
  for (const syntax::Stmt* item : unit.items) {
    const auto* function = item->tryAs<syntax::FunctionDefinition>();
    if (function != nullptr && function->specifiers.inlineLocation.isValid())
      inlineDefinitions_.insert(function->declarator.name.identifier);
  }
  text_ += '\'';
  out_.openList();
  for (const Directive& directive : unit.directives) {
    if (directive.isInclude) {
      node(Shape::Include, directive.range, Text{directive.name});
    } else {
      node(Shape::Define, directive.range, Word{directive.name}, Text{directive.text});
    }
  }
  for (const syntax::Stmt* item : unit.items) print(*item);
  out_.close();
  text_ += '\n';
}

void TreePrinter::write(const Leaf& leaf) {
  const SourceRange range{leaf.location, leaf.location};
  if (!leaf.word.empty()) return node(leaf.shape, range, Word{leaf.word});
  leaf.location.isValid() ? node(leaf.shape, range) : write(false);
}

void TreePrinter::print(const syntax::Expr& expression) {
  const SourceRange range = expression.range;
  switch (expression.kind) {
    case Kind::ParenExpr: return print(withoutParentheses(expression));
    case Kind::NameExpr:
      return node(Shape::Reference, range,
                  variable({expression.as<syntax::NameExpr>().identifier, range.first}));
    case Kind::NumberExpr: return printNumber(expression.as<syntax::NumberExpr>());
    case Kind::CharExpr: {
      const syntax::StringPiece piece{expression.as<syntax::CharExpr>().spelling, range.first};
      return printQuoted(expression, {&piece, 1});
    }
    case Kind::StringExpr: return printQuoted(expression, expression.as<syntax::StringExpr>().pieces);
    case Kind::UnaryExpr: return printUnary(expression.as<syntax::UnaryExpr>());
    case Kind::GenericExpr: {
      const auto& selection = expression.as<syntax::GenericExpr>();
      return node(Shape::Generic, range, selection.control, selection.associations);
    }
    case Kind::StatementExpr:
      return node(Shape::StatementValue, range, expression.as<syntax::StatementExpr>().block);
    case Kind::LabelAddressExpr:
      return node(Shape::LabelAddress, range, label(expression.as<syntax::LabelAddressExpr>().label));
    default: return printOperation(expression);
  }
}

void TreePrinter::printOperation(const syntax::Expr& expression) {
  const SourceRange range = expression.range;
  if (const auto* binary = expression.tryAs<syntax::BinaryExpr>()) {
    if (binary->op == syntax::BinaryOp::Comma) return node(Shape::Comma, range, binary->left, binary->right);
    node(Shape::Binary, range, binary->left,
         Leaf{Shape::Operator, binary->operatorLocation, spelling(binary->op)}, binary->right);
  } else if (const auto* assignment = expression.tryAs<syntax::AssignExpr>()) {
    const Leaf op{Shape::Operator, assignment->operatorLocation,
                  assignmentWord(assignment->isCompound, assignment->op)};
    node(Shape::Assign, range, assignment->left, op, assignment->right);
  } else if (const auto* choice = expression.tryAs<syntax::ConditionalExpr>()) {
    node(Shape::Conditional, range, choice->condition, choice->whenTrue, choice->whenFalse);
  } else if (const auto* call = expression.tryAs<syntax::CallExpr>()) {
    node(Shape::Call, range, call->callee, call->arguments);
  } else if (const auto* index = expression.tryAs<syntax::IndexExpr>()) {
    node(Shape::Index, range, index->array, index->index);
  } else if (const auto* member = expression.tryAs<syntax::MemberExpr>()) {
    node(member->isArrow ? Shape::Arrow : Shape::Member, range, member->object, label(member->member));
  } else {
    printWithType(expression);
  }
}

void TreePrinter::printWithType(const syntax::Expr& expression) {
  const SourceRange range = expression.range;
  if (const auto* cast = expression.tryAs<syntax::CastExpr>()) {
    node(Shape::Cast, range, cast->type, cast->operand);
  } else if (const auto* measure = expression.tryAs<syntax::MeasureExpr>()) {
    const Shape shape = measure->isAlignment ? Shape::Alignof : Shape::Sizeof;
    measure->type != nullptr ? node(shape, range, measure->type) : node(shape, range, measure->operand);
  } else if (const auto* literal = expression.tryAs<syntax::CompoundLiteralExpr>()) {
    node(Shape::Compound, range, literal->type, literal->initializer->items);
  } else if (const auto* argument = expression.tryAs<syntax::VaArgExpr>()) {
    node(argument->convertsVector ? Shape::ConvertVector : Shape::VaArg, range, argument->list,
         argument->type);
  } else if (const auto* offset = expression.tryAs<syntax::OffsetofExpr>()) {
    node(Shape::Offsetof, range, offset->type, offset->path);
  } else {
    const auto& comparison = expression.as<syntax::TypesCompatibleExpr>();
    node(Shape::TypesCompatible, range, comparison.left, comparison.right);
  }
}

void TreePrinter::printNumber(const syntax::NumberExpr& number) {
  const std::optional<NumberDatum> datum = analyseNumber(number.spelling, model_);
  if (!datum) return diagnostics_.error(number.range, "'{}' is malformed or too large", number.spelling);
  node(datum->isFloat ? Shape::Float : Shape::Integer, number.range, Writer([&] { out_.atom(datum->value); }),
       listOf(datum->qualifiers, [this](std::string_view word) { out_.symbol(word); }));
}

void TreePrinter::printQuoted(const syntax::Expr& literal, syntax::List<syntax::StringPiece> pieces) {
  const QuotedDatum datum = analyseQuoted(pieces);
  const bool isString = literal.kind == Kind::StringExpr;
  const bool isWide = datum.prefix == "L";
  if (!isWide && !datum.prefix.empty()) {
    node(isString ? Shape::UnicodeString : Shape::UnicodeCharacter, literal.range, Text{datum.source},
         Word{datum.prefix});
  } else if (!isString && isWide && datum.source.size() == 1 && datum.source[0] >= ' ') {
    // The Racket library gives a plain wide character as a character, not as a string.
    node(Shape::Character, literal.range, Writer([&] { out_.character(datum.source[0]); }), true);
  } else {
    node(isString ? Shape::String : Shape::Character, literal.range, Text{datum.source}, isWide);
  }
}

void TreePrinter::printUnary(const syntax::UnaryExpr& expression) {
  const SourceRange range = expression.range;
  const Leaf op{Shape::Operator, isPostfix(expression.op) ? range.last : range.first,
                spelling(expression.op)};
  if (isPostfix(expression.op)) return node(Shape::Postfix, range, expression.operand, op);
  node(isPrefixStep(expression.op) ? Shape::Prefix : Shape::Unary, range, op, expression.operand);
}

void TreePrinter::printInitializer(const syntax::Expr* value) {
  if (value == nullptr) return write(false);
  const auto* list = value->tryAs<syntax::InitializerList>();
  list != nullptr ? node(Shape::ListInitializer, value->range, list->items)
                  : node(Shape::ValueInitializer, value->range, value);
}

void TreePrinter::write(const syntax::InitializerItem& item) {
  if (const auto* embedded = item.value->tryAs<syntax::EmbedExpr>()) {
    for (const char byte : embedded->bytes) {
      const syntax::NumberExpr number{{{{Kind::NumberExpr, embedded->range}}}, numberOfByte(byte)};
      printInitializer(&number);
    }
    return;
  }
  if (item.designators.empty()) return printInitializer(item.value);
  pair(item.designators, Writer([&] { printInitializer(item.value); }));
}

void TreePrinter::write(const syntax::Designator& designator) {
  if (designator.member) return node(Shape::MemberDesignator, designator.range, label(designator.member));
  if (designator.lastIndex == nullptr)
    return node(Shape::IndexDesignator, designator.range, designator.index);
  node(Shape::RangeDesignator, designator.range, designator.index, designator.lastIndex);
}

void TreePrinter::print(const syntax::Stmt& statement) {
  const SourceRange range = statement.range;
  switch (statement.kind) {
    case Kind::EmptyStmt:
      return withAttributes(Shape::AttributedStatement, range, statement.as<syntax::EmptyStmt>().attributes,
                            [&] { node(Shape::Empty, range); });
    case Kind::ExprStmt: return node(Shape::Evaluate, range, statement.as<syntax::ExprStmt>().expression);
    case Kind::BlockStmt: return node(Shape::Block, range, statement.as<syntax::BlockStmt>().items);
    case Kind::LabelStmt:
    case Kind::CaseStmt:
    case Kind::DefaultStmt: return printLabelled(statement);
    case Kind::GotoStmt: return node(Shape::Goto, range, label(statement.as<syntax::GotoStmt>().label));
    case Kind::ComputedGotoStmt:
      return node(Shape::ComputedGoto, range, statement.as<syntax::ComputedGotoStmt>().target);
    case Kind::ContinueStmt: return node(Shape::Continue, range);
    case Kind::BreakStmt: return node(Shape::Break, range);
    case Kind::ReturnStmt: return node(Shape::Return, range, statement.as<syntax::ReturnStmt>().value);
    case Kind::AsmStmt: return printAsm(statement.as<syntax::AsmStmt>());
    case Kind::LocalLabelsStmt:
      return node(Shape::LocalLabels, range, labels(statement.as<syntax::LocalLabelsStmt>().labels));
    case Kind::Declaration: return printDeclaration(statement.as<syntax::Declaration>());
    case Kind::FunctionDefinition: return printFunction(statement.as<syntax::FunctionDefinition>());
    case Kind::StaticAssertion: {
      const auto& assertion = statement.as<syntax::StaticAssertion>();
      return node(Shape::Assertion, range, assertion.condition, assertion.message);
    }
    case Kind::PackPragma:
      return node(Shape::Pack, range,
                  Writer([&] { out_.atom(std::to_string(statement.as<syntax::PackPragma>().alignment)); }));
    case Kind::VisibilityPragma:
      return node(Shape::Visibility, range, variable(statement.as<syntax::VisibilityPragma>().pushed));
    case Kind::WeakPragma: {
      const auto& weak = statement.as<syntax::WeakPragma>();
      return node(Shape::Weak, range, variable(weak.name), variable(weak.target));
    }
    default: return printControl(statement);
  }
}

void TreePrinter::printControl(const syntax::Stmt& statement) {
  const SourceRange range = statement.range;
  if (const auto* choice = statement.tryAs<syntax::IfStmt>()) {
    node(Shape::If, range, choice->condition, choice->whenTrue, choice->whenFalse);
  } else if (const auto* selection = statement.tryAs<syntax::SwitchStmt>()) {
    node(Shape::Switch, range, selection->value, selection->body);
  } else if (const auto* whileLoop = statement.tryAs<syntax::WhileStmt>()) {
    node(Shape::While, range, whileLoop->condition, whileLoop->body);
  } else if (const auto* doLoop = statement.tryAs<syntax::DoStmt>()) {
    node(Shape::Do, range, doLoop->body, doLoop->condition);
  } else {
    const auto& loop = statement.as<syntax::ForStmt>();
    const auto* start = loop.start != nullptr ? loop.start->tryAs<syntax::ExprStmt>() : nullptr;
    const Writer writeStart = [&] { start != nullptr ? write(start->expression) : write(loop.start); };
    node(Shape::For, range, writeStart, loop.condition, loop.step, loop.body);
  }
}

void TreePrinter::printLabelled(const syntax::Stmt& statement) {
  const SourceRange range = statement.range;
  if (const auto* named = statement.tryAs<syntax::LabelStmt>()) {
    withAttributes(Shape::AttributedStatement, range, named->attributes,
                   [&] { node(Shape::Labelled, range, label(named->label), named->body); });
  } else if (const auto* entry = statement.tryAs<syntax::CaseStmt>()) {
    if (entry->lastValue == nullptr) return node(Shape::Case, range, entry->value, entry->body);
    node(Shape::CaseRange, range, entry->value, entry->lastValue, entry->body);
  } else {
    node(Shape::Default, range, statement.as<syntax::DefaultStmt>().body);
  }
}

void TreePrinter::printAsm(const syntax::AsmStmt& statement) {
  const Writer outputs = [&] { statement.isExtended ? write(statement.outputs) : write(false); };
  node(Shape::Asm, statement.range, statement.isVolatile, statement.text, outputs, statement.inputs,
       statement.clobbers, labels(statement.labels));
}

void TreePrinter::write(const syntax::AsmOperand& operand) {
  node(Shape::AsmOperand, {operand.constraint->range.first, operand.value->range.last}, label(operand.name),
       operand.constraint, operand.value);
}

void TreePrinter::write(const syntax::Attribute& attribute) {
  const SourceLoc last =
      attribute.arguments.empty() ? attribute.name.location : attribute.arguments.back()->range.last;
  node(Shape::Attribute, {attribute.name.location, last}, Word{attribute.name.text()}, attribute.arguments);
}

/// C99's nodes have no field for attributes, so a node that has any is wrapped in another.
void TreePrinter::withAttributes(Shape wrapper, SourceRange range, syntax::Attributes attributes,
                                 const Writer& inner) {
  attributes.empty() ? inner() : node(wrapper, range, inner, attributes);
}

TreePrinter::Writer TreePrinter::labels(const syntax::List<syntax::Name>& names) {
  return listOf(names, [this](syntax::Name name) { write(label(name)); });
}

}  // namespace cem::ast
