// The C printer's expressions and initialisers.

#include <algorithm>

#include "frontend/ast/c_printer.h"
#include "frontend/ast/spellings.h"
#include "preprocessor/embed.h"

namespace cem::ast {

using syntax::Kind;
using syntax::Precedence;

namespace {

Precedence precedenceOf(const syntax::Expr& expression) {
  switch (expression.kind) {
    case Kind::BinaryExpr: return syntax::precedenceOf(expression.as<syntax::BinaryExpr>().op);
    case Kind::AssignExpr: return Precedence::Assignment;
    case Kind::ConditionalExpr: return Precedence::Conditional;
    case Kind::UnaryExpr:
      return isPostfix(expression.as<syntax::UnaryExpr>().op) ? Precedence::Postfix : Precedence::Unary;
    case Kind::NumberExpr:
      // Trees that programs make may hold negative numbers.
      return expression.as<syntax::NumberExpr>().spelling.starts_with('-') ? Precedence::Unary
                                                                           : Precedence::Postfix;
    case Kind::CastExpr:
    case Kind::MeasureExpr:
    case Kind::LabelAddressExpr: return Precedence::Unary;
    default: return Precedence::Postfix;
  }
}

}  // namespace

void CPrinter::print(const syntax::Expr& expression, Precedence lowest) {
  const syntax::Expr& bare = withoutParentheses(expression);
  markOrigin(bare.range.first);
  const bool needsParentheses = precedenceOf(bare) < lowest;
  if (needsParentheses) put("(");
  printBare(bare);
  if (needsParentheses) put(")");
}

void CPrinter::printBare(const syntax::Expr& expression) {
  switch (expression.kind) {
    case Kind::NameExpr: return put(expression.as<syntax::NameExpr>().identifier->name());
    case Kind::NumberExpr: return put(expression.as<syntax::NumberExpr>().spelling);
    case Kind::CharExpr: return put(expression.as<syntax::CharExpr>().spelling);
    case Kind::StringExpr: return printString(expression.as<syntax::StringExpr>());
    case Kind::UnaryExpr: return printUnary(expression.as<syntax::UnaryExpr>());
    case Kind::BinaryExpr: return printBinary(expression.as<syntax::BinaryExpr>());
    case Kind::AssignExpr: return printAssignment(expression.as<syntax::AssignExpr>());
    case Kind::ConditionalExpr: return printConditional(expression.as<syntax::ConditionalExpr>());
    case Kind::CastExpr:
      printParenthesized(*expression.as<syntax::CastExpr>().type);
      return print(*expression.as<syntax::CastExpr>().operand, Precedence::Unary);
    case Kind::CallExpr:
    case Kind::IndexExpr:
    case Kind::MemberExpr: return printPostfix(expression);
    case Kind::MeasureExpr: return printMeasure(expression.as<syntax::MeasureExpr>());
    case Kind::CompoundLiteralExpr:
      printParenthesized(*expression.as<syntax::CompoundLiteralExpr>().type);
      return print(*expression.as<syntax::CompoundLiteralExpr>().initializer);
    case Kind::GenericExpr: return printGeneric(expression.as<syntax::GenericExpr>());
    case Kind::StatementExpr:
      put("(");
      print(*expression.as<syntax::StatementExpr>().block);
      return put(")");
    case Kind::LabelAddressExpr: put("&&"); return put(expression.as<syntax::LabelAddressExpr>().label);
    case Kind::VaArgExpr:
    case Kind::OffsetofExpr:
    case Kind::TypesCompatibleExpr: return printBuiltin(expression);
    case Kind::InitializerList: return printInitializerList(expression.as<syntax::InitializerList>());
    case Kind::EmbedExpr: return put(embeddedText(expression.as<syntax::EmbedExpr>().bytes));
    default: return put("/* error */ 0");
  }
}

void CPrinter::printArguments(syntax::List<const syntax::Expr*> arguments) {
  put("(");
  printSeparated(arguments, [this](const syntax::Expr* argument) { printArgument(*argument); });
  put(")");
}

void CPrinter::printUnary(const syntax::UnaryExpr& expression) {
  if (isPostfix(expression.op)) {
    print(*expression.operand, Precedence::Postfix);
    put(spelling(expression.op), expression.range.last);
    return;
  }
  put(spelling(expression.op));
  if (isPrefixStep(expression.op)) {
    printUnaryOperand(*expression.operand);
  } else {
    print(*expression.operand, Precedence::Unary);
  }
}

/// Where the grammar takes a unary expression but no cast.
void CPrinter::printUnaryOperand(const syntax::Expr& operand) {
  print(operand,
        withoutParentheses(operand).kind == Kind::CastExpr ? Precedence::Postfix : Precedence::Unary);
}

void CPrinter::printBinary(const syntax::BinaryExpr& expression) {
  const Precedence precedence = syntax::precedenceOf(expression.op);
  print(*expression.left, precedence);
  if (expression.op != syntax::BinaryOp::Comma) put(" ");
  put(spelling(expression.op), expression.operatorLocation);
  put(" ");
  print(*expression.right, tighterThan(precedence));
}

void CPrinter::printAssignment(const syntax::AssignExpr& expression) {
  printUnaryOperand(*expression.left);
  put(" ");
  put(assignmentWord(expression.isCompound, expression.op), expression.operatorLocation);
  put(" ");
  printArgument(*expression.right);
}

void CPrinter::printConditional(const syntax::ConditionalExpr& expression) {
  print(*expression.condition, Precedence::LogicalOr);
  put(" ");
  put("?", expression.questionLocation);
  if (expression.whenTrue != nullptr) {
    put(" ");
    print(*expression.whenTrue);
    put(" ");
  }
  put(": ");
  printConstant(*expression.whenFalse);
}

void CPrinter::printPostfix(const syntax::Expr& expression) {
  if (const auto* call = expression.tryAs<syntax::CallExpr>()) {
    // Parentheses are how a program calls the function behind a macro.
    const auto* name = withoutParentheses(*call->callee).tryAs<syntax::NameExpr>();
    const bool avoidsMacro =
        name != nullptr && name != call->callee && isMacro_ && isMacro_(name->identifier->name());
    avoidsMacro ? printArguments({&call->callee, 1}) : print(*call->callee, Precedence::Postfix);
    printArguments(call->arguments);
  } else if (const auto* index = expression.tryAs<syntax::IndexExpr>()) {
    print(*index->array, Precedence::Postfix);
    put("[");
    print(*index->index);
    put("]");
  } else {
    const auto& member = expression.as<syntax::MemberExpr>();
    print(*member.object, Precedence::Postfix);
    put(member.isArrow ? "->" : ".");
    put(member.member);
  }
}

void CPrinter::printMeasure(const syntax::MeasureExpr& expression) {
  if (expression.type != nullptr) {
    put(expression.isAlignment ? "_Alignof" : "sizeof");
    printParenthesized(*expression.type);
  } else {
    put(expression.isAlignment ? "__alignof__ " : "sizeof ");
    printUnaryOperand(*expression.operand);
  }
}

void CPrinter::printString(const syntax::StringExpr& expression) {
  std::string_view separator;
  for (const syntax::StringPiece& piece : expression.pieces) {
    put(std::exchange(separator, " "));
    put(piece.spelling, piece.location);
  }
}

void CPrinter::printGeneric(const syntax::GenericExpr& expression) {
  put("_Generic(");
  printArgument(*expression.control);
  for (const syntax::GenericAssociation& association : expression.associations) {
    put(", ");
    association.type != nullptr ? print(*association.type) : put("default");
    put(": ");
    printArgument(*association.value);
  }
  put(")");
}

void CPrinter::printBuiltin(const syntax::Expr& expression) {
  if (const auto* argument = expression.tryAs<syntax::VaArgExpr>()) {
    put(argument->convertsVector ? "__builtin_convertvector(" : "__builtin_va_arg(");
    printArgument(*argument->list);
    put(", ");
    print(*argument->type);
  } else if (const auto* offset = expression.tryAs<syntax::OffsetofExpr>()) {
    put("__builtin_offsetof(");
    print(*offset->type);
    put(", ");
    put(offset->path.front().member);
    printDesignators(offset->path.subspan(1));
  } else {
    const auto& comparison = expression.as<syntax::TypesCompatibleExpr>();
    put("__builtin_types_compatible_p(");
    print(*comparison.left);
    put(", ");
    print(*comparison.right);
  }
  put(")");
}

/// Lists within a list get a line each. Other items fill their lines.
void CPrinter::printInitializerList(const syntax::InitializerList& list) {
  constexpr std::size_t fullLine = 72;
  const bool hasRows = std::ranges::any_of(list.items, [](const syntax::InitializerItem& item) {
    return item.value->kind == Kind::InitializerList;
  });
  put("{");
  ++level_;
  for (const syntax::InitializerItem& item : list.items) {
    const bool isFirst = &item == list.items.data();
    if (!isFirst) put(",");
    if (hasRows || text_.size() - lineStart_ > fullLine) {
      startLine();
    } else if (!isFirst) {
      put(" ");
    }
    printDesignators(item.designators);
    if (!item.designators.empty()) put(" = ");
    printArgument(*item.value);
  }
  --level_;
  if (hasRows) startLine();
  put("}");
}

void CPrinter::printDesignators(syntax::List<syntax::Designator> designators) {
  for (const syntax::Designator& designator : designators) {
    if (designator.member) {
      put(".");
      put(designator.member);
      continue;
    }
    put("[");
    printConstant(*designator.index);
    if (designator.lastIndex != nullptr) {
      put(" ... ");
      printConstant(*designator.lastIndex);
    }
    put("]");
  }
}

}  // namespace cem::ast
