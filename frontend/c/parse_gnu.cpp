// The GNU extensions that have a syntax of their own: attributes, asm, and builtins that take types.

#include "frontend/c/parser.h"

namespace cem::syntax {

/// attribute-specifier:
///   '__attribute__' '(' '(' attributes ')' ')' | '[' '[' attributes ']' ']'
/// attributes:
///   attribute? (',' attribute?)*
void CParser::parseAttributeSpecifier() {
  const bool isBracketed = !accept(Tok::Attribute);
  const Tok opener = isBracketed ? Tok::LeftBracket : Tok::LeftParen;
  const Tok closer = isBracketed ? Tok::RightBracket : Tok::RightParen;
  const SourceLoc outer = expect(opener, "after '__attribute__'");
  if (!outer.isValid()) return;
  const SourceLoc inner = expect(opener, "after '__attribute__('");
  do {
    if (token_.isName()) isBracketed ? parseBracketedAttribute() : parseAttribute(takeName());
  } while (accept(Tok::Comma));
  if (inner.isValid()) expectClosing(closer, inner);
  expectClosing(closer, outer);
}

/// attribute, whose word has been read:
///   word ('(' (argument (',' argument)*)? ')')?
/// argument:
///   word | assignment-expression
void CParser::parseAttribute(Name name) {
  const std::size_t start = expressions_.size();
  if (at(Tok::LeftParen)) {
    const SourceLoc open = advance();
    while (!at(Tok::RightParen)) {
      if (token_.isName() && (next_.is(Tok::Comma) || next_.is(Tok::RightParen))) {  // LL(2)
        const Name word = takeName();
        expressions_.push_back(node<NameExpr>(word.location, word.identifier));
      } else {
        expressions_.push_back(parseAssignment());
      }
      if (!accept(Tok::Comma)) break;
    }
    expectClosing(Tok::RightParen, open);
  }
  attributes_.push_back({name, takeList(expressions_, start)});
}

/// asm-statement:
///   'asm' ('volatile' | 'inline' | 'goto')* '(' string+ asm-sections ')' ';'
const Stmt* CParser::parseAsm() {
  auto* statement = node<AsmStmt>(advance());
  for (; at(Tok::Volatile) || at(Tok::Inline) || at(Tok::Goto); advance())
    statement->isVolatile |= at(Tok::Volatile);
  const SourceLoc open = expect(Tok::LeftParen, "after 'asm'");
  statement->text = parseString();
  parseAsmSections(*statement);
  expectClosing(Tok::RightParen, open);
  const bool isWhole = !isRecovering_;
  expectSemicolon("after 'asm'");
  statement->range.last = previous_;
  if (!isWhole) return node<ErrorStmt>(statement->range.first);
  return statement;
}

/// asm-sections:
///   (':' outputs (':' inputs (':' clobbers (':' labels)?)?)?)?
void CParser::parseAsmSections(AsmStmt& statement) {
  statement.isExtended = accept(Tok::Colon);
  if (!statement.isExtended) return;
  statement.outputs = parseAsmOperands();
  if (!accept(Tok::Colon)) return;
  statement.inputs = parseAsmOperands();
  if (!accept(Tok::Colon)) return;
  std::vector<const StringExpr*> clobbers;
  while (at(Tok::String)) {
    clobbers.push_back(parseString());
    if (!accept(Tok::Comma)) break;
  }
  statement.clobbers = takeList(clobbers, 0);
  if (accept(Tok::Colon) && at(Tok::Identifier)) statement.labels = parseNames("a label");
}

/// A list of asm-operand:
///   ('[' identifier ']')? string+ '(' expression ')'
List<AsmOperand> CParser::parseAsmOperands() {
  std::vector<AsmOperand> operands;
  while (at(Tok::String) || at(Tok::LeftBracket)) {
    AsmOperand operand;
    if (at(Tok::LeftBracket)) {
      const SourceLoc bracket = advance();
      operand.name = expectName("the name of an operand");
      expectClosing(Tok::RightBracket, bracket);
    }
    operand.constraint = parseString();
    const SourceLoc open = expect(Tok::LeftParen, "after the constraint");
    operand.value = parseExpression();
    expectClosing(Tok::RightParen, open);
    operands.push_back(operand);
    if (!accept(Tok::Comma)) break;
  }
  return takeList(operands, 0);
}

/// 'asm' '(' string+ ')'
const StringExpr* CParser::parseAsmName() {
  advance();
  const SourceLoc open = expect(Tok::LeftParen, "after 'asm'");
  const StringExpr* name = parseString();
  expectClosing(Tok::RightParen, open);
  return name;
}

/// '__label__' identifier (',' identifier)* ';'
const Stmt* CParser::parseLocalLabels() {
  const SourceLoc start = advance();
  noteExtension(start, "a local label");
  const List<Name> labels = parseNames("a label");
  expectSemicolon("after '__label__'");
  return node<LocalLabelsStmt>(start, labels);
}

/// '(' block ')'
const Expr* CParser::parseStatementExpression() {
  const SourceLoc open = advance();
  noteExtension(open, "a statement expression");
  const BlockStmt* block = parseBlock();
  expectClosing(Tok::RightParen, open);
  return node<StatementExpr>(open, block);
}

/// '&&' identifier
const Expr* CParser::parseLabelAddress() {
  const SourceLoc start = advance();
  noteExtension(start, "the address of a label");
  const Name label = expectName("a label");
  if (!label) return node<ErrorExpr>(start);
  return node<LabelAddressExpr>(start, label);
}

/// ('__builtin_va_arg' | '__builtin_convertvector') '(' assignment-expression ',' type-name ')'
const Expr* CParser::parseVaArg() {
  const bool convertsVector = at(Tok::BuiltinConvertVector);
  const SourceLoc start = advance();
  const SourceLoc open =
      expect(Tok::LeftParen, convertsVector ? "after '__builtin_convertvector'" : "after '__builtin_va_arg'");
  const Expr* list = parseAssignment();
  expect(Tok::Comma, "before the type of the argument");
  const TypeName* type = parseTypeName();
  expectClosing(Tok::RightParen, open);
  return node<VaArgExpr>(start, list, type, convertsVector);
}

/// '__builtin_offsetof' '(' type-name ',' identifier designator* ')'
const Expr* CParser::parseOffsetof() {
  const SourceLoc start = advance();
  const SourceLoc open = expect(Tok::LeftParen, "after '__builtin_offsetof'");
  const TypeName* type = parseTypeName();
  expect(Tok::Comma, "before the member");
  const Name member = expectName("the name of a member");
  const std::size_t first = designators_.size();
  designators_.push_back({{member.location, member.location}, member});
  parseDesignators();
  while (accept(Tok::Arrow)) {  // `a->b` is `a[0].b`.
    designators_.push_back({{previous_, previous_}, {}, node<NumberExpr>(previous_, "0")});
    if (const Name inner = expectName("the name of a member"))
      designators_.push_back({{previous_, previous_}, inner});
    parseDesignators();
  }
  const List<Designator> path = takeList(designators_, first);
  if (!expectClosing(Tok::RightParen, open) || !member) return node<ErrorExpr>(start);
  return node<OffsetofExpr>(start, type, path);
}

/// '__builtin_types_compatible_p' '(' type-name ',' type-name ')'
const Expr* CParser::parseTypesCompatible() {
  const SourceLoc start = advance();
  const SourceLoc open = expect(Tok::LeftParen, "after '__builtin_types_compatible_p'");
  const TypeName* left = parseTypeName();
  expect(Tok::Comma, "between the types");
  const TypeName* right = parseTypeName();
  expectClosing(Tok::RightParen, open);
  return node<TypesCompatibleExpr>(start, left, right);
}

}  // namespace cem::syntax
