#pragma once

// C17 6.3, and conversion as if by assignment. Each function passes an erroneous operand through in silence.

#include "sema/sema.h"

namespace cem {

/// Loads an lvalue, and turns an array or a function into a pointer.
Expr* valueOf(Sema& sema, Expr* expression);

const Type* promotedType(const Sema& sema, const Type* type);
/// The integer promotions, which know a bit-field's width.
Expr* promoted(Sema& sema, Expr* value);
const Type* promotedBitFieldType(const Sema& sema, const Member& field);
/// The type in which an argument is passed without a prototype.
const Type* argumentType(const Sema& sema, const Type* type);

/// The usual arithmetic conversions, of two promoted types.
const Type* commonType(Sema& sema, const Type* left, const Type* right);

/// Between scalar types that allow it.
Expr* converted(Sema& sema, Expr* value, const Type* type);

enum class Purpose : std::uint8_t { Assignment, Initialization, Argument, Return };

Expr* convertedAsIfAssigned(Sema& sema, Expr* value, const Type* type, Purpose purpose);
Expr* castTo(Sema& sema, Expr* value, const Type* type, const Site& site);

/// A simple value to compare with zero.
Expr* conditionOf(Sema& sema, Expr* value);

bool isNullPointerConstant(const Expr* value);
/// Warns of a constant that suits the type of a bit-field, but not its width. `field` may be null.
void checkFitsBitField(Sema& sema, const Expr* value, const Member* field);

}  // namespace cem
