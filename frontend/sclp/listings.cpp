#include "frontend/sclp/listings.h"

#include <algorithm>

namespace cem::sclp {
namespace {

/// A token's text, kept to one line.
std::string onOneLine(std::string_view text) {
  std::string line;
  for (const char character : text)
    line += character == '\n' ? std::string_view("\\n") : std::string_view(&character, 1);
  return line;
}

class TreeLister {
 public:
  std::string list(const Program& program) {
    for (const Declaration& global : program) {
      if (!global.isFunction) {
        listVariable("Global", global, 0);
        continue;
      }
      addLine(0,
              fmt::format("{} {}", global.body == nullptr ? "Prototype" : "Function", signatureOf(global)));
      if (global.body == nullptr) continue;
      for (const Declaration& parameter : global.parameters) listVariable("Parameter", parameter, 1);
      for (const Declaration& local : global.locals) listVariable("Local", local, 1);
      for (const Statement* statement : global.body->body) listStatement(*statement, 1);
    }
    return std::move(text_);
  }

 private:
  void addLine(std::size_t level, std::string_view line) {
    // A sum is as deep as it is long, and the text must not grow with the square of that.
    constexpr std::size_t deepestIndent = 60;
    text_.append(2 * std::min(level, deepestIndent), ' ').append(line) += '\n';
  }

  void listVariable(std::string_view role, const Declaration& variable, std::size_t level) {
    addLine(level, fmt::format("{} {} : {}", role, variable.name == nullptr ? "?" : variable.name->text,
                               variable.type.name()));
  }

  void listStatement(const Statement& statement, std::size_t level) {
    constexpr auto names = std::to_array<std::string_view>(
        {"Assignment", "CallStatement", "Print", "Read", "Return", "If", "While", "DoWhile", "Block"});
    addLine(level, names[static_cast<std::size_t>(statement.kind)]);
    const bool testsLast = statement.kind == Statement::Kind::DoWhile;
    listExpression(statement.place, level + 1);
    if (!testsLast) listExpression(statement.value, level + 1);
    for (const Statement* inner : statement.body) {
      if (statement.kind == Statement::Kind::If && inner != statement.body.front()) addLine(level, "Else");
      listStatement(*inner, level + 1);
    }
    if (testsLast) listExpression(statement.value, level + 1);
  }

  void listExpression(const Expression* expression, std::size_t level) {
    if (expression == nullptr) return;
    constexpr auto names = std::to_array<std::string_view>(
        {"Constant", "Variable", "Element", "Call", "Unary", "Binary", "Conditional"});
    std::string line = fmt::format("{} {}", names[static_cast<std::size_t>(expression->kind)],
                                   onOneLine(expression->token->text));
    if (!expression->type.isUnknown()) line += " : " + expression->type.name();
    addLine(level, line);
    for (const Expression* operand : expression->operands) listExpression(operand, level + 1);
  }

  std::string text_;
};

std::string symbolRow(std::string_view role, const Declaration& symbol, const SourceManager& sources) {
  return fmt::format("  {:<16} {:<10} line {:<5} {}\n", symbol.name == nullptr ? "?" : symbol.name->text,
                     role, sources.position(symbol.location).line,
                     symbol.isFunction ? signatureOf(symbol) : symbol.type.name());
}

}  // namespace

std::string listTokens(std::span<const Token> tokens, const SourceManager& sources) {
  std::string text;
  for (const Token& token : tokens.first(tokens.size() - 1)) {
    const Position position = sources.position(token.location);
    text += fmt::format("{:<8} {:<15} {}\n", fmt::format("{}:{}", position.line, position.column),
                        factsOf(token.kind).name, onOneLine(token.text));
  }
  return text;
}

std::string listTree(const Program& program) { return TreeLister().list(program); }

bool isTreeListing(std::string_view text) {
  return text.starts_with("Global ") || text.starts_with("Prototype ") || text.starts_with("Function ");
}

std::string listSymbols(const Program& program, const SourceManager& sources) {
  std::string globals = "Global scope\n";
  std::string functions;
  for (const Declaration& global : program) {
    const std::string_view role = global.body != nullptr ? "function" : "prototype";
    globals += symbolRow(global.isFunction ? role : "variable", global, sources);
    if (global.body == nullptr) continue;
    functions += fmt::format("Scope of {}\n", global.name->text);
    for (const Declaration& parameter : global.parameters)
      functions += symbolRow("parameter", parameter, sources);
    for (const Declaration& local : global.locals) functions += symbolRow("local", local, sources);
  }
  return globals + functions;
}

}  // namespace cem::sclp
