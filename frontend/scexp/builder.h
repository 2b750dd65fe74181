#pragma once

#include <vector>

#include "frontend/scexp/expander.h"
#include "frontend/scexp/written_type.h"

namespace cem::scexp {

/// Statements that are still being gathered. A label stands in it alone, with an empty statement for a body.
using Block = std::vector<const syntax::Stmt*>;

void append(Block& out, const Block& more);

/// Makes syntax nodes that stand at the form at hand.
class Builder {
 public:
  Builder(Arena& arena, const Expander& expander) : arena_(arena), expander_(expander) {}

  template <class T, class... Fields>
  [[nodiscard]] T* make(Fields&&... fields) const {
    return syntax::make<T>(arena_, expander_.site(), std::forward<Fields>(fields)...);
  }
  [[nodiscard]] SourceLoc location() const { return expander_.site().first; }

  [[nodiscard]] const syntax::Expr* number(std::string_view spelling) const;
  [[nodiscard]] const syntax::Expr* binary(syntax::BinaryOp op, const syntax::Expr* left,
                                           const syntax::Expr* right) const;
  [[nodiscard]] const syntax::Expr* assignment(const syntax::Expr* place, const syntax::Expr* value) const;
  /// 1 if the value is not zero, and else 0.
  [[nodiscard]] const syntax::Expr* truthOf(const syntax::Expr* value) const;
  [[nodiscard]] const syntax::Expr* negation(const syntax::Expr* value) const;
  /// The expressions of a block joined by commas. Null if it is empty, or holds any other statement.
  [[nodiscard]] const syntax::Expr* asExpression(const Block& items) const;

  [[nodiscard]] const syntax::Stmt* effect(const syntax::Expr* expression) const;
  [[nodiscard]] const syntax::Stmt* label(Identifier* name) const;
  /// The statements between braces, with each label joined to the statement after it.
  [[nodiscard]] const syntax::BlockStmt* block(const Block& items) const;
  /// The same, but with no second pair of braces around a lone block.
  [[nodiscard]] const syntax::BlockStmt* body(const Block& items) const;
  [[nodiscard]] const syntax::Stmt* choice(const syntax::Expr* test, const Block& whenTrue,
                                           const Block& whenFalse = {}) const;
  /// A declaration of one name, or of none if it is absent.
  [[nodiscard]] const syntax::Stmt* declaration(const syntax::TypeName& parts,
                                                const syntax::Expr* initializer = nullptr) const;

 private:
  [[nodiscard]] const syntax::Stmt* withBody(const syntax::Stmt& item, const syntax::Stmt* next) const;

  Arena& arena_;
  const Expander& expander_;
};

}  // namespace cem::scexp
