#include "sema/dump.h"

#include <array>

#include "sema/tree/tree_walk.h"

namespace cem {
namespace {

/// In the order of ExprKind.
constexpr auto exprKindNames = std::to_array<std::string_view>({"error",
                                                                "integer",
                                                                "floating",
                                                                "string",
                                                                "variable",
                                                                "member",
                                                                "compound-literal",
                                                                "conditional",
                                                                "call",
                                                                "update",
                                                                "statements",
                                                                "unsupported",
                                                                "current",
                                                                "stack-pointer",
                                                                "variadic-arguments",
                                                                "load",
                                                                "decay",
                                                                "address-of",
                                                                "dereference",
                                                                "convert",
                                                                "negate",
                                                                "complement",
                                                                "not",
                                                                "likely",
                                                                "unlikely",
                                                                "stack-allocate",
                                                                "stack-restore",
                                                                "arithmetic",
                                                                "compare",
                                                                "logical",
                                                                "comma",
                                                                "pointer-add",
                                                                "pointer-distance",
                                                                "assign",
                                                                "make-complex"});
static_assert(exprKindNames.size() == static_cast<std::size_t>(ExprKind::MakeComplex) + 1);

std::string nodeDetail(const Expr& node) {
  switch (node.kind) {
    case ExprKind::Integer: return " " + decimalText(node.integer());
    case ExprKind::Floating: return fmt::format(" {}", static_cast<double>(node.floating()));
    case ExprKind::Variable:
      return fmt::format(" {}", node.symbol()->name != nullptr ? node.symbol()->text() : "(temporary)");
    case ExprKind::Member: {
      const Member* member = node.as<MemberExpr>().member;
      return fmt::format(" {} at {}",
                         member != nullptr && member->name != nullptr ? member->name->name() : "(unnamed)",
                         node.as<MemberExpr>().offset);
    }
    case ExprKind::Arithmetic:
    case ExprKind::Compare:
    case ExprKind::Logical:
    case ExprKind::PointerAdd: return fmt::format(" {}", syntax::spelling(node.op));
    default: return "";
  }
}

void dumpNode(const Expr& node, std::size_t depth, std::string& text) {
  // Deeper nodes are not indented further, or a long chain would take quadratic room.
  constexpr std::size_t deepestIndent = 40;
  text +=
      fmt::format("{:{}}{}{} : {}\n", "", 2 * std::min(depth, deepestIndent),
                  exprKindNames[static_cast<std::size_t>(node.kind)], nodeDetail(node), typeText(node.type));
  forEachOperand(node, [&](const Expr& operand) { dumpNode(operand, depth + 1, text); });
}

/// The function's name; or `*`, with the name of the variable or member that points at it if there is one.
std::string calleeText(const CallExpr& call) {
  if (const Symbol* function = call.function()) return std::string(function->text());
  const Expr* pointer = call.callee;
  while (pointer->is(ExprKind::Decay) || pointer->is(ExprKind::Dereference) || pointer->is(ExprKind::Load))
    pointer = pointer->operand();
  const Identifier* name = pointer->is(ExprKind::Variable) ? pointer->symbol()->name : nullptr;
  if (pointer->is(ExprKind::Member)) name = pointer->as<MemberExpr>().member->name;
  return fmt::format("*{}", name != nullptr ? name->name() : "");
}

void dumpCallsIn(const Expr& node, std::string_view caller, std::string& text) {
  if (node.is(ExprKind::Call)) text += fmt::format("DFA: {}: {}\n", caller, calleeText(node.as<CallExpr>()));
  forEachOperand(node, [&](const Expr& operand) { dumpCallsIn(operand, caller, text); });
}

std::string describeSymbol(const Symbol& symbol) {
  if (symbol.kind == SymbolKind::Enumerator) return "enumerator = " + decimalText(symbol.constant->integer());
  if (symbol.kind == SymbolKind::Typedef) return "typedef " + quoted(symbol.type);
  return fmt::format("{} {} {}", symbol.linkage == Linkage::External ? "external" : "static",
                     symbol.kind == SymbolKind::Function ? "function" : "variable", quoted(symbol.type));
}

}  // namespace

std::string dumpCalls(const TopLevel& checked) {
  std::string text;
  for (const Definition& definition : checked.definitions) {
    forEachFullExpression(definition,
                          [&](const Expr& root) { dumpCallsIn(root, definition.symbol->text(), text); });
  }
  return text;
}

std::string dumpExpressions(const TopLevel& checked) {
  std::string text;
  for (const Definition& definition : checked.definitions) {
    text += fmt::format("{}:\n", definition.symbol->text());
    forEachFullExpression(definition, [&](const Expr& root) { dumpNode(root, 1, text); });
  }
  return text;
}

std::string describeMeanings(const Identifier& identifier) {
  std::string text = identifier.symbol != nullptr ? describeSymbol(*identifier.symbol) : "";
  if (const Tag* tag = identifier.tag) {
    const std::string size = tag->type->isComplete
                                 ? fmt::format("size {}, alignment {}", tag->type->size, tag->type->alignment)
                                 : "incomplete";
    text += fmt::format("{}{} tag ({})", text.empty() ? "" : "; ", tag->keyword(), size);
  }
  return text;
}

std::string dumpPredefinedTypes(Sema& sema) {
  std::string text;
  const auto add = [&](const Type* type) {
    text += fmt::format("{}: size {}, alignment {}\n", typeText(type), type->size, type->alignment);
  };
  for (auto index = static_cast<unsigned>(TypeKind::Bool);
       index <= static_cast<unsigned>(TypeKind::LongDouble); ++index) {
    const Type* type = sema.types.basic(static_cast<TypeKind>(index));
    if (type->kind == TypeKind::Float16) continue;
    if (type->size < quadMeasure.size || sema.model.machine().hasQuadTypes) add(type);
  }
  add(sema.types.voidPointer());
  return text;
}

}  // namespace cem
