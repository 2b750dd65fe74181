// The C printer's lines and statements.

#include "frontend/ast/c_printer.h"

#include <algorithm>

#include "frontend/ast/spellings.h"

namespace cem::ast {

using syntax::Kind;

namespace {

/// Whether tokens that end and begin with these characters would run together.
bool wouldJoin(char last, char first) {
  if (isWordCharacter(last)) return isWordCharacter(first) || first == '"' || first == '\'';
  return last == first && (first == '+' || first == '-' || first == '&');
}

/// The statement that stands at the end of another, or null.
const syntax::Stmt* lastPartOf(const syntax::Stmt& statement) {
  switch (statement.kind) {
    case Kind::IfStmt: return statement.as<syntax::IfStmt>().whenFalse;
    case Kind::SwitchStmt: return statement.as<syntax::SwitchStmt>().body;
    case Kind::WhileStmt: return statement.as<syntax::WhileStmt>().body;
    case Kind::ForStmt: return statement.as<syntax::ForStmt>().body;
    case Kind::LabelStmt: return statement.as<syntax::LabelStmt>().body;
    case Kind::CaseStmt: return statement.as<syntax::CaseStmt>().body;
    case Kind::DefaultStmt: return statement.as<syntax::DefaultStmt>().body;
    default: return nullptr;
  }
}

bool wouldCaptureElse(const syntax::Stmt& statement) {
  const syntax::Stmt* last = &statement;
  while (const syntax::Stmt* part = lastPartOf(*last)) last = part;
  return last->kind == Kind::IfStmt;
}

/// Labels stand one level to the left of the statements around them.
std::size_t levelOf(const syntax::Stmt& statement, std::size_t level) {
  const bool isLabel = statement.kind == Kind::LabelStmt || statement.kind == Kind::CaseStmt ||
                       statement.kind == Kind::DefaultStmt;
  return isLabel && level > 0 ? level - 1 : level;
}

}  // namespace

void CPrinter::put(std::string_view token) {
  if (!token.empty() && !text_.empty() && wouldJoin(text_.back(), token.front())) text_ += ' ';
  text_ += token;
}

void CPrinter::put(std::string_view token, SourceLoc origin) {
  markOrigin(origin);
  put(token);
}

void CPrinter::put(syntax::Name name) {
  if (isMacro_ && isMacro_(name.text()) && std::ranges::count(undefinedMacros_, name.identifier) == 0) {
    undefinedMacros_.push_back(name.identifier);
  }
  put(name.text(), name.location);
}

void CPrinter::putKeyword(std::string_view word, SourceLoc origin) {
  const bool isLacking =
      (word == "inline" && !dialect_.inlineKeyword) || (word == "restrict" && !dialect_.restrictKeyword) ||
      ((word == "const" || word == "volatile" || word == "signed") && !dialect_.qualifierKeywords);
  isLacking ? put("__" + std::string(word) + "__", origin) : put(word, origin);
}

void CPrinter::undefineBefore(std::size_t offset, std::string_view macro) {
  const std::string line = "#undef " + std::string(macro) + "\n";
  text_.insert(offset, line);
  if (origins_ == nullptr) return;
  for (auto origin = origins_->rbegin(); origin != origins_->rend() && origin->offset >= offset; ++origin) {
    origin->offset += static_cast<std::uint32_t>(line.size());
  }
}

void CPrinter::markOrigin(SourceLoc location) {
  if (origins_ == nullptr || !location.isValid()) return;
  const auto offset = static_cast<std::uint32_t>(text_.size());
  if (!origins_->empty() && origins_->back().offset == offset) origins_->pop_back();
  origins_->push_back({offset, location});
}

void CPrinter::startLine(std::size_t level) {
  constexpr std::size_t indentWidth = 4;
  constexpr std::size_t deepestLevel = 32;  // Keeps the text of a very deep tree linear in its size.
  text_ += '\n';
  lineStart_ = text_.size();
  text_.append(std::min(level, deepestLevel) * indentWidth, ' ');
}

void CPrinter::printTopLevel(const syntax::Stmt& item) {
  const bool standsApart = item.kind == Kind::FunctionDefinition || text_.ends_with("}\n");
  if (standsApart && !text_.empty() && !text_.ends_with("\n\n")) text_ += '\n';
  const std::size_t itemStart = lineStart_ = text_.size();
  const std::size_t knownMacros = undefinedMacros_.size();
  print(item);
  text_ += '\n';
  for (const Identifier* name : std::span(undefinedMacros_).subspan(knownMacros)) {
    undefineBefore(itemStart, name->name());
  }
}

void CPrinter::print(const syntax::Stmt& statement) {
  markOrigin(statement.range.first);
  switch (statement.kind) {
    case Kind::EmptyStmt: printAttributes(statement.as<syntax::EmptyStmt>().attributes); return put(";");
    case Kind::ExprStmt: print(*statement.as<syntax::ExprStmt>().expression); return put(";");
    case Kind::BlockStmt:
      printItems(statement.as<syntax::BlockStmt>().items);
      return put("}", statement.range.last);
    case Kind::IfStmt: return printIf(statement.as<syntax::IfStmt>());
    case Kind::SwitchStmt:
      printHeaded("switch", *statement.as<syntax::SwitchStmt>().value);
      return printBody(*lastPartOf(statement));
    case Kind::WhileStmt:
      printHeaded("while", *statement.as<syntax::WhileStmt>().condition);
      return printBody(*lastPartOf(statement));
    case Kind::DoStmt: return printDo(statement.as<syntax::DoStmt>());
    case Kind::ForStmt: return printFor(statement.as<syntax::ForStmt>());
    case Kind::LabelStmt:
      put(statement.as<syntax::LabelStmt>().label);
      put(":");
      printAttributes(statement.as<syntax::LabelStmt>().attributes);
      return printLabelBody(*lastPartOf(statement));
    case Kind::CaseStmt: return printCase(statement.as<syntax::CaseStmt>());
    case Kind::DefaultStmt: put("default:"); return printLabelBody(*lastPartOf(statement));
    case Kind::GotoStmt:
    case Kind::ComputedGotoStmt:
    case Kind::ContinueStmt:
    case Kind::BreakStmt:
    case Kind::ReturnStmt: return printJump(statement);
    case Kind::AsmStmt: return printAsm(statement.as<syntax::AsmStmt>());
    case Kind::LocalLabelsStmt:
      put("__label__");
      printNames(statement.as<syntax::LocalLabelsStmt>().labels);
      return put(";");
    case Kind::Declaration: return printDeclaration(statement.as<syntax::Declaration>());
    case Kind::FunctionDefinition: return printFunction(statement.as<syntax::FunctionDefinition>());
    case Kind::StaticAssertion: return printStaticAssertion(statement.as<syntax::StaticAssertion>());
    case Kind::PackPragma:
    case Kind::VisibilityPragma:
    case Kind::WeakPragma: return printPragma(statement);
    default: return put("/* error */;");
  }
}

/// Prints all of a block but its closing brace.
void CPrinter::printItems(syntax::List<const syntax::Stmt*> items) {
  put("{");
  ++level_;
  for (const syntax::Stmt* item : items) {
    startLine(levelOf(*item, level_));
    print(*item);
  }
  --level_;
  startLine();
}

void CPrinter::printBody(const syntax::Stmt& body) {
  if (body.kind == Kind::BlockStmt) {
    put(" ");
    print(body);
    return;
  }
  startLine(++level_);
  print(body);
  --level_;
}

void CPrinter::printHeaded(std::string_view keyword, const syntax::Expr& condition) {
  put(keyword);
  put(" (");
  print(condition);
  put(")");
}

void CPrinter::printIf(const syntax::IfStmt& statement) {
  printHeaded("if", *statement.condition);
  if (statement.whenFalse == nullptr) return printBody(*statement.whenTrue);
  if (wouldCaptureElse(*statement.whenTrue)) {
    put(" ");
    printItems({&statement.whenTrue, 1});
    put("} ");
  } else {
    printBody(*statement.whenTrue);
    statement.whenTrue->kind == Kind::BlockStmt ? put(" ") : startLine();
  }
  put("else");
  statement.whenFalse->kind == Kind::IfStmt ? print(*statement.whenFalse) : printBody(*statement.whenFalse);
}

void CPrinter::printDo(const syntax::DoStmt& statement) {
  put("do");
  printBody(*statement.body);
  statement.body->kind == Kind::BlockStmt ? put(" ") : startLine();
  printHeaded("while", *statement.condition);
  put(";");
}

void CPrinter::printFor(const syntax::ForStmt& statement) {
  put("for (");
  statement.start != nullptr ? print(*statement.start) : put(";");
  if (statement.condition != nullptr) {
    put(" ");
    print(*statement.condition);
  }
  put(";");
  if (statement.step != nullptr) {
    put(" ");
    print(*statement.step);
  }
  put(")");
  printBody(*statement.body);
}

void CPrinter::printLabelBody(const syntax::Stmt& body) {
  if (body.kind == Kind::Declaration) put(";");  // ISO C labels only statements.
  startLine(levelOf(body, level_));
  print(body);
}

void CPrinter::printCase(const syntax::CaseStmt& statement) {
  put("case ");
  printConstant(*statement.value);
  if (statement.lastValue != nullptr) {
    put(" ... ");
    printConstant(*statement.lastValue);
  }
  put(":");
  printLabelBody(*statement.body);
}

void CPrinter::printJump(const syntax::Stmt& statement) {
  if (const auto* jump = statement.tryAs<syntax::GotoStmt>()) {
    put("goto");
    put(jump->label);
  } else if (const auto* computed = statement.tryAs<syntax::ComputedGotoStmt>()) {
    put("goto *");
    print(*computed->target, syntax::Precedence::Unary);
  } else if (const auto* result = statement.tryAs<syntax::ReturnStmt>()) {
    put(result->value != nullptr ? "return " : "return");
    if (result->value != nullptr) print(*result->value);
  } else {
    put(statement.kind == Kind::BreakStmt ? "break" : "continue");
  }
  put(";");
}

void CPrinter::printAsm(const syntax::AsmStmt& statement) {
  put("__asm__");
  if (statement.isVolatile) put("__volatile__");
  if (!statement.labels.empty()) put("goto");
  put("(");
  print(*statement.text);
  if (statement.isExtended) {
    printAsmOperands(statement.outputs);
    printAsmOperands(statement.inputs);
    put(" : ");
    printSeparated(statement.clobbers, [this](const syntax::StringExpr* clobber) { print(*clobber); });
    if (!statement.labels.empty()) put(" : ");
    printNames(statement.labels);
  }
  put(");");
}

void CPrinter::printAsmOperands(syntax::List<syntax::AsmOperand> operands) {
  put(operands.empty() ? " :" : " : ");
  printSeparated(operands, [this](const syntax::AsmOperand& operand) {
    if (operand.name) {
      put("[");
      put(operand.name);
      put("] ");
    }
    print(*operand.constraint);
    printArguments({&operand.value, 1});
  });
}

void CPrinter::printNames(syntax::List<syntax::Name> names) {
  printSeparated(names, [this](syntax::Name name) { put(name); });
}

/// A pragma is always an item of a file, a block or a record, and so has its line to itself.
void CPrinter::printPragma(const syntax::Stmt& pragma) {
  if (const auto* pack = pragma.tryAs<syntax::PackPragma>()) {
    put("#pragma pack(" + (pack->alignment != 0 ? std::to_string(pack->alignment) : "") + ")");
    return;
  }
  if (const auto* visibility = pragma.tryAs<syntax::VisibilityPragma>()) {
    const syntax::Name pushed = visibility->pushed;
    put("#pragma GCC visibility " + (pushed ? "push(" + std::string(pushed.text()) + ")" : "pop"));
    return;
  }
  const auto& weak = pragma.as<syntax::WeakPragma>();
  put("#pragma weak");
  put(weak.name);
  if (!weak.target) return;
  put(" = ");
  put(weak.target);
}

}  // namespace cem::ast
