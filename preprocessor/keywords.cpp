#include "preprocessor/keywords.h"

#include "preprocessor/token_kinds.h"

namespace cem {
namespace {

/// GNU's spellings, which every dialect reserves.
constexpr auto keywordAliases = std::to_array<TokenSpelling>({
    {"__alignof", Tok::Alignof},   {"__alignof__", Tok::Alignof},   {"__asm", Tok::Asm},
    {"__asm__", Tok::Asm},         {"__attribute", Tok::Attribute}, {"__complex", Tok::Complex},
    {"__complex__", Tok::Complex}, {"__const", Tok::Const},         {"__const__", Tok::Const},
    {"__float128", Tok::Float128}, {"__imag", Tok::Imag},           {"__inline", Tok::Inline},
    {"__inline__", Tok::Inline},   {"__int128__", Tok::Int128},     {"__real", Tok::Real},
    {"__restrict", Tok::Restrict}, {"__restrict__", Tok::Restrict}, {"__signed", Tok::Signed},
    {"__signed__", Tok::Signed},   {"__thread", Tok::ThreadLocal},  {"__typeof", Tok::Typeof},
    {"__typeof__", Tok::Typeof},   {"__volatile", Tok::Volatile},   {"__volatile__", Tok::Volatile},
});

bool isReserved(Tok keyword, const Dialect& dialect) {
  switch (keyword) {
    case Tok::Char:
    case Tok::Double:
    case Tok::Float:
    case Tok::Int:
    case Tok::Void: return !dialect.redefinableTypes;
    case Tok::Const:
    case Tok::Signed:
    case Tok::Volatile: return dialect.qualifierKeywords;
    case Tok::Inline: return dialect.inlineKeyword;
    case Tok::Restrict: return dialect.restrictKeyword;
    case Tok::Asm: return !dialect.strict;
    case Tok::Typeof: return dialect.isoC && !dialect.strict;
    case Tok::Entry:
    case Tok::Fortran: return dialect.restricted;
    // glibc declares these as typedef names unless `__GNUC__` is defined.
    case Tok::Float32:
    case Tok::Float64:
    case Tok::Float128:
    case Tok::Float32x:
    case Tok::Float64x: return dialect.isoC;
    default: return true;
  }
}

}  // namespace

void enterKeywords(IdentifierTable& identifiers, const Dialect& dialect) {
  for (auto kind = static_cast<std::size_t>(firstKeyword); kind < tokenKindCount; ++kind) {
    if (isReserved(static_cast<Tok>(kind), dialect))
      identifiers.intern(tokenSpellings[kind])->keyword = static_cast<std::uint8_t>(kind);
  }
  for (const TokenSpelling& alias : keywordAliases)
    identifiers.intern(alias.text)->keyword = static_cast<std::uint8_t>(alias.kind);
}

}  // namespace cem
