#pragma once

// The values and types of constants and string literals (C17 6.4.4, 6.4.5).

#include "preprocessor/character_model.h"
#include "sema/sema.h"

namespace cem {

struct NumberLiteral;

/// The rank that an integer's suffix asks for.
IntegerRank leastRankOf(const NumberLiteral& literal);
/// What the preprocessor must know of the model, so that `#if` reads a character constant as sema does.
CharacterModel characterModelOf(const DataModel& model);

Expr* checkNumber(Sema& sema, const syntax::NumberExpr& number);
Expr* checkCharacter(Sema& sema, const syntax::CharExpr& character);
Expr* checkString(Sema& sema, const syntax::StringExpr& string);

/// The bytes of a narrow string, as for an attribute or a message.
std::string_view stringValue(Sema& sema, const syntax::StringExpr& string);

}  // namespace cem
