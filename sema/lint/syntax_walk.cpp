// Walks a function as it was written. Nothing is said of the operand of `sizeof`, or of code that a constant
// condition rules out: portable programs are full of both, with values that suit another machine.

#include <algorithm>

#include "sema/lint/checks.h"

namespace cem {
namespace {

class SyntaxWalk {
 public:
  SyntaxWalk(LintContext& lint, const FallThroughs& fallThroughs)
      : lint_(lint), fallThroughs_(fallThroughs) {}

  void walk(const syntax::Stmt& statement) {
    using syntax::Kind;
    const Deeper inMacro(lint_.macroDepth,
                         statement.kind != Kind::ExprStmt && isInMacro(statement.range.first));
    switch (statement.kind) {
      case Kind::ExprStmt: return walkDiscarded(*statement.as<syntax::ExprStmt>().expression);
      case Kind::BlockStmt: return walkItems(statement.as<syntax::BlockStmt>().items);
      case Kind::IfStmt: return walkIf(statement.as<syntax::IfStmt>());
      case Kind::SwitchStmt:
        lintSwitch(lint_, statement.as<syntax::SwitchStmt>());
        walk(*statement.as<syntax::SwitchStmt>().value);
        return walk(*statement.as<syntax::SwitchStmt>().body);
      case Kind::WhileStmt:
        lintControllingExpression(lint_, *statement.as<syntax::WhileStmt>().condition);
        if (walkCondition(*statement.as<syntax::WhileStmt>().condition).value_or(true))
          walk(*statement.as<syntax::WhileStmt>().body);
        return;
      case Kind::DoStmt:
        walk(*statement.as<syntax::DoStmt>().body);
        walkCondition(*statement.as<syntax::DoStmt>().condition);
        return;
      case Kind::ForStmt: return walkFor(statement.as<syntax::ForStmt>());
      case Kind::LabelStmt: return walk(*statement.as<syntax::LabelStmt>().body);
      case Kind::CaseStmt:
        walk(*statement.as<syntax::CaseStmt>().value);
        return walk(*statement.as<syntax::CaseStmt>().body);
      case Kind::DefaultStmt: return walk(*statement.as<syntax::DefaultStmt>().body);
      case Kind::ReturnStmt: return walkReturn(statement.as<syntax::ReturnStmt>());
      case Kind::EmptyStmt:
        if (!statement.as<syntax::EmptyStmt>().attributes.empty())
          marker_ = &statement.as<syntax::EmptyStmt>();
        return;
      case Kind::Declaration:
        for (const syntax::Declarator& declarator : statement.as<syntax::Declaration>().declarators)
          walkPresent(declarator.initializer);
        return;
      default: return;
    }
  }

  /// An lvalue is not accessed if only its address is taken.
  void walk(const syntax::Expr& expression, bool isAccessed = true) {
    using syntax::Kind;
    switch (expression.kind) {
      case Kind::ParenExpr: {
        const Deeper inMacro(lint_.macroDepth, isInMacro(expression.range.first));
        return walk(*expression.as<syntax::ParenExpr>().inner, isAccessed);
      }
      case Kind::UnaryExpr: return walkUnary(expression.as<syntax::UnaryExpr>(), isAccessed);
      case Kind::BinaryExpr: return walkBinary(expression.as<syntax::BinaryExpr>());
      case Kind::AssignExpr:
        lintAssignment(lint_, expression.as<syntax::AssignExpr>());
        walk(*expression.as<syntax::AssignExpr>().left);
        return walk(*expression.as<syntax::AssignExpr>().right);
      case Kind::ConditionalExpr: return walkConditional(expression.as<syntax::ConditionalExpr>());
      case Kind::CastExpr:
        lintCast(lint_, expression.as<syntax::CastExpr>());
        return walk(*expression.as<syntax::CastExpr>().operand);
      case Kind::CallExpr: return walkCall(expression.as<syntax::CallExpr>());
      case Kind::IndexExpr:
        return walkElement(expression.as<syntax::IndexExpr>(),
                           isAccessed && !lint_.typeOf(expression).isArray());
      case Kind::MemberExpr: return walk(*expression.as<syntax::MemberExpr>().object, isAccessed);
      case Kind::MeasureExpr:
        if (const syntax::TypeName* type = expression.as<syntax::MeasureExpr>().type;
            type != nullptr && lint_.wants(Warning::Vla))
          lintDeclarator(lint_, type->specifiers, type->declarator);
        return lintSizeof(lint_, expression.as<syntax::MeasureExpr>());
      case Kind::CompoundLiteralExpr: return walk(*expression.as<syntax::CompoundLiteralExpr>().initializer);
      case Kind::InitializerList:
        for (const syntax::InitializerItem& item : expression.as<syntax::InitializerList>().items)
          walk(*item.value);
        return;
      case Kind::StatementExpr: {
        const Deeper yielding(valueDepth_);
        return walk(*expression.as<syntax::StatementExpr>().block);
      }
      default: return;
    }
  }

 private:
  void walkPresent(const syntax::Expr* expression) {
    if (expression != nullptr) walk(*expression);
  }

  /// A row of a matrix is accessed if the element in it is.
  void walkElement(const syntax::IndexExpr& subscript, bool isAccessed) {
    lintSubscript(lint_, subscript, isAccessed);
    const auto* row = subscript.array->tryAs<syntax::IndexExpr>();
    row != nullptr&& lint_.typeOf(*row).isArray() ? walkElement(*row, isAccessed)
                                                  : walk(*subscript.array, isAccessed);
    walk(*subscript.index);
  }

  void walkReturn(const syntax::ReturnStmt& statement) {
    if (statement.value == nullptr) return;
    lintReturned(lint_, *statement.value);
    lintStoredLiteral(lint_, *statement.value, *lint_.function->type->base);
    walk(*statement.value);
  }

  void walkDiscarded(const syntax::Expr& expression) {
    if (valueDepth_ == 0) {
      noteStore(lint_, expression);
      lintDiscarded(lint_, expression);
    }
    walk(expression);
  }

  /// Gives its truth, if that is constant.
  std::optional<bool> walkCondition(const syntax::Expr& condition) {
    if (condition.kind != syntax::Kind::NumberExpr) {
      lintCondition(lint_, condition);
      walk(condition);
    }
    const Expr& value = lint_.checked(condition);
    return value.isConstant() ? std::optional(!value.isZero()) : std::nullopt;
  }

  void walkItems(syntax::List<const syntax::Stmt*> items) {
    const syntax::Stmt* previous = nullptr;
    bool isMarked = false;
    for (const syntax::Stmt* item : items) {
      if (previous != nullptr) {
        if (previous->kind >= syntax::Kind::IfStmt && previous->kind <= syntax::Kind::ForStmt &&
            previous->kind != syntax::Kind::DoStmt)
          lintIndentation(lint_, *previous, *item);
        if (isMarked && marker_->range.last == previous->range.last)
          lintAfterFallThrough(lint_, *marker_, *item);
        if (!isMarked && !fallThroughs_.empty()) lintFallThrough(lint_, *previous, *item, fallThroughs_);
      }
      const syntax::EmptyStmt* before = marker_;
      walk(*item);
      isMarked = marker_ != before || (isMarked && item->kind == syntax::Kind::EmptyStmt);
      previous = item;
    }
  }

  void walkIf(const syntax::IfStmt& statement) {
    lintEmptyArms(lint_, statement);
    if (lint_.wants(Warning::DuplicatedCond)) lintRepeatedCondition(lint_, statement);
    lintControllingExpression(lint_, *statement.condition);
    const std::optional<bool> truth = walkCondition(*statement.condition);
    if (truth.value_or(true)) walk(*statement.whenTrue);
    if (statement.whenFalse != nullptr && !truth.value_or(false)) walk(*statement.whenFalse);
  }

  void walkFor(const syntax::ForStmt& loop) {
    if (loop.start != nullptr) walk(*loop.start);
    if (loop.condition != nullptr) walkCondition(*loop.condition);
    if (loop.step != nullptr) walkDiscarded(*loop.step);
    if (loop.step != nullptr) lintStepEffect(lint_, *loop.step);
    walk(*loop.body);
  }

  void walkUnary(const syntax::UnaryExpr& unary, bool isAccessed) {
    if (unary.op == syntax::UnaryOp::Not) {
      walkCondition(*unary.operand);
      return;
    }
    lintUnary(lint_, unary, isAccessed);
    walk(*unary.operand, unary.op != syntax::UnaryOp::AddressOf);
  }

  void walkBinary(const syntax::BinaryExpr& binary) {
    const Deeper inMacro(lint_.macroDepth, isInMacro(binary.operatorLocation));
    lintPrecedence(lint_, binary);
    if (isLogical(binary.op)) {
      if (lint_.macroDepth == 0) {
        lintLogicalOperands(lint_, binary);
        lintOverlap(lint_, binary);
      }
      if (walkCondition(*binary.left) != (binary.op == BinaryOp::LogicalOr)) walkCondition(*binary.right);
      return;
    }
    compares(binary.op) ? lintComparison(lint_, binary) : lintArithmetic(lint_, binary);
    if (lint_.wants(Warning::SignConversion) || lint_.wants(Warning::DoublePromotion))
      lintOperandConversions(lint_, lint_.checked(binary));
    walk(*binary.left);
    walk(*binary.right);
  }

  void walkConditional(const syntax::ConditionalExpr& conditional) {
    const Deeper inMacro(lint_.macroDepth, isInMacro(conditional.questionLocation));
    if (conditional.whenTrue == nullptr) return walk(*conditional.condition);
    lintPrecedence(lint_, conditional);
    lintArms(lint_, conditional);
    const std::optional<bool> truth = walkCondition(*conditional.condition);
    if (truth.value_or(true)) walk(*conditional.whenTrue);
    if (!truth.value_or(false)) walk(*conditional.whenFalse);
  }

  void walkCall(const syntax::CallExpr& call) {
    const Deeper inMacro(lint_.macroDepth, isInMacro(call.range.last));
    if (const auto* name = call.callee->tryAs<syntax::NameExpr>()) {
      // These do not evaluate all their arguments.
      const std::string_view text = name->identifier->name();
      if (text == "__builtin_va_start") lintVariadicStart(lint_, call);
      if (text.starts_with("__builtin_") && text != "__builtin_expect") return;
    }
    lintCall(lint_, call);
    walk(*call.callee);
    for (const syntax::Expr* argument : call.arguments) walk(*argument);
  }

  LintContext& lint_;
  const FallThroughs& fallThroughs_;
  const syntax::EmptyStmt* marker_ = nullptr;  ///< The latest with attributes, where `fallthrough` stands.
  unsigned valueDepth_ = 0;  ///< Inside a statement expression, whose last statement has a use.
};

}  // namespace

void lintBody(LintContext& lint, const syntax::BlockStmt& body, const FallThroughs& fallThroughs) {
  SyntaxWalk(lint, fallThroughs).walk(body);
}

void lintInitializer(LintContext& lint, const syntax::Expr& initializer) {
  const FallThroughs none;
  SyntaxWalk(lint, none).walk(initializer);
}

}  // namespace cem
