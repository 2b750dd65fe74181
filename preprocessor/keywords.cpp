// A keyword is an identifier whose record is marked before any text is read. token_kinds.h lists each keyword
// with its usual spelling. The table here adds other spellings, and says which dialects reserve which.

#include "preprocessor/keywords.h"

#include <algorithm>

#include "preprocessor/token_kinds.h"

namespace cem {
namespace {

bool everyDialect(const Dialect& /*dialect*/) { return true; }
bool hasFixedTypeNames(const Dialect& dialect) { return !dialect.redefinableTypes; }
bool hasQualifiers(const Dialect& dialect) { return dialect.qualifierKeywords; }
bool hasInline(const Dialect& dialect) { return dialect.inlineKeyword; }
bool hasRestrict(const Dialect& dialect) { return dialect.restrictKeyword; }
bool hasAsm(const Dialect& dialect) { return !dialect.strict; }
bool hasTypeof(const Dialect& dialect) { return dialect.hasC23() || (dialect.isoC && !dialect.strict); }
bool hasC23(const Dialect& dialect) { return dialect.hasC23(); }
bool isOf1978(const Dialect& dialect) { return dialect.restricted; }
/// glibc declares these as typedef names unless `__GNUC__` is defined.
bool hasInterchangeFloats(const Dialect& dialect) { return dialect.isoC; }

struct Reservation {
  Tok keyword;
  bool (*appliesTo)(const Dialect&);
  std::string_view text = spelling(keyword);
};

/// A usual spelling that has no row is reserved in every dialect.
constexpr auto reservations = std::to_array<Reservation>({
    {Tok::Char, hasFixedTypeNames},
    {Tok::Double, hasFixedTypeNames},
    {Tok::Float, hasFixedTypeNames},
    {Tok::Int, hasFixedTypeNames},
    {Tok::Void, hasFixedTypeNames},
    {Tok::Const, hasQualifiers},
    {Tok::Signed, hasQualifiers},
    {Tok::Volatile, hasQualifiers},
    {Tok::Inline, hasInline},
    {Tok::Restrict, hasRestrict},
    {Tok::Asm, hasAsm},
    {Tok::Typeof, hasTypeof},
    {Tok::Entry, isOf1978},
    {Tok::Fortran, isOf1978},
    {Tok::Float16, hasInterchangeFloats},
    {Tok::Float32, hasInterchangeFloats},
    {Tok::Float64, hasInterchangeFloats},
    {Tok::Float128, hasInterchangeFloats},
    {Tok::Float32x, hasInterchangeFloats},
    {Tok::Float64x, hasInterchangeFloats},
    {Tok::Constexpr, hasC23},
    {Tok::False, hasC23},
    {Tok::Nullptr, hasC23},
    {Tok::True, hasC23},
    {Tok::TypeofUnqual, hasC23},
    {Tok::Alignas, hasC23, "alignas"},
    {Tok::Alignof, hasC23, "alignof"},
    {Tok::Bool, hasC23, "bool"},
    {Tok::StaticAssert, hasC23, "static_assert"},
    {Tok::ThreadLocal, hasC23, "thread_local"},
    // GNU's other spellings.
    {Tok::Alignof, everyDialect, "__alignof"},
    {Tok::Alignof, everyDialect, "__alignof__"},
    {Tok::Asm, everyDialect, "__asm"},
    {Tok::Asm, everyDialect, "__asm__"},
    {Tok::Attribute, everyDialect, "__attribute"},
    {Tok::Complex, everyDialect, "__complex"},
    {Tok::Complex, everyDialect, "__complex__"},
    {Tok::Const, everyDialect, "__const"},
    {Tok::Const, everyDialect, "__const__"},
    {Tok::Float128, everyDialect, "__float128"},
    {Tok::Imag, everyDialect, "__imag"},
    {Tok::Inline, everyDialect, "__inline"},
    {Tok::Inline, everyDialect, "__inline__"},
    {Tok::Int128, everyDialect, "__int128__"},
    {Tok::Real, everyDialect, "__real"},
    {Tok::Restrict, everyDialect, "__restrict"},
    {Tok::Restrict, everyDialect, "__restrict__"},
    {Tok::Signed, everyDialect, "__signed"},
    {Tok::Signed, everyDialect, "__signed__"},
    {Tok::ThreadLocal, everyDialect, "__thread"},
    {Tok::Typeof, everyDialect, "__typeof"},
    {Tok::Typeof, everyDialect, "__typeof__"},
    {Tok::TypeofUnqual, everyDialect, "__typeof_unqual"},
    {Tok::TypeofUnqual, everyDialect, "__typeof_unqual__"},
    {Tok::Volatile, everyDialect, "__volatile"},
    {Tok::Volatile, everyDialect, "__volatile__"},
});
static_assert(std::ranges::all_of(reservations, isKeyword, &Reservation::keyword));

}  // namespace

void enterKeywords(IdentifierTable& identifiers, const Dialect& dialect) {
  const auto reserve = [&](std::string_view text, Tok keyword) {
    identifiers.intern(text)->keyword = static_cast<std::uint8_t>(keyword);
  };
  for (auto kind = static_cast<std::size_t>(firstKeyword); kind < tokenKindCount; ++kind) {
    if (std::ranges::find(reservations, tokenSpellings[kind], &Reservation::text) == reservations.end())
      reserve(tokenSpellings[kind], static_cast<Tok>(kind));
  }
  for (const Reservation& row : reservations) {
    if (row.appliesTo(dialect)) reserve(row.text, row.keyword);
  }
}

}  // namespace cem
