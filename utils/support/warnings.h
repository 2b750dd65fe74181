#pragma once

#include <array>
#include <cstdint>
#include <string_view>

/// Every warning: its enumerator, its name after `-W`, and what turns it on.
#define CEM_WARNINGS(ROW)                                                     \
  ROW(ArrayBounds, "array-bounds", Default)                                   \
  ROW(Asm, "asm", Default)                                                    \
  ROW(Attributes, "attributes", Default)                                      \
  ROW(BuiltinMacroRedefined, "builtin-macro-redefined", Default)              \
  ROW(CharSubscripts, "char-subscripts", All)                                 \
  ROW(Comment, "comment", All)                                                \
  ROW(CompareDistinctPointerTypes, "compare-distinct-pointer-types", Default) \
  ROW(ConstantConversion, "constant-conversion", Default)                     \
  ROW(Cpp, "cpp", Default)                                                    \
  ROW(DanglingElse, "dangling-else", All)                                     \
  ROW(DeprecatedDeclarations, "deprecated-declarations", Default)             \
  ROW(DiscardedQualifiers, "discarded-qualifiers", Default)                   \
  ROW(DivisionByZero, "div-by-zero", Default)                                 \
  ROW(EmptyBody, "empty-body", All)                                           \
  ROW(ExcessInitializers, "excess-initializers", Default)                     \
  ROW(ExtraTokens, "extra-tokens", Default)                                   \
  ROW(ForeignMember, "foreign-member", Default)                               \
  ROW(Format, "format", All)                                                  \
  ROW(ImplicitFunctionDeclaration, "implicit-function-declaration", Default)  \
  ROW(ImplicitInt, "implicit-int", Default)                                   \
  ROW(IncompatiblePointerTypes, "incompatible-pointer-types", Default)        \
  ROW(IntConversion, "int-conversion", Default)                               \
  ROW(InvalidToken, "invalid-pp-token", Default)                              \
  ROW(LiteralRange, "literal-range", Default)                                 \
  ROW(MacroRedefined, "macro-redefined", Default)                             \
  ROW(MissingDeclarations, "missing-declarations", Default)                   \
  ROW(Multichar, "multichar", Default)                                        \
  ROW(Obsolete, "obsolete", Default)                                          \
  ROW(OldStyleDefinition, "old-style-definition", Default)                    \
  ROW(Overflow, "overflow", Default)                                          \
  ROW(Parentheses, "parentheses", All)                                        \
  ROW(Pedantic, "pedantic", ByName)                                           \
  ROW(PointerSign, "pointer-sign", All)                                       \
  ROW(PointerToIntCast, "pointer-to-int-cast", Default)                       \
  ROW(Portability, "portability", ByName)                                     \
  ROW(PragmaMessage, "pragma-messages", Default)                              \
  ROW(Pragmas, "pragmas", Default)                                            \
  ROW(RecursiveMacro, "recursive-macro", ByName)                              \
  ROW(Restricted, "restricted", Default)                                      \
  ROW(ReturnLocalAddress, "return-local-addr", Default)                       \
  ROW(ReturnType, "return-type", Default)                                     \
  ROW(Sclp, "sclp", Default)                                                  \
  ROW(ShiftCount, "shift-count", Default)                                     \
  ROW(Switch, "switch", All)                                                  \
  ROW(Trigraphs, "trigraphs", All)                                            \
  ROW(Undef, "undef", ByName)                                                 \
  ROW(UndefinedInternal, "undefined-internal", Default)                       \
  ROW(UnknownEscape, "unknown-escape-sequence", Default)                      \
  ROW(UnknownPragmas, "unknown-pragmas", All)                                 \
  ROW(UnknownWarningOption, "unknown-warning-option", Default)                \
  ROW(UnusedFunction, "unused-function", All)                                 \
  ROW(UnusedLabel, "unused-label", All)                                       \
  ROW(UnusedResult, "unused-result", Default)                                 \
  ROW(UnusedValue, "unused-value", All)                                       \
  ROW(UnusedVariable, "unused-variable", All)                                 \
  ROW(Varargs, "varargs", Default)                                            \
  ROW(Visibility, "visibility", Default)                                      \
  ROW(AttributeWarning, "attribute-warning", Default)                         \
  ROW(DateTime, "date-time", ByName)                                          \
  ROW(FormatSecurity, "format-security", ByName)                              \
  ROW(OptionIgnored, "option-ignored", Default)

namespace cem {

enum class WarningGroup : std::uint8_t { Default, All, ByName };

enum class Warning : std::uint8_t {
#define CEM_ROW(enumerator, name, group) enumerator,
  CEM_WARNINGS(CEM_ROW)
#undef CEM_ROW
};

struct WarningInfo {
  std::string_view name;
  WarningGroup group;
};

/// Indexed by Warning.
inline constexpr std::array warningTable{
#define CEM_ROW(enumerator, name, group) WarningInfo{name, WarningGroup::group},
    CEM_WARNINGS(CEM_ROW)
#undef CEM_ROW
};

}  // namespace cem
