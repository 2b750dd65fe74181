// Declarations and function definitions (C17 6.7, 6.9).

#include "frontend/c/parser.h"

namespace cem::syntax {
namespace {

bool hasOnlyAttributes(const Specifiers& specifiers) {
  return specifiers.type == nullptr && !specifiers.attributes.empty() &&
         specifiers.storage == Storage::None && specifiers.qualifiers.empty();
}

std::string_view describeEnd(const Declaration& declaration) {
  const Type* type = declaration.specifiers.type;
  if (declaration.declarators.empty() && type != nullptr) {
    if (const auto* record = type->tryAs<RecordType>())
      return record->isUnion ? "after union" : "after struct";
    if (type->kind == Kind::EnumType) return "after enum";
  }
  return "at end of declaration";
}

}  // namespace

/// external-declaration:
///   '__extension__'* (declaration | function-definition | static-assertion | asm-statement | pragma)
const Stmt* CParser::parseExternalDeclaration() {
  const ExtensionMarker marker(*this);
  isRecovering_ = false;
  switch (token_.kind) {
    case Tok::StaticAssert: return parseStaticAssertion();
    case Tok::Asm: return parseAsm();
    case Tok::PragmaPack:
    case Tok::PragmaVisibility:
    case Tok::PragmaWeak: return parsePragma();
    // Old programs leave out the specifiers.
    case Tok::Identifier:
    case Tok::Star:
    case Tok::LeftParen: return parseDeclaration(Place::File);
    default: return atDeclaration() ? parseDeclaration(Place::File) : recoverAtFileScope();
  }
}

/// declaration:
///   specifiers (init-declarator (',' init-declarator)*)? ';'
/// It turns out to be a function definition if a body follows the first declarator.
const Stmt* CParser::parseDeclaration(Place place) {
  auto* declaration = node<Declaration>(token_.loc);
  Specifiers& specifiers = declaration->specifiers;
  parseSpecifiers(specifiers, place);
  if (at(Tok::Return) && hasOnlyAttributes(specifiers) && place == Place::Block) [[unlikely]]
    return parseAttributedReturn(declaration->range.first, specifiers.attributes);
  if (at(Tok::Semicolon) && hasOnlyAttributes(specifiers) && place == Place::Block) {
    advance();
    return node<EmptyStmt>(declaration->range.first, specifiers.attributes);
  }
  const std::size_t start = declarators_.size();
  if (!at(Tok::Semicolon) && !atDeclarationAfterTag(specifiers)) {
    do {
      Declarator declarator;
      parseDeclarator(declarator, place);
      if (!declarator.name) {
        specifiers.isErroneous = true;
        if (at(Tok::Equal) || at(Tok::LeftBracket)) skipUntil(Tok::Comma, Tok::Semicolon);
        continue;
      }
      declare(specifiers, declarator);
      if (declarators_.size() == start && place != Place::OldParameters &&
          atFunctionBody(specifiers, declarator)) {
        return parseFunctionDefinition(specifiers, declarator, place);
      }
      parseInitializerOf(declarator);
      declarators_.push_back(declarator);
    } while (acceptDeclaratorSeparator());
  }
  declaration->declarators = takeList(declarators_, start);
  if (place == Place::ForStart) {
    endForClause();
  } else if (!expectSemicolon(describeEnd(*declaration))) {
    specifiers.isErroneous = true;
  }
  declaration->range.last = previous_;
  return declaration;
}

/// A comma, or the place where one is missing, as in `int a b;`.
bool CParser::acceptDeclaratorSeparator() {
  if (accept(Tok::Comma)) return true;
  if (!at(Tok::Identifier) || isRecovering_ || token_.has(Token::StartOfLine) || isTypedefName(token_))
    return false;
  if (!next_.is(Tok::Semicolon) && !next_.is(Tok::Comma) && !next_.is(Tok::Equal)) return false;
  syntaxError(insertionSite(Tok::Comma), "expected ',' or ';' after declarator");
  return true;
}

/// What follows the declarator in an init-declarator:
///   ('='? initializer)?
void CParser::parseInitializerOf(Declarator& declarator) {
  if (at(Tok::Semicolon) || at(Tok::Comma)) return;
  if (at(Tok::EqualEqual)) [[unlikely]] {
    syntaxError(advance(), "invalid '==' in a declaration; did you mean '='?");
  } else if (!accept(Tok::Equal)) {
    if (!atInitializerWithoutEquals(declarator)) return;
    Site site(token_.loc);
    site.insertion = "= ";
    noteObsolete(site, "an initialiser without '='");
  }
  declarator.initializer = parseInitializer();
  declarator.range.last = previous_;
}

/// A name is in scope from the end of its declarator.
void CParser::declare(const Specifiers& specifiers, const Declarator& declarator) {
  if (specifiers.storage != Storage::Typedef) {
    names_.declare(declarator.name.identifier);
    return;
  }
  const bool isPlain = declarator.type == nullptr && specifiers.type != nullptr;
  const auto* primitive = isPlain ? specifiers.type->tryAs<PrimitiveType>() : nullptr;
  names_.declareTypedef(declarator.name.identifier,
                        primitive != nullptr && primitive->width == nullptr ? primitive->keywords : 0);
}

bool CParser::atFunctionBody(const Specifiers& specifiers, const Declarator& declarator) const {
  if (at(Tok::Semicolon) || declarator.type == nullptr) return false;
  const auto* function = declarator.type->tryAs<FunctionType>();
  if (function == nullptr) return false;
  if (at(Tok::LeftBrace)) return true;
  return function->names.empty() ? atBodyWithoutBrace(specifiers)
                                 : beginsSpecifiers(token_) || at(Tok::Identifier);
}

/// function-definition (C17 6.9.1), after its declarator:
///   declaration* block
const Stmt* CParser::parseFunctionDefinition(const Specifiers& specifiers, const Declarator& declarator,
                                             Place place) {
  const Nested nested(*this);
  const SourceLoc start = specifiers.range.first.isValid() ? specifiers.range.first : declarator.range.first;
  if (place != Place::File) refuseNestedFunction(declarator.name, start);
  const NameScopes::Scope scope(names_);
  const auto& function = declarator.type->as<FunctionType>();
  for (const TypeName* parameter : function.parameters) {
    if (parameter->declarator.name) names_.declare(parameter->declarator.name.identifier);
  }
  for (const Name& name : function.names) names_.declare(name.identifier);
  const List<const Declaration*> parameterDeclarations =
      function.names.empty() ? List<const Declaration*>() : parseParameterDeclarations();
  const bool hasBody = at(Tok::LeftBrace) || function.names.empty() || startsKeywordStatement[token_.kind];
  const SourceLoc open = expect(Tok::LeftBrace, "before the body of the function");
  const BlockStmt* body = hasBody ? parseRestOfBlock(open.isValid() ? open : previous_) : nullptr;
  if (body == nullptr || place != Place::File) {
    // Its declaration stays, so that its uses raise no more errors.
    return node<Declaration>(start, specifiers, arena_.copy(std::span(&declarator, 1)));
  }
  return node<FunctionDefinition>(start, specifiers, declarator, parameterDeclarations, body);
}

List<const Declaration*> CParser::parseParameterDeclarations() {
  std::vector<const Declaration*> declarations;
  while (beginsSpecifiers(token_) || at(Tok::Identifier)) {
    declarations.push_back(&parseDeclaration(Place::OldParameters)->as<Declaration>());
  }
  return takeList(declarations, 0);
}

/// static-assertion (C17 6.7.10):
///   '_Static_assert' '(' constant-expression (',' string+)? ')' ';'
const Stmt* CParser::parseStaticAssertion() {
  const SourceLoc start = advance();
  noteC11(start, "'_Static_assert'");
  const SourceLoc open = expect(Tok::LeftParen, "after '_Static_assert'");
  const Expr* condition = parseConstantExpression();
  const StringExpr* message = accept(Tok::Comma) ? parseString() : nullptr;
  if (message == nullptr) noteC23(start, "a static assertion without a message");
  expectClosing(Tok::RightParen, open);
  expectSemicolon("after '_Static_assert'");
  return node<StaticAssertion>(start, condition, message);
}

/// The pragmas that the preprocessor passes on, as token_kinds.h describes them.
const Stmt* CParser::parsePragma() {
  const Token pragma = token_;
  advance();
  if (pragma.is(Tok::PragmaPack)) return node<PackPragma>(pragma.loc, pragma.value());
  if (pragma.is(Tok::PragmaVisibility)) {
    const Name pushed = token_.isName() ? takeName() : Name();
    expectSemicolon("after '#pragma GCC visibility'");
    return node<VisibilityPragma>(pragma.loc, pushed);
  }
  const Name name = expectName("a name after '#pragma weak'");
  const Name target = accept(Tok::Equal) ? expectName("a name after '='") : Name();
  expectSemicolon("after '#pragma weak'");
  if (!name) return node<ErrorStmt>(pragma.loc);
  return node<WeakPragma>(pragma.loc, name, target);
}

}  // namespace cem::syntax
