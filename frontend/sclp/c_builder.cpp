#include "frontend/sclp/c_builder.h"

#include <algorithm>
#include <unordered_set>

#include "frontend/sexp/writer.h"

namespace cem::sclp {
namespace {

using syntax::Expr;
using syntax::Primitive;
using syntax::Stmt;

/// Names that a C compiler calls or treats specially by itself.
constexpr auto compilerNames =
    std::to_array<std::string_view>({"memcpy", "memmove", "memset", "memcmp", "bcmp", "strlen", "puts",
                                     "putchar", "alloca", "setjmp", "linux", "unix"});

/// The characters of a string constant, where only `\n` and `\t` mean more than themselves.
std::string charactersOf(std::string_view constant) {
  std::string text;
  for (const char character : constant.substr(1, constant.size() - 2)) {
    if (text.ends_with('\\') && (character == 'n' || character == 't')) {
      text.back() = character == 'n' ? '\n' : '\t';
    } else {
      text += character;
    }
  }
  return text;
}

/// The operator of C with a token's spelling.
template <class Operator>
Operator operatorSpelled(std::string_view text) {
  auto candidate = Operator{};
  while (syntax::spelling(candidate) != text)
    candidate = static_cast<Operator>(static_cast<int>(candidate) + 1);
  return candidate;
}

class CBuilder {
 public:
  CBuilder(std::span<const Token> tokens, const Workspace& workspace)
      : workspace_(workspace), arena_(workspace.arena) {
    bool reads = false;
    for (const Token& token : tokens) {
      if (token.kind == TokenKind::Name) programNames_.insert(token.text);
      reads = reads || token.kind == TokenKind::Read;
    }
    items_ = parseRuntime(reads, workspace);
    for (const Stmt* item : items_) {
      const auto* function = item->tryAs<syntax::FunctionDefinition>();
      takenNames_.insert(
          (function != nullptr ? function->declarator : item->as<syntax::Declaration>().declarators.front())
              .name.text());
    }
  }

  std::vector<const Stmt*> build(const Program& program) {
    // C would fill the parameters of `main` from the command line, so such a one becomes an ordinary
    // function.
    const auto indirectMain = std::ranges::find_if(program, [](const Declaration& global) {
      return global.isFunction && global.name->text == "main" && !global.parameters.empty();
    });
    if (indirectMain != program.end()) takenNames_.insert("main");
    std::unordered_set<std::string_view> defined;
    for (const Declaration& global : program) {
      if (global.body != nullptr) defined.insert(global.name->text);
    }
    for (const Declaration& global : program) {
      if (global.isFunction && !defined.contains(global.name->text)) continue;
      syntax::TypeName parts = declare(global);
      // All but `main` is static, so that no name replaces one in the C library.
      if (!isMain(global)) {
        parts.specifiers.storage = syntax::Storage::Static;
        parts.specifiers.storageLocation = global.location;
      }
      items_.push_back(global.body == nullptr ? declaration(parts, nullptr) : definition(global, parts));
    }
    if (indirectMain != program.end()) items_.push_back(starterOf(*indirectMain));
    return std::move(items_);
  }

 private:
  // ---- Declarations ----

  static bool isMain(const Declaration& declaration) {
    return declaration.isFunction && declaration.name->text == "main" && declaration.parameters.empty();
  }

  /// `int main(void) { return function(0, ...); }`
  const Stmt* starterOf(const Declaration& function) {
    const SourceRange range{function.location, function.location};
    const std::vector<const Expr*> zeros(function.parameters.size(), number("0", range));
    const Expr* result = syntax::make<syntax::CallExpr>(
        arena_, range, syntax::make<syntax::NameExpr>(arena_, range, identifierOf(*function.name)),
        arena_.copy(std::span(zeros)));
    if (function.type.is(Scalar::Void))
      result = syntax::make<syntax::BinaryExpr>(arena_, range, syntax::BinaryOp::Comma, range.first, result,
                                                number("0", range));
    const Stmt* only = syntax::make<syntax::ReturnStmt>(arena_, range, result);

    Declaration starter = function;
    starter.parameters = {};
    syntax::TypeName parts = declare(starter);
    parts.declarator.name.identifier = workspace_.identifiers.intern("main");
    return syntax::make<syntax::FunctionDefinition>(
        arena_, range, parts.specifiers, parts.declarator, syntax::List<const syntax::Declaration*>(),
        syntax::make<syntax::BlockStmt>(arena_, range, arena_.copy(std::span(&only, 1))));
  }

  /// A name that means something to C gets underscores at its end.
  Identifier* identifierOf(const Token& name) {
    std::string spelling = std::string(name.text.starts_with("__") ? "sclp" : "").append(name.text);
    const auto isTaken = [&] {
      return workspace_.identifiers.intern(spelling)->keyword != 0 || takenNames_.contains(spelling) ||
             (spelling != name.text && programNames_.contains(spelling));
    };
    while (isTaken()) spelling += '_';
    return workspace_.identifiers.intern(spelling);
  }

  [[nodiscard]] std::uint32_t keywordsOf(Scalar scalar) const {
    switch (scalar) {
      case Scalar::Int: return bit(needsLong(workspace_.model) ? Primitive::Long : Primitive::Int);
      case Scalar::Float: return bit(Primitive::Double);
      case Scalar::Bool: return bit(Primitive::Bool);
      case Scalar::String: return bit(Primitive::Char);
      default: return bit(Primitive::Void);
    }
  }

  syntax::TypeName declare(const Declaration& declared) {
    const Type& type = declared.type;
    const SourceRange range{declared.location, declared.location};
    const syntax::Type* derived = nullptr;
    for (std::uint32_t stars = type.stars + (type.scalar == Scalar::String ? 1 : 0); stars > 0; --stars)
      derived = syntax::make<syntax::PointerType>(arena_, range, derived);
    for (std::size_t index = type.lengths.size(); index-- > 0;) {
      const Expr* length =
          type.lengths[index] == 0 ? nullptr : number(std::to_string(type.lengths[index]), range);
      derived = syntax::make<syntax::ArrayType>(arena_, range, derived, length);
    }
    if (declared.isFunction)
      derived = syntax::make<syntax::FunctionType>(arena_, range, derived, parametersOf(declared));

    syntax::TypeName parts;
    parts.range = parts.specifiers.range = parts.declarator.range = range;
    parts.specifiers.type = syntax::make<syntax::PrimitiveType>(
        arena_, range, isMain(declared) ? bit(Primitive::Int) : keywordsOf(type.scalar));
    if (declared.name != nullptr) parts.declarator.name = {identifierOf(*declared.name), declared.location};
    parts.declarator.type = derived;
    return parts;
  }

  syntax::List<const syntax::TypeName*> parametersOf(const Declaration& function) {
    const Declaration none{nullptr, function.location, {Scalar::Void}};
    std::vector<const syntax::TypeName*> parameters;
    for (const Declaration& parameter :
         function.parameters.empty() ? std::span(&none, 1) : function.parameters)
      parameters.push_back(arena_.make<syntax::TypeName>(declare(parameter)));
    return arena_.copy(std::span(parameters));
  }

  const Stmt* declaration(syntax::TypeName parts, const Expr* initializer) {
    parts.declarator.initializer = initializer;
    return syntax::make<syntax::Declaration>(arena_, parts.range, parts.specifiers,
                                             arena_.copy(std::span(&parts.declarator, 1)));
  }

  const Stmt* definition(const Declaration& function, const syntax::TypeName& parts) {
    std::vector<const Stmt*> items;
    for (const Declaration& local : function.locals) {
      const SourceRange range{local.location, local.location};
      const Expr* zero = number("0", range);
      for (std::size_t level = 0; level < local.type.lengths.size(); ++level) {
        const syntax::InitializerItem only{{}, zero};
        zero = syntax::make<syntax::InitializerList>(arena_, range, arena_.copy(std::span(&only, 1)));
      }
      items.push_back(declaration(declare(local), zero));
    }
    for (const Statement* inner : function.body->body) items.push_back(statement(*inner));
    const SourceRange end{function.body->range.last, function.body->range.last};
    if (isMain(function) && function.type.is(Scalar::Void))
      items.push_back(syntax::make<syntax::ReturnStmt>(arena_, end, number("0", end)));
    const auto* body =
        syntax::make<syntax::BlockStmt>(arena_, function.body->range, arena_.copy(std::span(items)));
    return syntax::make<syntax::FunctionDefinition>(arena_, {function.location, end.last}, parts.specifiers,
                                                    parts.declarator,
                                                    syntax::List<const syntax::Declaration*>(), body);
  }

  // ---- Statements ----

  const Stmt* statement(const Statement& source) {
    const SourceRange range = source.range;
    const Expr* value = source.value == nullptr ? nullptr : expression(*source.value);
    std::vector<const Stmt*> body;
    for (const Statement* inner : source.body) body.push_back(statement(*inner));
    switch (source.kind) {
      case Statement::Kind::Block:
        return syntax::make<syntax::BlockStmt>(arena_, range, arena_.copy(std::span(body)));
      case Statement::Kind::If:
        return syntax::make<syntax::IfStmt>(arena_, range, value, body[0],
                                            body.size() == 1 ? nullptr : body[1]);
      case Statement::Kind::While: return syntax::make<syntax::WhileStmt>(arena_, range, value, body[0]);
      case Statement::Kind::DoWhile: return syntax::make<syntax::DoStmt>(arena_, range, body[0], value);
      case Statement::Kind::Return: return syntax::make<syntax::ReturnStmt>(arena_, range, value);
      case Statement::Kind::Print:
        value = runtimeCall("print_" + source.value->type.name(), value, range);
        break;
      case Statement::Kind::Read: value = readCall(source); break;
      case Statement::Kind::Assignment:
      case Statement::Kind::Call: break;
    }
    if (source.place != nullptr)
      value = syntax::make<syntax::AssignExpr>(arena_, range, false, syntax::BinaryOp{}, range.first,
                                               expression(*source.place), value);
    return syntax::make<syntax::ExprStmt>(arena_, range, value);
  }

  /// The call carries the start of the message for bad input.
  const Expr* readCall(const Statement& read) {
    const Position position = workspace_.sources.position(read.range.first);
    const Type& type = read.place->type;
    const std::string complaint =
        fmt::format("{}:{}:{}: error: 'read' needs {}, but ", position.file, position.line, position.column,
                    type.is(Scalar::Int) ? "an int (a whole number of 4 bytes)" : "a float");
    return runtimeCall("read_" + type.name(), string(complaint, read.range), read.range);
  }

  const Expr* runtimeCall(std::string_view function, const Expr* argument, SourceRange range) {
    const Expr* callee =
        syntax::make<syntax::NameExpr>(arena_, range, workspace_.identifiers.intern(function));
    return syntax::make<syntax::CallExpr>(arena_, range, callee, arena_.copy(std::span(&argument, 1)));
  }

  // ---- Expressions ----

  const Expr* number(std::string_view spelling, SourceRange range) {
    return syntax::make<syntax::NumberExpr>(arena_, range, arena_.copy(spelling));
  }

  const Expr* integer(std::uint64_t value, SourceRange range) {
    return number(fmt::format("{}{}", value, needsLong(workspace_.model) ? "L" : ""), range);
  }

  const Expr* string(std::string_view text, SourceRange range) {
    const syntax::StringPiece piece{arena_.copy(sexp::quoteForC(text, '"')), range.first};
    return syntax::make<syntax::StringExpr>(arena_, range, arena_.copy(std::span(&piece, 1)));
  }

  const Expr* constant(const Token& token, SourceRange range) {
    if (token.kind == TokenKind::StringConstant) return string(charactersOf(token.text), range);
    return token.kind == TokenKind::FloatConstant ? number(token.text, range)
                                                  : integer(valueOf(token), range);
  }

  /// The least int has no constant of its own type in C.
  const Expr* unary(const Expression& source, const Expr* operand) {
    const Token& inner = *source.operands.front()->token;
    const bool isLeastInt = inner.kind == TokenKind::IntConstant && valueOf(inner) > greatestInt;
    const Expr* result = syntax::make<syntax::UnaryExpr>(
        arena_, source.range, operatorSpelled<syntax::UnaryOp>(source.token->text),
        isLeastInt ? integer(greatestInt, source.range) : operand);
    if (!isLeastInt) return result;
    return syntax::make<syntax::BinaryExpr>(arena_, source.range, syntax::BinaryOp::Subtract,
                                            source.range.first, result, integer(1, source.range));
  }

  const Expr* expression(const Expression& source) {
    const SourceRange range = source.range;
    const Token& token = *source.token;
    const std::span<const Expr*> operands = arena_.makeArray<const Expr*>(source.operands.size());
    for (std::size_t index = 0; index < operands.size(); ++index)
      operands[index] = expression(*source.operands[index]);
    switch (source.kind) {
      case Expression::Kind::Constant: return constant(token, range);
      case Expression::Kind::Unary: return unary(source, operands[0]);
      case Expression::Kind::Binary:
        return syntax::make<syntax::BinaryExpr>(arena_, range, operatorSpelled<syntax::BinaryOp>(token.text),
                                                token.location, operands[0], operands[1]);
      case Expression::Kind::Conditional:
        return syntax::make<syntax::ConditionalExpr>(arena_, range, token.location, operands[0], operands[1],
                                                     operands[2]);
      default: break;
    }
    const Expr* named =
        syntax::make<syntax::NameExpr>(arena_, {token.location, token.location}, identifierOf(token));
    if (source.kind == Expression::Kind::Call)
      return syntax::make<syntax::CallExpr>(arena_, range, named, operands);
    for (const Expr* index : operands) named = syntax::make<syntax::IndexExpr>(arena_, range, named, index);
    return named;
  }

  const Workspace& workspace_;
  Arena& arena_;
  std::unordered_set<std::string_view> programNames_;
  std::unordered_set<std::string_view> takenNames_{compilerNames.begin(), compilerNames.end()};
  std::vector<const Stmt*> items_;
};

}  // namespace

std::vector<const Stmt*> buildSyntaxTree(const Program& program, std::span<const Token> tokens,
                                         const Workspace& workspace) {
  if (workspace.model.doubleFloat.size != sizeof(double))
    throw Error("sclp's float has 8 bytes, but this model's double does not");
  return CBuilder(tokens, workspace).build(program);
}

}  // namespace cem::sclp
