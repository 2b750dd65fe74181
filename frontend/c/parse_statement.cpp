// Statements (C17 6.8).

#include "frontend/c/parser.h"

namespace cem::syntax {

/// LL(2): a typedef name may be a label, and an undeclared name before a declarator is meant as a type.
bool CParser::atDeclaration() const {
  if (!at(Tok::Identifier)) return startsSpecifiers[token_.kind] || atBracketedAttribute();
  if (token_.identifier->isTypedefName) return !next_.is(Tok::Colon);
  if (next_.is(Tok::Identifier) || next_.is(Tok::Star) || startsSpecifiers[next_.kind]) [[unlikely]] {
    return isUndeclared(token_.identifier);
  }
  return false;
}

/// block-item:
///   '__extension__'* (declaration | static-assertion | statement)
const Stmt* CParser::parseBlockItem() {
  const ExtensionMarker marker(*this);
  isRecovering_ = false;
  if (atDeclaration()) return atBracketedAttribute() ? parseAttributedItem() : parseDeclaration(Place::Block);
  return at(Tok::StaticAssert) ? parseStaticAssertion() : parseStatement();
}

const Stmt* CParser::parseStatement() {
  const Nested nested(*this);
  switch (token_.kind) {
    case Tok::Identifier: return next_.is(Tok::Colon) ? parseLabel() : parseExpressionStatement();  // LL(2)
    case Tok::LeftBrace: return parseBlock();
    case Tok::Semicolon: return node<EmptyStmt>(advance());
    case Tok::If: return parseIf();
    case Tok::Switch: return parseSwitch();
    case Tok::While: return parseWhile();
    case Tok::Do: return parseDo();
    case Tok::For: return parseFor();
    case Tok::Case: return parseCase();
    case Tok::Default: return parseDefault();
    case Tok::Goto: return parseGoto();
    case Tok::Continue: return parseBareJump<ContinueStmt>("after 'continue'");
    case Tok::Break: return parseBareJump<BreakStmt>("after 'break'");
    case Tok::Return: return parseReturn();
    case Tok::Asm: return parseAsm();
    case Tok::Label: return parseLocalLabels();
    case Tok::PragmaPack:
    case Tok::PragmaVisibility:
    case Tok::PragmaWeak: return parsePragma();
    case Tok::Else: syntaxError(advance(), "'else' without a previous 'if'"); return parseSubstatement();
    default: return parseExpressionStatement();
  }
}

/// The body of a selection or a loop, which is a scope of its own and cannot be a declaration.
const Stmt* CParser::parseSubstatement() {
  const NameScopes::Scope scope(names_);
  if (at(Tok::RightBrace) || at(Tok::EndOfFile)) [[unlikely]] {
    reportExpected("a statement");
    return make<ErrorStmt>(arena_, {token_.loc, token_.loc});
  }
  if (isPragma(token_.kind)) [[unlikely]] {
    // A pragma is no statement, so the body is what follows it.
    const Nested nested(*this);
    const std::array items{parsePragma(), parseSubstatement()};
    return node<BlockStmt>(items.front()->range.first, arena_.copy(List<const Stmt*>(items)));
  }
  if (!atDeclaration()) [[likely]]
    return parseStatement();
  const Stmt* item = parseBlockItem();
  if (item->kind != Kind::Declaration) return item;
  syntaxError(item->range.first, "expected a statement; a declaration needs braces around it here");
  return node<ErrorStmt>(item->range.first);
}

/// block (C17 6.8.2):
///   '{' block-item* '}'
const BlockStmt* CParser::parseRestOfBlock(SourceLoc open) {
  const NameScopes::Scope scope(names_);
  const SourceLoc outerBrace = std::exchange(innermostBrace_, open);
  const std::size_t start = statements_.size();
  while (!at(Tok::RightBrace) && !at(Tok::EndOfFile)) {
    const Stmt* item = parseBlockItem();
    if (item->kind == Kind::Declaration && statements_.size() > start &&
        statements_.back()->kind < Kind::LocalLabelsStmt && statements_.back()->kind != Kind::ErrorStmt)
      noteLateDeclaration(item->range.first);
    statements_.push_back(item);
  }
  innermostBrace_ = outerBrace;
  isRecovering_ = at(Tok::EndOfFile) && (isRecovering_ || hasLostBrace_);
  if (!expectClosing(Tok::RightBrace, open)) statements_.push_back(node<ErrorStmt>(previous_));
  return node<BlockStmt>(open, takeList(statements_, start));
}

void CParser::noteLateDeclaration(SourceLoc location) {
  if (!diagnostics_.isEnabled(Warning::DeclarationAfterStatement))
    return noteC99(location, "a declaration after a statement");
  diagnostics_.warning(Warning::DeclarationAfterStatement, location,
                       "a declaration after a statement needs C99");
}

/// expression ';'
const Stmt* CParser::parseExpressionStatement() {
  const Expr* expression = parseExpression();
  const SourceLoc start = expression->range.first;
  if (!at(Tok::Semicolon) && diagnoseMisspelledKeyword(*expression)) [[unlikely]] {
    skipRestOfStatement();
    return node<ErrorStmt>(start);
  }
  if (!expectSemicolon("after expression")) return node<ErrorStmt>(start);
  return node<ExprStmt>(start, expression);
}

/// attribute* identifier ':' attribute* label-body
const Stmt* CParser::parseLabel() {
  const Name label = takeName();
  advance();
  const std::size_t start = attributes_.size() - std::exchange(leadingAttributes_, 0);
  while (at(Tok::Attribute)) parseAttributeSpecifier();
  const Attributes attributes = takeList(attributes_, start);
  const Stmt* body = parseLabelBody();
  return node<LabelStmt>(label.location, label, body, attributes);
}

/// 'case' constant-expression ('...' constant-expression)? ':' label-body
const Stmt* CParser::parseCase() {
  const SourceLoc start = advance();
  const Expr* value = parseConstantExpression();
  const Expr* lastValue = nullptr;
  if (accept(Tok::Ellipsis)) {
    noteExtension(previous_, "a range of cases");
    lastValue = parseConstantExpression();
  }
  expect(Tok::Colon, "after 'case'");
  const Stmt* body = parseLabelBody();
  return node<CaseStmt>(start, value, lastValue, body);
}

/// 'default' ':' label-body
const Stmt* CParser::parseDefault() {
  const SourceLoc start = advance();
  expect(Tok::Colon, "after 'default'");
  const Stmt* body = parseLabelBody();
  return node<DefaultStmt>(start, body);
}

/// label-body:
///   block-item?
const Stmt* CParser::parseLabelBody() {
  if (at(Tok::RightBrace) || at(Tok::EndOfFile)) {
    noteC23(previous_, "a label at the end of a block");
    return node<EmptyStmt>(previous_);
  }
  const Stmt* body = parseBlockItem();
  if (body->kind == Kind::Declaration || body->kind == Kind::StaticAssertion)
    noteC23(body->range.first, "a label before a declaration");
  return body;
}

/// condition:
///   '(' expression ')'
const Expr* CParser::parseCondition(std::string_view context) {
  const SourceLoc open = expect(Tok::LeftParen, context);
  const Expr* condition = parseExpression();
  if (!open.isValid()) {
    accept(Tok::RightParen);
  } else if (!expectClosing(Tok::RightParen, open)) {
    return node<ErrorExpr>(open);
  } else if (at(Tok::RightParen)) [[unlikely]] {
    syntaxError(advance(), "extraneous ')' after the condition");
  }
  return condition;
}

/// 'if' condition statement ('else' statement)?
const Stmt* CParser::parseIf() {
  const NameScopes::Scope scope(names_);
  const SourceLoc start = advance();
  const Expr* condition = parseCondition("after 'if'");
  const SourceLoc closeParen = previous_;
  const Stmt* whenTrue = parseSubstatement();
  const Stmt* whenFalse = accept(Tok::Else) ? parseSubstatement() : nullptr;
  const auto* statement = node<IfStmt>(start, condition, whenTrue, whenFalse);
  if (whenFalse == nullptr && whenTrue->kind != Kind::BlockStmt) warnOfMisleadingIf(*statement, closeParen);
  return statement;
}

void CParser::warnOfMisleadingIf(const IfStmt& statement, SourceLoc closeParen) {
  const Stmt& body = *statement.whenTrue;
  if (body.kind == Kind::EmptyStmt && body.range.first == closeParen.advancedBy(1)) {
    diagnostics_.warning(Warning::EmptyBody, body.range.first, "'if' statement has an empty body");
  }
  const Stmt* guarded = &body;
  while (guarded->kind == Kind::ForStmt || guarded->kind == Kind::WhileStmt)
    guarded = guarded->kind == Kind::ForStmt ? guarded->as<ForStmt>().body : guarded->as<WhileStmt>().body;
  if (const auto* inner = guarded->tryAs<IfStmt>(); inner != nullptr && inner->whenFalse != nullptr) {
    diagnostics_.warning(Warning::DanglingElse, inner->range.first,
                         "add braces to show that the 'else' belongs to this 'if'");
  }
}

/// 'switch' condition statement
const Stmt* CParser::parseSwitch() {
  const NameScopes::Scope scope(names_);
  const SourceLoc start = advance();
  const Expr* value = parseCondition("after 'switch'");
  const Stmt* body = parseSubstatement();
  return node<SwitchStmt>(start, value, body);
}

/// 'while' condition statement
const Stmt* CParser::parseWhile() {
  const NameScopes::Scope scope(names_);
  const SourceLoc start = advance();
  const Expr* condition = parseCondition("after 'while'");
  const Stmt* body = parseSubstatement();
  return node<WhileStmt>(start, condition, body);
}

/// 'do' statement 'while' condition ';'
const Stmt* CParser::parseDo() {
  const NameScopes::Scope scope(names_);
  const SourceLoc start = advance();
  const Stmt* body = parseSubstatement();
  if (!accept(Tok::While)) {
    isRecovering_ |= hasLostBrace_;
    if (syntaxError(insertionSite(Tok::While), "expected 'while' after the body of the loop")) {
      diagnostics_.note(start, "to match this 'do'");
    }
    return node<DoStmt>(start, body, node<ErrorExpr>(previous_));
  }
  const Expr* condition = parseCondition("after 'while'");
  expectSemicolon("after 'do ... while (...)'");
  return node<DoStmt>(start, body, condition);
}

/// 'for' '(' for-start expression? ';' expression? ')' statement
const Stmt* CParser::parseFor() {
  const NameScopes::Scope scope(names_);
  const SourceLoc start = advance();
  const SourceLoc open = expect(Tok::LeftParen, "after 'for'");
  const Stmt* first = parseForStart();
  const Expr* condition = at(Tok::Semicolon) ? nullptr : parseExpression();
  endForClause();
  const Expr* step = at(Tok::RightParen) ? nullptr : parseExpression();
  if (at(Tok::Semicolon) && next_.is(Tok::RightParen)) syntaxError(advance(), "extraneous ';' before ')'");
  expectClosing(Tok::RightParen, open);
  const Stmt* body = parseSubstatement();
  return node<ForStmt>(start, first, condition, step, body);
}

/// for-start:
///   declaration | static-assertion | expression? ';'
const Stmt* CParser::parseForStart() {
  const ExtensionMarker marker(*this);
  if (accept(Tok::Semicolon)) return nullptr;
  if (at(Tok::StaticAssert)) return parseStaticAssertion();
  if (atDeclaration()) {
    noteC99(token_.loc, "a declaration in 'for'");
    return parseDeclaration(Place::ForStart);
  }
  const Expr* expression = parseExpression();
  endForClause();
  return node<ExprStmt>(expression->range.first, expression);
}

void CParser::endForClause() {
  if (expect(Tok::Semicolon, "in 'for' statement").isValid()) return;
  skipUntil(Tok::RightParen, Tok::LeftBrace);
  accept(Tok::Semicolon);
}

/// 'goto' (identifier | '*' expression) ';'
const Stmt* CParser::parseGoto() {
  const SourceLoc start = advance();
  if (accept(Tok::Star)) {
    noteExtension(start, "a computed 'goto'");
    const Expr* target = parseExpression();
    expectSemicolon("after 'goto'");
    return node<ComputedGotoStmt>(start, target);
  }
  const Name label = expectName("a label");
  expectSemicolon("after 'goto'");
  if (!label) return node<ErrorStmt>(start);
  return node<GotoStmt>(start, label);
}

/// ('continue' | 'break') ';'
template <class Jump>
const Stmt* CParser::parseBareJump(std::string_view context) {
  const SourceLoc start = advance();
  expectSemicolon(context);
  return node<Jump>(start);
}

/// 'return' expression? ';'
const Stmt* CParser::parseReturn() {
  const SourceLoc start = advance();
  const Expr* value = at(Tok::Semicolon) || at(Tok::RightBrace) ? nullptr : parseExpression();
  if (!expectSemicolon("after return statement")) return node<ErrorStmt>(start);
  if (value != nullptr && value->kind == Kind::ErrorExpr) return node<ErrorStmt>(start);
  return node<ReturnStmt>(start, value);
}

}  // namespace cem::syntax
