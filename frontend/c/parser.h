#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "frontend/c/name_scopes.h"
#include "frontend/c/token_rules.h"
#include "preprocessor/preprocessor.h"
#include "sema/syntax/syntax.h"
#include "utils/support/diagnostics.h"
#include "utils/support/stack.h"

namespace cem::syntax {

/// Parses C by recursive descent, a function for each rule, and never backtracks. The current token chooses
/// each rule; the few places that also look at the next one are marked "LL(2)". After an error the parser
/// gives error nodes, never null, and says nothing more until the next statement or declaration.
class CParser {
 public:
  /// Whether a name needs a declaration. Where it does, `FILE *f;` with no `FILE` in scope is reported as an
  /// unknown type; in a fragment it is a product.
  enum class Input : std::uint8_t { Program, Fragment };

  /// Reads the first tokens, so the preprocessor must have its main file. Trees are built in `arena`.
  CParser(Preprocessor& preprocessor, IdentifierTable& identifiers, const Dialect& dialect,
          Diagnostics& diagnostics, Arena& arena, Input input = Input::Program);

  /// The next top-level declaration, or null at the end of the input.
  const Stmt* next();

  /// Each of these parses one construct, which must be the whole input.
  const Expr* loneExpression();
  const Stmt* loneStatement();
  const Stmt* loneDeclaration();

  /// Makes `name` a typedef name, as if the input had begun by declaring it.
  void assumeTypedef(Identifier* name) { names_.declareTypedef(name, 0); }

 private:
  /// Where specifiers and declarators stand, which decides what they may leave out.
  enum class Place : std::uint8_t { File, Block, ForStart, OldParameters, Member, Parameter, TypeName };

  /// The derived types of a declarator so far, as the link that the next one is to fill.
  using Hole = const Type**;

  /// Counts a level of recursion for as long as it lives.
  class Nested {
   public:
    explicit Nested(CParser& parser) : parser_(parser), outerDepth_(parser.depth_) { parser.deepen(); }
    Nested(const Nested&) = delete;
    Nested& operator=(const Nested&) = delete;
    ~Nested() { parser_.depth_ = outerDepth_; }

   private:
    CParser& parser_;
    std::uint32_t outerDepth_;
  };

  /// Skips any `__extension__`, and then holds pedantic warnings back for as long as it lives.
  class ExtensionMarker {
   public:
    explicit ExtensionMarker(CParser& parser) : parser_(parser) {
      while (parser.accept(Tok::Extension)) {
        if (!std::exchange(parser.isInExtension_, true)) start_ = parser.previous_;
      }
    }
    ExtensionMarker(const ExtensionMarker&) = delete;
    ExtensionMarker& operator=(const ExtensionMarker&) = delete;
    ~ExtensionMarker() {
      if (start_.isValid()) [[unlikely]]
        parser_.endExtension(start_);
    }

   private:
    CParser& parser_;
    SourceLoc start_;  ///< Of the outermost marker.
  };

  /// The keywords of a primitive type, which may be scattered among the other specifiers.
  struct TypeKeywords {
    std::uint32_t set = 0;
    SourceRange range;
    const Expr* width = nullptr;  ///< Of `_BitInt`.
    SourceLoc autoLocation{};     ///< Of C23's `auto`, which is a type only if no other is given.
  };

  // ---- Tokens ----

  [[nodiscard]] bool at(Tok kind) const { return token_.kind == kind; }
  /// Passes the current token, and gives its location.
  SourceLoc advance();
  bool accept(Tok kind) {
    if (!at(kind)) return false;
    advance();
    return true;
  }
  Name takeName() {
    Identifier* identifier = token_.identifier;
    return {identifier, advance()};
  }
  static bool isTypedefName(const Token& token) {
    return token.is(Tok::Identifier) && token.identifier->isTypedefName;
  }
  static bool beginsSpecifiers(const Token& token) {
    return startsSpecifiers[token.kind] || isTypedefName(token);
  }
  [[nodiscard]] bool atAttribute() const { return at(Tok::Attribute) || atBracketedAttribute(); }
  [[nodiscard]] bool atBracketedAttribute() const {
    return at(Tok::LeftBracket) && next_.is(Tok::LeftBracket);
  }

  // ---- Trees ----

  /// Makes a node that reaches from `first` to the token that was passed last.
  template <class T, class... Fields>
  T* node(SourceLoc first, Fields&&... fields) {
    return make<T>(arena_, {first, previous_}, std::forward<Fields>(fields)...);
  }
  template <class T>
  List<T> takeList(std::vector<T>& stack, std::size_t start) {
    return stack.size() == start ? List<T>() : arena_.takeTail(stack, start);
  }
  void deepen() {
    if (++depth_ + chainLinks_ > nestingLimit) [[unlikely]]
      refuseNesting();
  }
  /// Counts an operator of a chain such as `a + b + c`, which deepens the tree without any recursion.
  void lengthenChain() {
    if (depth_ + ++chainLinks_ > nestingLimit) [[unlikely]]
      refuseNesting();
  }

  // ---- Errors and recovery: recovery.cpp ----

  /// Gives the location of the token, or an invalid one if it is missing.
  SourceLoc expect(Tok kind, std::string_view context) {
    return at(kind) ? advance() : reportMissing(kind, context);
  }
  /// False if the closer was not next. The tokens before it are then skipped.
  bool expectClosing(Tok closer, SourceLoc open) { return accept(closer) || recoverClosing(closer, open); }
  /// False if tokens had to be skipped.
  bool expectSemicolon(std::string_view context) {
    const bool isInStep = accept(Tok::Semicolon) || recoverSemicolon(context);
    isRecovering_ = false;
    return isInStep;
  }
  /// True if the list that `}` ends has a further item.
  bool acceptListComma() {
    return accept(Tok::Comma) ? !at(Tok::RightBrace) : !at(Tok::RightBrace) && recoverListComma();
  }
  Name expectName(std::string_view what);

  /// False if the error is dropped, as the consequence of an earlier one.
  template <class... Arguments>
  bool syntaxError(const Site& site, fmt::format_string<const Arguments&...> format,
                   const Arguments&... arguments) {
    if (std::exchange(isRecovering_, true)) return false;
    diagnostics_.error(site, format, arguments...);
    noteSemicolonOfMacro();
    return true;
  }
  [[gnu::cold]] void noteSemicolonOfMacro();
  [[gnu::cold]] void reportExpected(std::string_view what);
  [[gnu::cold]] SourceLoc reportMissing(Tok kind, std::string_view context);
  [[gnu::cold]] void reportUnknownType(Name name);
  [[gnu::cold]] void refuseNestedFunction(Name name, SourceLoc start);
  [[gnu::cold]] bool recoverClosing(Tok closer, SourceLoc open);
  [[gnu::cold]] bool recoverSemicolon(std::string_view context);
  [[gnu::cold]] bool recoverListComma();
  [[gnu::cold]] const Stmt* recoverAtFileScope();
  [[gnu::cold]] bool diagnoseMisspelledKeyword(const Expr& expression);
  [[gnu::cold]] void skipUntil(Tok stop, Tok otherStop);
  [[gnu::cold]] void skipRestOfStatement();
  [[noreturn, gnu::cold]] void refuseNesting();
  [[nodiscard]] Site insertionSite(Tok kind) const;
  [[nodiscard]] bool atLikelyStatement() const;
  [[nodiscard]] bool atUnindentedLine() const {
    return token_.has(Token::StartOfLine) && !token_.has(Token::LeadingSpace);
  }
  [[nodiscard, gnu::cold]] bool atBodyWithoutBrace(const Specifiers& specifiers) const;
  [[nodiscard]] bool isUndeclared(const Identifier* identifier) const;

  // ---- Dialects: parser.cpp ----

  [[gnu::cold]] void noteObsolete(const Site& site, std::string_view form);
  void noteExtension(SourceLoc location, std::string_view feature);
  void endExtension(SourceLoc start);
  void noteNewerKeyword();
  void noteLateDeclaration(SourceLoc location);
  void noteC99(SourceLoc location, std::string_view feature);
  void noteC11(SourceLoc location, std::string_view feature);
  void noteC23(SourceLoc location, std::string_view feature) {
    if (!dialect_.hasC23()) noteExtension(location, feature);
  }
  void expectEnd(std::string_view construct);

  // ---- parse_old_forms.cpp ----

  const Expr* parseReversedAssignment(const Expr* left);
  [[nodiscard]] bool atLoneTypedefName() const;
  void parseNamesOrTypes(FunctionType& function, SourceLoc open);

  // ---- parse_expression.cpp ----

  const Expr* parseExpression(Precedence lowest = Precedence::Comma);
  const Expr* parseAssignment() { return parseExpression(Precedence::Assignment); }
  const Expr* parseConstantExpression() { return parseExpression(Precedence::Conditional); }
  const Expr* parseInfix(const Expr* left, Precedence lowest);
  const Expr* parseBinary(const Expr* left, InfixRule rule);
  const Expr* parseAssignmentTail(const Expr* left, BinaryOp op, bool isCompound, SourceLoc operatorLocation);
  const Expr* parseConditional(const Expr* condition);
  const Expr* parseUnary();
  const Expr* parseRarerUnary();
  const Expr* parsePrefix(UnaryOp op);
  const Expr* parseMeasure();
  const Expr* parseParenthesized();
  const Expr* parseCast();
  const TypeName* parseParenthesizedTypeName();
  const Expr* parseCompoundLiteral(SourceLoc open, const TypeName* type);
  const Expr* parsePostfix(const Expr* operand) {
    return startsPostfix[token_.kind] ? parsePostfixChain(operand) : operand;
  }
  const Expr* parsePostfixChain(const Expr* operand);
  const Expr* parseCall(const Expr* callee);
  [[gnu::cold]] void parseEmbeddedArguments();
  const Expr* parseIndex(const Expr* array);
  const Expr* parseMember(const Expr* object);
  const Expr* parsePrimary();
  const StringExpr* parseString();
  const Expr* parseGeneric();
  [[gnu::cold]] const Expr* recoverUnknownCast(SourceLoc open, const Expr& inner);
  [[gnu::cold]] const Expr* recoverOperand();

  // ---- parse_initializer.cpp ----

  const Expr* parseInitializer() { return at(Tok::LeftBrace) ? parseInitializerList() : parseAssignment(); }
  const InitializerList* parseInitializerList();
  List<Designator> parseDesignation();
  void parseDesignators();
  [[nodiscard]] bool atInitializerWithoutEquals(const Declarator& declarator) const;

  // ---- parse_statement.cpp ----

  const Stmt* parseBlockItem();
  const Stmt* parseStatement();
  const Stmt* parseSubstatement();
  const BlockStmt* parseBlock() { return parseRestOfBlock(advance()); }
  const BlockStmt* parseRestOfBlock(SourceLoc open);
  const Stmt* parseExpressionStatement();
  const Stmt* parseLabel();
  const Stmt* parseCase();
  const Stmt* parseDefault();
  const Stmt* parseLabelBody();
  const Expr* parseCondition(std::string_view context);
  const Stmt* parseIf();
  const Stmt* parseSwitch();
  const Stmt* parseWhile();
  const Stmt* parseDo();
  const Stmt* parseFor();
  const Stmt* parseForStart();
  void endForClause();
  const Stmt* parseGoto();
  const Stmt* parseReturn();
  const Stmt* parseAttributedReturn(SourceLoc start, Attributes attributes);
  template <class Jump>
  const Stmt* parseBareJump(std::string_view context);
  [[nodiscard]] bool atDeclaration() const;
  void warnOfMisleadingIf(const IfStmt& statement, SourceLoc closeParen);

  // ---- parse_declaration.cpp ----

  const Stmt* parseExternalDeclaration();
  const Stmt* parseDeclaration(Place place);
  bool acceptDeclaratorSeparator();
  void parseInitializerOf(Declarator& declarator);
  [[nodiscard]] bool atFunctionBody(const Specifiers& specifiers, const Declarator& declarator) const;
  const Stmt* parseFunctionDefinition(const Specifiers& specifiers, const Declarator& declarator,
                                      Place place);
  List<const Declaration*> parseParameterDeclarations();
  void declare(const Specifiers& specifiers, const Declarator& declarator);
  const Stmt* parseStaticAssertion();
  const Stmt* parsePragma();

  // ---- parse_specifiers.cpp ----

  void parseSpecifiers(Specifiers& specifiers, Place place);
  bool parseSpecifier(Specifiers& specifiers, TypeKeywords& keywords, Place place);
  void parseTypeKeyword(Specifiers& specifiers, TypeKeywords& keywords, std::uint32_t added);
  bool parseTypedefName(Specifiers& specifiers, TypeKeywords& keywords);
  bool parseUnknownType(Specifiers& specifiers, const TypeKeywords& keywords, Place place);
  void parseWholeType(Specifiers& specifiers, const TypeKeywords& keywords);
  void parseStorageClass(Specifiers& specifiers, Storage storage, Place place);
  SourceLoc parseNonTypeSpecifier(Place place);
  void settleAuto(Specifiers& specifiers, TypeKeywords& keywords);
  const Expr* parseBitWidth();
  bool acceptQualifier();
  const Expr* parseAlignment();
  const Type* parseTypeof();
  [[nodiscard]] bool atDeclarationAfterTag(const Specifiers& specifiers) const;

  // ---- parse_tag.cpp ----

  template <class Tagged, class ParseBody>
  Tagged* parseTagged(ParseBody parseBody);
  const Type* parseRecord();
  List<const Stmt*> parseMembers();
  const Stmt* parseMemberDeclaration();
  void parseMemberDeclarator();
  const Type* parseEnum();
  const TypeName* parseUnderlyingType();
  List<Enumerator> parseEnumerators();

  // ---- parse_declarator.cpp ----

  const TypeName* parseTypeName(Place place = Place::TypeName);
  void parseDeclarator(Declarator& declarator, Place place);
  Hole parsePointers(Declarator& declarator, Place place);
  Hole parseDirectDeclarator(Declarator& declarator, Place place);
  Hole parseDeclaratorGroup(Declarator& declarator, Place place);
  Hole parseArraySuffix(Hole hole);
  Hole parseFunctionSuffix(Hole hole, SourceLoc open);
  void parseParameters(FunctionType& function);
  bool acceptParameterSeparator();
  List<Name> parseNames(std::string_view what);
  Qualifiers parseQualifiers();

  // ---- parse_gnu.cpp ----

  /// Adds to `attributes_`.
  void parseAttributes() {
    while (atAttribute()) parseAttributeSpecifier();
  }
  void parseAttributeSpecifier();
  void parseAttribute(Name name);
  void parseBracketedAttribute();
  void skipAttributeArguments();
  const Stmt* parseAttributedItem();
  const Stmt* parseAsm();
  void parseAsmSections(AsmStmt& statement);
  List<AsmOperand> parseAsmOperands();
  const StringExpr* parseAsmName();
  const Stmt* parseLocalLabels();
  const Expr* parseStatementExpression();
  const Expr* parseLabelAddress();
  const Expr* parseVaArg();
  const Expr* parseOffsetof();
  const Expr* parseTypesCompatible();

  Token token_;
  Token next_;
  SourceLoc previous_;
  SourceLoc innermostBrace_;  ///< Of the open block.
  std::uint32_t depth_ = 0;
  std::uint32_t chainLinks_ = 0;  ///< Within the outermost open expression.
  std::uint32_t openExpressions_ = 0;
  std::size_t leadingAttributes_ = 0;  ///< How many on top of `attributes_` were read ahead of their owner.
  bool isRecovering_ = false;
  bool isInExtension_ = false;
  bool hasLostBrace_ = false;  ///< A function has begun where the one before it should have ended.
  Input input_;
  Preprocessor& preprocessor_;
  IdentifierTable& identifiers_;
  Arena& arena_;
  Diagnostics& diagnostics_;
  Dialect dialect_;
  NameScopes names_;

  // The lists that are being parsed. Nested lists share a stack, and each moves to the arena when it ends.
  std::vector<const Expr*> expressions_;
  std::vector<const Stmt*> statements_;
  std::vector<const TypeName*> parameters_;
  std::vector<Declarator> declarators_;
  std::vector<WrittenQualifier> qualifiers_;
  std::vector<Attribute> attributes_;
  std::vector<InitializerItem> items_;
  std::vector<Designator> designators_;
  std::vector<StringPiece> pieces_;

  std::vector<const Identifier*> unknownTypes_;  ///< Each is reported once.
};

inline SourceLoc CParser::advance() {
  previous_ = token_.loc;
  token_ = next_;
  preprocessor_.next(next_);
  return previous_;
}

}  // namespace cem::syntax
