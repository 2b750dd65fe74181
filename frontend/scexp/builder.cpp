#include "frontend/scexp/builder.h"

#include <algorithm>

#include "frontend/scexp/inference.h"

namespace cem::scexp {

using syntax::Expr;
using syntax::Stmt;

namespace {

/// A copy of a label of kind `T` with `next` for its body. Null if the item is no such label, or has a body.
template <class T>
const Stmt* labelling(const Stmt& item, const Stmt* next, Arena& arena) {
  const T* label = item.tryAs<T>();
  if (label == nullptr || label->body->kind != syntax::Kind::EmptyStmt) return nullptr;
  T* copy = arena.make<T>(*label);
  copy->body = next;
  return copy;
}

}  // namespace

void append(Block& out, const Block& more) { out.insert(out.end(), more.begin(), more.end()); }

const Expr* Builder::number(std::string_view spelling) const { return make<syntax::NumberExpr>(spelling); }

const Expr* Builder::binary(syntax::BinaryOp op, const Expr* left, const Expr* right) const {
  return make<syntax::BinaryExpr>(op, location(), left, right);
}

const Expr* Builder::assignment(const Expr* place, const Expr* value) const {
  return make<syntax::AssignExpr>(false, syntax::BinaryOp{}, location(), place, value);
}

const Expr* Builder::truthOf(const Expr* value) const {
  const auto* operation = value->tryAs<syntax::BinaryExpr>();
  if (operation != nullptr && givesTruth(operation->op)) return value;
  return binary(syntax::BinaryOp::NotEqual, value, number("0"));
}

const Expr* Builder::negation(const Expr* value) const {
  return make<syntax::UnaryExpr>(syntax::UnaryOp::Not, value);
}

const Expr* Builder::asExpression(const Block& items) const {
  const Expr* result = nullptr;
  for (const Stmt* item : items) {
    const auto* statement = item->tryAs<syntax::ExprStmt>();
    if (statement == nullptr) return nullptr;
    result = result == nullptr ? statement->expression
                               : binary(syntax::BinaryOp::Comma, result, statement->expression);
  }
  return result;
}

const Stmt* Builder::effect(const Expr* expression) const { return make<syntax::ExprStmt>(expression); }

const Stmt* Builder::label(Identifier* name) const {
  return make<syntax::LabelStmt>(syntax::Name{name, location()}, make<syntax::EmptyStmt>());
}

/// Null unless the item is a label that can take `next`. In C99 no label can take a declaration.
const Stmt* Builder::withBody(const Stmt& item, const Stmt* next) const {
  if (next->kind == syntax::Kind::Declaration) return nullptr;
  if (const Stmt* joined = labelling<syntax::LabelStmt>(item, next, arena_)) return joined;
  if (const Stmt* joined = labelling<syntax::CaseStmt>(item, next, arena_)) return joined;
  return labelling<syntax::DefaultStmt>(item, next, arena_);
}

const syntax::BlockStmt* Builder::block(const Block& items) const {
  Block backwards;
  for (std::size_t index = items.size(); index-- > 0;) {
    const Stmt* item = items[index];
    if (const Stmt* joined = backwards.empty() ? nullptr : withBody(*item, backwards.back())) {
      backwards.back() = joined;
    } else {
      backwards.push_back(item);
    }
  }
  std::reverse(backwards.begin(), backwards.end());
  return make<syntax::BlockStmt>(arena_.copy(std::span(backwards)));
}

const syntax::BlockStmt* Builder::body(const Block& items) const {
  const auto* only = items.size() == 1 ? items.front()->tryAs<syntax::BlockStmt>() : nullptr;
  return only != nullptr ? only : block(items);
}

const Stmt* Builder::choice(const Expr* test, const Block& whenTrue, const Block& whenFalse) const {
  const Stmt* otherwise = nullptr;
  if (whenFalse.size() == 1 && whenFalse.front()->kind == syntax::Kind::IfStmt) {
    otherwise = whenFalse.front();
  } else if (!whenFalse.empty()) {
    otherwise = body(whenFalse);
  }
  return make<syntax::IfStmt>(test, body(whenTrue), otherwise);
}

const Stmt* Builder::declaration(const syntax::TypeName& parts, const Expr* initializer) const {
  auto* declarator = arena_.make<syntax::Declarator>(parts.declarator);
  declarator->initializer = initializer;
  return make<syntax::Declaration>(parts.specifiers, std::span(declarator, declarator->name ? 1 : 0));
}

}  // namespace cem::scexp
