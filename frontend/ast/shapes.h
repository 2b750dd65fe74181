#pragma once

// The syntax tree as data: Racket prefab structures, `#s((expr:ref expr 1) SOURCE FIELD...)`.
// docs/syntax-tree.md describes each field.

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

#include "frontend/sexp/cell.h"

// clang-format off

/// Every kind of node: its enumerator, its name, and how many fields follow its source range.
#define CEM_SHAPES(ROW) \
  ROW(Variable, "id:var", 1)              ROW(Label, "id:label", 1)            ROW(Qualifier, "id:qualifier", 1) \
  ROW(Operator, "id:op", 1)               ROW(Storage, "id:storage", 1)        ROW(Inline, "id:inline", 0) \
  ROW(Ellipsis, "id:ellipsis", 0)         ROW(Star, "id:star", 0)              ROW(Specifier, "id:specifier", 1) \
  ROW(Reference, "expr:ref", 1)           ROW(Integer, "expr:int", 2)          ROW(Float, "expr:float", 2) \
  ROW(Character, "expr:char", 2)          ROW(String, "expr:string", 2)        ROW(Compound, "expr:compound", 2) \
  ROW(Index, "expr:array-ref", 2)         ROW(Call, "expr:call", 2)            ROW(Member, "expr:member", 2) \
  ROW(Arrow, "expr:pointer-member", 2)    ROW(Postfix, "expr:postfix", 2)      ROW(Prefix, "expr:prefix", 2) \
  ROW(Cast, "expr:cast", 2)               ROW(Sizeof, "expr:sizeof", 1)        ROW(Unary, "expr:unop", 2) \
  ROW(Binary, "expr:binop", 3)            ROW(Assign, "expr:assign", 3)        ROW(Comma, "expr:begin", 2) \
  ROW(Conditional, "expr:if", 3)          ROW(Alignof, "expr:alignof", 1)      ROW(Generic, "expr:generic", 2) \
  ROW(UnicodeCharacter, "expr:unicode-char", 2)                ROW(UnicodeString, "expr:unicode-string", 2) \
  ROW(StatementValue, "expr:block", 1)    ROW(VaArg, "expr:va-arg", 2)         ROW(Offsetof, "expr:offsetof", 2) \
  ROW(LabelAddress, "expr:label-address", 1)                   ROW(TypesCompatible, "expr:types-compatible", 2) \
  ROW(Labelled, "stmt:label", 2)          ROW(Case, "stmt:case", 2)            ROW(Default, "stmt:default", 1) \
  ROW(Block, "stmt:block", 1)             ROW(Evaluate, "stmt:expr", 1)        ROW(If, "stmt:if", 3) \
  ROW(Switch, "stmt:switch", 2)           ROW(While, "stmt:while", 2)          ROW(Do, "stmt:do", 2) \
  ROW(For, "stmt:for", 4)                 ROW(Goto, "stmt:goto", 1)            ROW(Continue, "stmt:continue", 0) \
  ROW(Break, "stmt:break", 0)             ROW(Return, "stmt:return", 1)        ROW(Empty, "stmt:empty", 0) \
  ROW(CaseRange, "stmt:case-range", 3)    ROW(Asm, "stmt:asm", 6)              ROW(AsmOperand, "asm:operand", 3) \
  ROW(ComputedGoto, "stmt:computed-goto", 1)                   ROW(LocalLabels, "stmt:local-labels", 1) \
  ROW(AttributedStatement, "stmt:attributed", 2) \
  ROW(Typedef, "decl:typedef", 2)         ROW(Variables, "decl:vars", 3)       ROW(Formal, "decl:formal", 3) \
  ROW(Function, "decl:function", 6)       ROW(Members, "decl:member", 2)       ROW(Declarator, "decl:declarator", 3) \
  ROW(MemberDeclarator, "decl:member-declarator", 4)           ROW(AttributedDeclarator, "decl:attributed", 2) \
  ROW(Pack, "decl:pack", 1)               ROW(Weak, "decl:weak", 2)            ROW(Assertion, "decl:static-assert", 2) \
  ROW(Include, "decl:include", 1)         ROW(Define, "decl:define", 2)        ROW(Visibility, "decl:visibility", 1) \
  ROW(ListInitializer, "init:compound", 1)                     ROW(ValueInitializer, "init:expr", 1) \
  ROW(IndexDesignator, "dtor:array", 1)   ROW(MemberDesignator, "dtor:member", 1) \
  ROW(RangeDesignator, "dtor:range", 2) \
  ROW(Primitive, "type:primitive", 1)     ROW(TypedefName, "type:ref", 1)      ROW(Struct, "type:struct", 2) \
  ROW(Union, "type:union", 2)             ROW(Enum, "type:enum", 2)            ROW(Array, "type:array", 5) \
  ROW(Pointer, "type:pointer", 2)         ROW(Signature, "type:function", 2)   ROW(Qualified, "type:qualified", 2) \
  ROW(Typeof, "type:typeof", 1)           ROW(Atomic, "type:atomic", 1)        ROW(Specified, "type:specified", 2) \
  ROW(AttributedType, "type:attributed", 2) \
  ROW(Attribute, "attr:gnu", 2)           ROW(Alignment, "attr:align", 1)      ROW(AsmName, "attr:asm", 1) \
  ROW(TypeofUnqualified, "type:typeof-unqual", 1)              ROW(BitInt, "type:bit-int", 2) \
  ROW(FixedEnum, "type:fixed-enum", 3) \
  ROW(ConvertVector, "expr:convert-vector", 2)

// clang-format on

namespace cem::ast {

enum class Shape : std::uint8_t {
#define CEM_ROW(enumerator, name, fieldCount) enumerator,
  CEM_SHAPES(CEM_ROW)
#undef CEM_ROW
};

struct ShapeRow {
  /// What the name begins with, such as `expr`.
  [[nodiscard]] constexpr std::string_view family() const { return name.substr(0, name.find(':')); }

  std::string_view name;
  std::size_t fieldCount;
};

inline constexpr auto shapeRows = std::to_array<ShapeRow>({
#define CEM_ROW(enumerator, name, fieldCount) {name, fieldCount},
    CEM_SHAPES(CEM_ROW)
#undef CEM_ROW
});

constexpr const ShapeRow& rowOf(Shape shape) { return shapeRows[static_cast<std::size_t>(shape)]; }

/// Whether the node is a pointer, array or function type, whose first field is its base.
constexpr bool isDerivation(Shape shape) {
  return shape == Shape::Pointer || shape == Shape::Array || shape == Shape::Signature;
}

std::optional<Shape> shapeNamed(std::string_view name);
/// The name in the key of a prefab structure, or nothing for any other datum.
std::string_view prefabName(sexp::Sexp datum);
/// Nothing if the datum is no node.
std::optional<Shape> shapeOf(sexp::Sexp datum);
inline bool isFalse(sexp::Sexp datum) {
  return sexp::kindOf(datum) == sexp::Kind::Boolean && sexp::number(datum) == 0;
}

/// The list of a node's fields, without its key and its source range.
inline sexp::Sexp fieldsOf(sexp::Sexp node) { return drop(contents(node), 2); }
inline sexp::Sexp fieldOf(sexp::Sexp node, std::size_t index) { return nth(fieldsOf(node), index); }
/// A copy of a node with one field replaced.
sexp::Sexp withField(sexp::Heap& heap, sexp::Sexp node, std::size_t index, sexp::Sexp value);

}  // namespace cem::ast
