#pragma once

#include <array>
#include <cstdint>
#include <string_view>

/// Every warning: its enumerator, its name after `-W`, and what turns it on.
#define CEM_WARNINGS(ROW)                                                                  \
  ROW(ArrayBounds, "array-bounds", Default)                                                \
  ROW(Asm, "asm", Default)                                                                 \
  ROW(Attributes, "attributes", Default)                                                   \
  ROW(BuiltinMacroRedefined, "builtin-macro-redefined", Default)                           \
  ROW(CharSubscripts, "char-subscripts", All)                                              \
  ROW(Comment, "comment", All)                                                             \
  ROW(CompareDistinctPointerTypes, "compare-distinct-pointer-types", Default)              \
  ROW(ConstantConversion, "constant-conversion", Default)                                  \
  ROW(Cpp, "cpp", Default)                                                                 \
  ROW(DanglingElse, "dangling-else", All)                                                  \
  ROW(DeprecatedDeclarations, "deprecated-declarations", Default)                          \
  ROW(DiscardedQualifiers, "discarded-qualifiers", Default)                                \
  ROW(DivisionByZero, "div-by-zero", Default)                                              \
  ROW(EmptyBody, "empty-body", All)                                                        \
  ROW(ExcessInitializers, "excess-initializers", Default)                                  \
  ROW(ExtraTokens, "extra-tokens", Default)                                                \
  ROW(ForeignMember, "foreign-member", Default)                                            \
  ROW(Format, "format", All)                                                               \
  ROW(ImplicitFunctionDeclaration, "implicit-function-declaration", Default)               \
  ROW(ImplicitInt, "implicit-int", Default)                                                \
  ROW(IncompatiblePointerTypes, "incompatible-pointer-types", Default)                     \
  ROW(IntConversion, "int-conversion", Default)                                            \
  ROW(InvalidToken, "invalid-pp-token", Default)                                           \
  ROW(LiteralRange, "literal-range", Default)                                              \
  ROW(MacroRedefined, "macro-redefined", Default)                                          \
  ROW(MissingDeclarations, "missing-declarations", Default)                                \
  ROW(Multichar, "multichar", Default)                                                     \
  ROW(Obsolete, "obsolete", Default)                                                       \
  ROW(OldStyleDefinition, "old-style-definition", Default)                                 \
  ROW(Overflow, "overflow", Default)                                                       \
  ROW(Parentheses, "parentheses", All)                                                     \
  ROW(Pedantic, "pedantic", ByName)                                                        \
  ROW(PointerSign, "pointer-sign", All)                                                    \
  ROW(PointerToIntCast, "pointer-to-int-cast", Default)                                    \
  ROW(Portability, "portability", ByName)                                                  \
  ROW(PragmaMessage, "pragma-messages", Default)                                           \
  ROW(Pragmas, "pragmas", Default)                                                         \
  ROW(RecursiveMacro, "recursive-macro", ByName)                                           \
  ROW(Restricted, "restricted", Default)                                                   \
  ROW(ReturnLocalAddress, "return-local-addr", Default)                                    \
  ROW(ReturnType, "return-type", Default)                                                  \
  ROW(Sclp, "sclp", Default)                                                               \
  ROW(ShiftCount, "shift-count", Default)                                                  \
  ROW(Switch, "switch", All)                                                               \
  ROW(Trigraphs, "trigraphs", All)                                                         \
  ROW(Undef, "undef", ByName)                                                              \
  ROW(UndefinedInternal, "undefined-internal", Default)                                    \
  ROW(UnknownEscape, "unknown-escape-sequence", Default)                                   \
  ROW(UnknownPragmas, "unknown-pragmas", All)                                              \
  ROW(UnknownWarningOption, "unknown-warning-option", Default)                             \
  ROW(UnusedFunction, "unused-function", All)                                              \
  ROW(UnusedLabel, "unused-label", All)                                                    \
  ROW(UnusedResult, "unused-result", Default)                                              \
  ROW(UnusedValue, "unused-value", All)                                                    \
  ROW(UnusedVariable, "unused-variable", All)                                              \
  ROW(Varargs, "varargs", Default)                                                         \
  ROW(Visibility, "visibility", Default)                                                   \
  ROW(AttributeWarning, "attribute-warning", Default)                                      \
  ROW(DateTime, "date-time", ByName)                                                       \
  ROW(FormatSecurity, "format-security", All)                                              \
  ROW(OptionIgnored, "option-ignored", Default)                                            \
  ROW(BackslashNewlineEscape, "backslash-newline-escape", Default)                         \
  ROW(BracedScalarInit, "braced-scalar-init", Default)                                     \
  ROW(DeclarationAfterStatement, "declaration-after-statement", ByName)                    \
  ROW(ExpansionToDefined, "expansion-to-defined", Extra)                                   \
  ROW(ExternInitializer, "extern-initializer", Default)                                    \
  ROW(GnuLineMarker, "gnu-line-marker", ByName)                                            \
  ROW(HeaderGuard, "header-guard", All)                                                    \
  ROW(IntToPointerCast, "int-to-pointer-cast", Default)                                    \
  ROW(LongLong, "long-long", ByName)                                                       \
  ROW(MissingWarning, "missing-warning", Default)                                          \
  ROW(PointerArith, "pointer-arith", ByName)                                               \
  ROW(SizeofArrayArgument, "sizeof-array-argument", Default)                               \
  ROW(SwitchBool, "switch-bool", Default)                                                  \
  ROW(VariadicMacros, "variadic-macros", ByName)                                           \
  ROW(AbsoluteValue, "absolute-value", All)                                                \
  ROW(Address, "address", All)                                                             \
  ROW(ArrayCompare, "array-compare", All)                                                  \
  ROW(BoolCompare, "bool-compare", All)                                                    \
  ROW(BoolOperation, "bool-operation", All)                                                \
  ROW(ConstantLogicalOperand, "constant-logical-operand", All)                             \
  ROW(DuplicateDeclSpecifier, "duplicate-decl-specifier", All)                             \
  ROW(EnumCompare, "enum-compare", All)                                                    \
  ROW(EnumConversion, "enum-conversion", All)                                              \
  ROW(ForLoopAnalysis, "for-loop-analysis", All)                                           \
  ROW(FreeNonheapObject, "free-nonheap-object", Default)                                   \
  ROW(InfiniteRecursion, "infinite-recursion", All)                                        \
  ROW(IntInBoolContext, "int-in-bool-context", All)                                        \
  ROW(LiteralConversion, "literal-conversion", All)                                        \
  ROW(LogicalNotParentheses, "logical-not-parentheses", All)                               \
  ROW(Main, "main", All)                                                                   \
  ROW(MemsetTransposedArgs, "memset-transposed-args", All)                                 \
  ROW(MisleadingIndentation, "misleading-indentation", All)                                \
  ROW(MissingBraces, "missing-braces", All)                                                \
  ROW(Nonnull, "nonnull", All)                                                             \
  ROW(NullDereference, "null-dereference", All)                                            \
  ROW(OverrideInit, "override-init", All)                                                  \
  ROW(PointerCompare, "pointer-compare", All)                                              \
  ROW(SelfAssign, "self-assign", All)                                                      \
  ROW(SequencePoint, "sequence-point", All)                                                \
  ROW(SizeofArrayDiv, "sizeof-array-div", All)                                             \
  ROW(SizeofPointerDiv, "sizeof-pointer-div", All)                                         \
  ROW(SizeofPointerMemaccess, "sizeof-pointer-memaccess", All)                             \
  ROW(SometimesUninitialized, "sometimes-uninitialized", All)                              \
  ROW(StringPlusInt, "string-plus-int", All)                                               \
  ROW(StringopOverflow, "stringop-overflow", Default)                                      \
  ROW(SwitchUnreachable, "switch-unreachable", All)                                        \
  ROW(TautologicalCompare, "tautological-compare", All)                                    \
  ROW(Uninitialized, "uninitialized", All)                                                 \
  ROW(UnusedButSetVariable, "unused-but-set-variable", All)                                \
  ROW(UnusedConstVariable, "unused-const-variable", All)                                   \
  ROW(UnusedLocalTypedefs, "unused-local-typedefs", All)                                   \
  ROW(UseAfterFree, "use-after-free", All)                                                 \
  ROW(XorUsedAsPow, "xor-used-as-pow", All)                                                \
  ROW(CastFunctionType, "cast-function-type", Extra)                                       \
  ROW(IgnoredQualifiers, "ignored-qualifiers", Extra)                                      \
  ROW(ImplicitFallthrough, "implicit-fallthrough", Extra)                                  \
  ROW(MissingFieldInitializers, "missing-field-initializers", Extra)                       \
  ROW(OldStyleDeclaration, "old-style-declaration", Extra)                                 \
  ROW(ShiftNegativeValue, "shift-negative-value", Extra)                                   \
  ROW(SignCompare, "sign-compare", Extra)                                                  \
  ROW(StringConcatenation, "string-concatenation", Extra)                                  \
  ROW(TypeLimits, "type-limits", Extra)                                                    \
  ROW(UnusedButSetParameter, "unused-but-set-parameter", Extra)                            \
  ROW(UnusedParameter, "unused-parameter", Extra)                                          \
  ROW(CastAlign, "cast-align", ByName)                                                     \
  ROW(CastQual, "cast-qual", ByName)                                                       \
  ROW(Conversion, "conversion", ByName)                                                    \
  ROW(DoublePromotion, "double-promotion", ByName)                                         \
  ROW(FloatConversion, "float-conversion", ByName)                                         \
  ROW(FloatEqual, "float-equal", ByName)                                                   \
  ROW(FormatNonliteral, "format-nonliteral", ByName)                                       \
  ROW(MissingPrototypes, "missing-prototypes", ByName)                                     \
  ROW(Shadow, "shadow", ByName)                                                            \
  ROW(SignConversion, "sign-conversion", ByName)                                           \
  ROW(StrictPrototypes, "strict-prototypes", ByName)                                       \
  ROW(SwitchDefault, "switch-default", ByName)                                             \
  ROW(SwitchEnum, "switch-enum", ByName)                                                   \
  ROW(Vla, "vla", ByName)                                                                  \
  ROW(WriteStrings, "write-strings", ByName)                                               \
  ROW(AddressOfPackedMember, "address-of-packed-member", All)                              \
  ROW(BitwiseInsteadOfLogical, "bitwise-instead-of-logical", All)                          \
  ROW(FormatZeroLength, "format-zero-length", All)                                         \
  ROW(ImplicitConstIntFloatConversion, "implicit-const-int-float-conversion", All)         \
  ROW(InvalidNoreturn, "invalid-noreturn", All)                                            \
  ROW(MemsizeComparison, "memsize-comparison", All)                                        \
  ROW(ParenthesesEquality, "parentheses-equality", All)                                    \
  ROW(SizeofArrayDecay, "sizeof-array-decay", All)                                         \
  ROW(StrncatSize, "strncat-size", All)                                                    \
  ROW(UnevaluatedExpression, "unevaluated-expression", All)                                \
  ROW(StaticInInline, "static-in-inline", All)                                             \
  ROW(AllocSize, "alloc-size", All)                                                        \
  ROW(ArrayParameter, "array-parameter", All)                                              \
  ROW(BitfieldEnumConversion, "bitfield-enum-conversion", All)                             \
  ROW(BuiltinDeclarationMismatch, "builtin-declaration-mismatch", All)                     \
  ROW(DanglingPointer, "dangling-pointer", All)                                            \
  ROW(DeprecatedNonPrototype, "deprecated-non-prototype", All)                             \
  ROW(DuplicatedCond, "duplicated-cond", ByName)                                           \
  ROW(FormatOverflow, "format-overflow", Default)                                          \
  ROW(FormatTruncation, "format-truncation", All)                                          \
  ROW(VariableSizedTypeNotAtEnd, "gnu-variable-sized-type-not-at-end", All)                \
  ROW(MemsetEltSize, "memset-elt-size", All)                                               \
  ROW(MismatchedDealloc, "mismatched-dealloc", All)                                        \
  ROW(MultistatementMacros, "multistatement-macros", All)                                  \
  ROW(NestedExterns, "nested-externs", ByName)                                             \
  ROW(NonLiteralNullConversion, "non-literal-null-conversion", All)                        \
  ROW(NonnullCompare, "nonnull-compare", All)                                              \
  ROW(NullPointerSubtraction, "null-pointer-subtraction", Extra)                           \
  ROW(RedundantDecls, "redundant-decls", ByName)                                           \
  ROW(Restrict, "restrict", All)                                                           \
  ROW(Sentinel, "sentinel", All)                                                           \
  ROW(SingleBitBitfieldConstantConversion, "single-bit-bitfield-constant-conversion", All) \
  ROW(StringopOverread, "stringop-overread", Default)                                      \
  ROW(NullPointerArithmetic, "null-pointer-arithmetic", Extra)

namespace cem {

enum class WarningGroup : std::uint8_t { Default, All, ByName, Extra };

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

constexpr const WarningInfo& infoOfWarning(Warning kind) {
  return warningTable[static_cast<std::size_t>(kind)];
}

/// Whether the warning starts the whole of sema/lint. Rows from `absolute-value` on do, unless they are on by
/// default.
constexpr bool needsLint(Warning kind) {
  return (kind >= Warning::AbsoluteValue && infoOfWarning(kind).group != WarningGroup::Default) ||
         kind == Warning::Format || kind == Warning::FormatSecurity || kind == Warning::Parentheses ||
         kind == Warning::Pedantic || kind == Warning::Portability;
}

}  // namespace cem
