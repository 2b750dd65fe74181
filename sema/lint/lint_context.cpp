#include "sema/lint/lint_context.h"

#include "utils/support/source_manager.h"

namespace cem {

void LintContext::rememberConstant(const syntax::Expr& written, const Expr& checked) {
  if (!checked.type->isInteger()) return;
  if (checked.isZero()) zeros_[&checked] = &written;
  const auto* name = written.tryAs<syntax::NameExpr>();
  if (const auto* tag = name != nullptr ? enumerations.find(name->identifier->symbol) : nullptr)
    enumerators_[&checked] = *tag;
}

void LintContext::forget() {
  firstNumber_ += static_cast<std::uint32_t>(checked_.size());
  checked_.clear();
  zeros_.clear();
  enumerators_.clear();
  origins.clear();
  locals.clear();
}

std::optional<Wide> LintContext::constantOf(const syntax::Expr& written) const {
  const Expr& value = checked(written);
  return value.is(ExprKind::Integer) && value.type->isInteger() ? std::optional(value.integer())
                                                                : std::nullopt;
}

const Symbol* LintContext::symbolOf(const syntax::Expr& written) const {
  if (writtenAs<syntax::NameExpr>(written) == nullptr) return nullptr;
  const Expr& value = checked(written);
  return value.is(ExprKind::Variable) ? value.symbol() : nullptr;
}

const Tag* LintContext::enumOf(const Expr& value) const {
  if (value.type->isEnum()) return value.type->tag;
  const auto* tag = value.is(ExprKind::Integer) ? enumerators_.find(&value) : nullptr;
  return tag != nullptr ? *tag : nullptr;
}

bool LintContext::isTruthValue(const syntax::Expr& written) const {
  if (const auto* binary = writtenAs<syntax::BinaryExpr>(written))
    return (compares(binary->op) || isLogical(binary->op)) && typeOf(written).isInteger();
  return operandOf(syntax::UnaryOp::Not, written) != nullptr || typeOf(written).isBool();
}

bool LintContext::areSameObject(const syntax::Expr& left, const syntax::Expr& right) const {
  const syntax::Expr& first = withoutParentheses(left);
  const syntax::Expr& second = withoutParentheses(right);
  if (first.kind != second.kind || isInMacro(left.range.first) || isInMacro(right.range.first) ||
      isInMacro(first.range.first) || isInMacro(second.range.first))
    return false;
  if (const auto* name = first.tryAs<syntax::NameExpr>()) {
    return name->identifier == second.as<syntax::NameExpr>().identifier && symbolOf(first) != nullptr &&
           !typeOf(first).isVolatile();
  }
  if (const auto* member = first.tryAs<syntax::MemberExpr>()) {
    const auto& other = second.as<syntax::MemberExpr>();
    return member->member.identifier == other.member.identifier && !typeOf(first).isVolatile() &&
           areSameObject(*member->object, *other.object);
  }
  if (const auto* unary = first.tryAs<syntax::UnaryExpr>()) {
    const auto& other = second.as<syntax::UnaryExpr>();
    return unary->op == other.op && !steps(unary->op) && !typeOf(first).isVolatile() &&
           areSameObject(*unary->operand, *other.operand);
  }
  if (const auto* binary = first.tryAs<syntax::BinaryExpr>()) {
    const auto& other = second.as<syntax::BinaryExpr>();
    return binary->op == other.op && areSameObject(*binary->right, *other.right) &&
           areSameObject(*binary->left, *other.left);
  }
  if (const auto* number = first.tryAs<syntax::NumberExpr>())
    return number->spelling == second.as<syntax::NumberExpr>().spelling;
  if (const auto* element = first.tryAs<syntax::IndexExpr>()) {
    const auto& other = second.as<syntax::IndexExpr>();
    return !typeOf(first).isVolatile() && areSameObject(*element->array, *other.array) &&
           areSameObject(*element->index, *other.index);
  }
  return false;
}

std::string_view LintContext::textBefore(SourceLoc location) const {
  if (!location.isValid()) return {};
  location = sema.diagnostics.sources().writtenAt(location);
  const SourceFile& file = sema.diagnostics.sources().fileOf(location);
  return file.text.substr(0, file.offsetOf(location));
}

std::string_view LintContext::textFrom(SourceLoc location) const {
  if (!location.isValid()) return {};
  location = sema.diagnostics.sources().writtenAt(location);
  const SourceFile& file = sema.diagnostics.sources().fileOf(location);
  return file.text.substr(file.offsetOf(location));
}

const syntax::Expr* operandOf(syntax::UnaryOp op, const syntax::Expr& written) {
  const auto* unary = writtenAs<syntax::UnaryExpr>(written);
  return unary != nullptr && unary->op == op ? unary->operand : nullptr;
}

bool isInMainFile(const LintContext& lint, SourceLoc location) {
  const SourceManager& sources = lint.sema.diagnostics.sources();
  const SourceFile& file = sources.fileOf(location);
  return !isInMacro(location) && !file.includedAt.isValid() && sources.position(location).file == file.name;
}

}  // namespace cem
