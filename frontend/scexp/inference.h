#pragma once

#include <optional>

#include "frontend/scexp/declarations.h"
#include "frontend/scexp/headers.h"
#include "sema/model/data_model.h"

namespace cem::scexp {

class CheckedTypes;

/// Finds the type to declare a temporary with, since C99 has no `typeof`. It checks nothing: an expression
/// that it cannot follow has an unknown type.
class Inference {
 public:
  Inference(Arena& arena, IdentifierTable& identifiers, const DataModel& model, Declarations& declarations,
            Headers& headers)
      : arena_(arena),
        identifiers_(identifiers),
        model_(model),
        declarations_(declarations),
        headers_(headers) {}

  WrittenType typeOf(const syntax::Expr& expression);
  /// The type of a variable that can be assigned a value of `type`: no array, function or outer qualifier.
  [[nodiscard]] WrittenType variableFor(WrittenType type) const;
  /// The type of `?:` with arms of these types.
  [[nodiscard]] WrittenType eitherOf(WrittenType left, WrittenType right) const;
  /// The function that a value of this type is, or points to, with its typedef names resolved.
  [[nodiscard]] WrittenType calledThrough(WrittenType type) const;
  [[nodiscard]] WrittenType integer(IntegerRank rank = IntegerRank::Int, bool isUnsigned = false) const;

 private:
  WrittenType typeOfName(const syntax::NameExpr& name);
  WrittenType typeOfCast(const syntax::CastExpr& cast);
  std::optional<WrittenType> typeOfMacroUse(const syntax::Expr& use, const syntax::Expr& head);
  WrittenType typeOfUnary(const syntax::UnaryExpr& unary);
  WrittenType typeOfChain(const syntax::BinaryExpr& last);
  WrittenType typeOfBinary(WrittenType left, const syntax::BinaryExpr& binary);
  WrittenType typeOfIndex(const syntax::IndexExpr& index);
  WrittenType typeOfMember(const syntax::MemberExpr& member);
  [[nodiscard]] WrittenType typedefNamed(std::string_view name) const;

  [[nodiscard]] WrittenType primitive(std::uint32_t keywords) const;
  [[nodiscard]] WrittenType pointeeOf(WrittenType type) const;
  [[nodiscard]] CheckedTypes checkedTypes() const;

  Arena& arena_;
  IdentifierTable& identifiers_;
  const DataModel& model_;
  Declarations& declarations_;
  Headers& headers_;
  /// The `void` of NULL, which gives way to any other pointer type.
  const syntax::Type* nullPointee_ = primitive(bit(syntax::Primitive::Void)).specifier;
  bool isExpanded_ = false;  ///< The expression at hand has been through the preprocessor.
};

/// Whether the operator's result is always 0 or 1.
bool givesTruth(syntax::BinaryOp op);

}  // namespace cem::scexp
