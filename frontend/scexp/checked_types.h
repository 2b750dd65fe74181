// What type C gives to an operation is sema's to say. Sema cannot check a scexp form as it stands, since the
// form may use names that a missing header or a later definition declares. So each operand is replaced by a
// made-up variable of its type, sema checks the operator on those, and the answer is turned back into words.
#pragma once

#include <initializer_list>

#include "frontend/scexp/declarations.h"
#include "sema/sema.h"

namespace cem::scexp {

/// Every answer is unknown where an operand is not arithmetic, or sema finds a fault.
class CheckedTypes {
 public:
  /// `sema` must have checked the headers that `declarations` has learnt.
  CheckedTypes(Sema& sema, Declarations& declarations, Arena& arena)
      : sema_(sema), declarations_(declarations), arena_(arena) {}

  /// Of an expression that uses none of the program's names, such as a literal or a header's enumerator.
  WrittenType ofConstant(const syntax::Expr& constant);
  WrittenType ofUnary(syntax::UnaryOp op, WrittenType operand);
  WrittenType ofBinary(syntax::BinaryOp op, WrittenType left, WrittenType right);
  WrittenType ofConditional(WrittenType whenTrue, WrittenType whenFalse);
  /// A type that holds each value of the bit-field, and acts as it does in arithmetic.
  WrittenType ofBitField(WrittenType declared, const syntax::Expr& width);
  /// These two give `name` if it stands for the right type.
  WrittenType ofSize(WrittenType name);
  WrittenType ofPointerDifference(WrittenType name) { return written(sema_.types.differenceType(), {name}); }

  bool isArithmetic(WrittenType type) { return !checked(type)->isError(); }

 private:
  const Type* checked(WrittenType type);
  const Type* typeOfValue(const syntax::Expr& expression);
  const syntax::Expr* standIn(std::string_view name, WrittenType type);
  WrittenType written(const Type* type, std::initializer_list<WrittenType> spellings = {});

  Sema& sema_;
  Declarations& declarations_;
  Arena& arena_;
};

}  // namespace cem::scexp
