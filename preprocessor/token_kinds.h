// The one statement of every kind of token and its spelling.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

// clang-format off

/// Tokens without a fixed spelling, each with the words that name it in a message.
#define CEM_TOKEN_CLASSES(X)                                                                     \
  X(Identifier, "identifier")         X(EndOfFile, "end of file")                                \
  X(Stray, "stray character")         X(Character, "character constant")                         \
  X(String, "string literal")         X(Number, "number")                                        \
  /* For the parser: value() is the new greatest alignment of members, or 0 for none. */         \
  X(PragmaPack, "'#pragma pack'")                                                                \
  /* For the parser: followed by  identifier ['=' identifier] ';'  */                            \
  X(PragmaWeak, "'#pragma weak'")                                                                \
  /* For the parser: followed by a name and ';' for `push`, and by ';' alone for `pop`. */       \
  X(PragmaVisibility, "'#pragma GCC visibility'")                                                \
  /* Only where the output is text (-E). */                                                      \
  X(Comment, "comment")               X(Directive, "directive")                                  \
  X(LineMarker, "line marker")                                                                   \
  /* Only inside macro definitions and expansions. */                                            \
  X(Parameter, "macro parameter")     X(Optional, "'__VA_OPT__'")                                \
  X(QuotedParameters, "literal")      X(Placemarker, "placemarker")                              \
  /* A run of the bytes of `#embed`, always between commas. It stands for a list of numbers. */  \
  X(Embed, "embedded data")

#define CEM_PUNCTUATORS(X)                                                                       \
  X(LeftParen, "(")       X(RightParen, ")")      X(LeftBracket, "[")     X(RightBracket, "]")   \
  X(LeftBrace, "{")       X(RightBrace, "}")      X(Dot, ".")             X(Arrow, "->")         \
  X(PlusPlus, "++")       X(MinusMinus, "--")     X(Ampersand, "&")       X(Star, "*")           \
  X(Plus, "+")            X(Minus, "-")           X(Tilde, "~")           X(Exclaim, "!")        \
  X(Slash, "/")           X(Percent, "%")         X(LessLess, "<<")       X(GreaterGreater, ">>")\
  X(Less, "<")            X(Greater, ">")         X(LessEqual, "<=")      X(GreaterEqual, ">=")  \
  X(EqualEqual, "==")     X(ExclaimEqual, "!=")   X(Caret, "^")           X(Pipe, "|")           \
  X(AmpersandAmpersand, "&&")                     X(PipePipe, "||")       X(Question, "?")       \
  X(Colon, ":")           X(Semicolon, ";")       X(Ellipsis, "...")      X(Comma, ",")          \
  X(Equal, "=")           X(StarEqual, "*=")      X(SlashEqual, "/=")     X(PercentEqual, "%=")  \
  X(PlusEqual, "+=")      X(MinusEqual, "-=")     X(AmpersandEqual, "&=") X(CaretEqual, "^=")    \
  X(PipeEqual, "|=")      X(LessLessEqual, "<<=") X(GreaterGreaterEqual, ">>=")                  \
  X(Hash, "#")            X(HashHash, "##")

/// keywords.cpp says which dialects reserve each of these, and gives their other spellings.
#define CEM_KEYWORDS(X)                                                                          \
  X(Auto, "auto")         X(Break, "break")       X(Case, "case")         X(Char, "char")        \
  X(Const, "const")       X(Continue, "continue") X(Default, "default")   X(Do, "do")            \
  X(Double, "double")     X(Else, "else")         X(Enum, "enum")         X(Extern, "extern")    \
  X(Float, "float")       X(For, "for")           X(Goto, "goto")         X(If, "if")            \
  X(Inline, "inline")     X(Int, "int")           X(Long, "long")         X(Register, "register")\
  X(Restrict, "restrict") X(Return, "return")     X(Short, "short")       X(Signed, "signed")    \
  X(Sizeof, "sizeof")     X(Static, "static")     X(Struct, "struct")     X(Switch, "switch")    \
  X(Typedef, "typedef")   X(Union, "union")       X(Unsigned, "unsigned") X(Void, "void")        \
  X(Volatile, "volatile") X(While, "while")                                                      \
  X(Alignas, "_Alignas")  X(Alignof, "_Alignof")  X(Atomic, "_Atomic")    X(Bool, "_Bool")       \
  X(Complex, "_Complex")  X(Generic, "_Generic")  X(Imaginary, "_Imaginary")                     \
  X(Noreturn, "_Noreturn")                        X(StaticAssert, "_Static_assert")              \
  X(ThreadLocal, "_Thread_local")                                                                \
  X(Asm, "asm")           X(Typeof, "typeof")     X(Entry, "entry")       X(Fortran, "fortran")  \
  X(Attribute, "__attribute__")                   X(AutoType, "__auto_type")                     \
  X(Extension, "__extension__")                   X(Int128, "__int128")                          \
  X(Label, "__label__")   X(Real, "__real__")     X(Imag, "__imag__")                            \
  X(Float32, "_Float32")  X(Float64, "_Float64")  X(Float128, "_Float128")                       \
  X(Float32x, "_Float32x")                        X(Float64x, "_Float64x")                       \
  X(BuiltinChooseExpr, "__builtin_choose_expr")   X(BuiltinOffsetof, "__builtin_offsetof")       \
  X(BuiltinTypesCompatible, "__builtin_types_compatible_p")                                      \
  X(BuiltinVaArg, "__builtin_va_arg")             X(Float16, "_Float16")  X(BitInt, "_BitInt")   \
  X(Constexpr, "constexpr")                       X(TypeofUnqual, "typeof_unqual")               \
  X(True, "true")         X(False, "false")       X(Nullptr, "nullptr")                                                            \
  X(Flash, "__flash") \
  X(BuiltinConvertVector, "__builtin_convertvector")

// clang-format on

#define CEM_TOKENS(X) CEM_TOKEN_CLASSES(X) CEM_PUNCTUATORS(X) CEM_KEYWORDS(X)
#define CEM_TOKEN_ENUMERATOR(name, text) name,
#define CEM_TOKEN_SPELLING(name, text) std::string_view(text),

namespace cem {

enum class Tok : std::uint8_t { CEM_TOKENS(CEM_TOKEN_ENUMERATOR) };

inline constexpr std::array tokenSpellings{CEM_TOKENS(CEM_TOKEN_SPELLING)};
inline constexpr std::size_t tokenKindCount = tokenSpellings.size();
inline constexpr Tok firstPunctuator = Tok::LeftParen;
inline constexpr Tok firstKeyword = Tok::Auto;

/// Another way to write a punctuator or keyword.
struct TokenSpelling {
  std::string_view text;
  Tok kind;
};

constexpr bool isPragma(Tok kind) { return kind >= Tok::PragmaPack && kind <= Tok::PragmaVisibility; }
constexpr bool isKeyword(Tok kind) { return kind >= firstKeyword; }
constexpr bool isPunctuator(Tok kind) { return kind >= firstPunctuator && kind < firstKeyword; }

/// The text of a punctuator or keyword; for any other kind, words that describe it.
constexpr std::string_view spelling(Tok kind) { return tokenSpellings[static_cast<std::size_t>(kind)]; }

}  // namespace cem

#undef CEM_TOKEN_SPELLING
#undef CEM_TOKEN_ENUMERATOR
#undef CEM_TOKENS
#undef CEM_KEYWORDS
#undef CEM_PUNCTUATORS
#undef CEM_TOKEN_CLASSES
