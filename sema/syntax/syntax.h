#pragma once

// The syntax tree: a program as it was written, with no types and no meanings. Every source language builds
// it. Nodes live in an arena, and a child is never null unless its comment says so.

#include <cassert>
#include <cstdint>
#include <span>
#include <string_view>

#include "utils/support/arena.h"
#include "utils/support/identifier.h"
#include "utils/support/source_location.h"

namespace cem::syntax {

enum class Kind : std::uint8_t {
  // Expressions
  ErrorExpr,
  NameExpr,
  NumberExpr,
  CharExpr,
  StringExpr,
  ParenExpr,
  UnaryExpr,
  BinaryExpr,
  AssignExpr,
  ConditionalExpr,
  CastExpr,
  CallExpr,
  IndexExpr,
  MemberExpr,
  MeasureExpr,
  CompoundLiteralExpr,
  GenericExpr,
  StatementExpr,
  LabelAddressExpr,
  VaArgExpr,
  OffsetofExpr,
  TypesCompatibleExpr,
  InitializerList,
  EmbedExpr,
  // Statements
  ErrorStmt,
  EmptyStmt,
  ExprStmt,
  BlockStmt,
  IfStmt,
  SwitchStmt,
  WhileStmt,
  DoStmt,
  ForStmt,
  LabelStmt,
  CaseStmt,
  DefaultStmt,
  GotoStmt,
  ComputedGotoStmt,
  ContinueStmt,
  BreakStmt,
  ReturnStmt,
  AsmStmt,
  LocalLabelsStmt,
  // Declarations
  Declaration,
  FunctionDefinition,
  StaticAssertion,
  PackPragma,
  WeakPragma,
  VisibilityPragma,
  // Types
  PrimitiveType,
  NamedType,
  RecordType,
  EnumType,
  TypeofType,
  AtomicType,
  PointerType,
  ArrayType,
  FunctionType,
};

struct Node {
  /// The node as a `T`, or null if it is another kind.
  template <class T>
  [[nodiscard]] const T* tryAs() const {
    return kind == T::ownKind ? static_cast<const T*>(this) : nullptr;
  }
  template <class T>
  [[nodiscard]] const T& as() const {
    assert(kind == T::ownKind);
    return static_cast<const T&>(*this);
  }

  Kind kind{};
  SourceRange range;
};

struct Expr : Node {
  mutable std::uint32_t number = 0;  ///< Kept for lint, which numbers the expressions that it has seen.
};
/// A statement or a declaration: what can stand in a block.
struct Stmt : Node {};
struct Type : Node {};

/// Gives a node type its kind.
template <class Base, Kind NodeKind>
struct Of : Base {
  static constexpr Kind ownKind = NodeKind;
};

/// Makes a node from its range and its fields, in their order. Fields that are left out keep their defaults.
template <class T, class... Fields>
T* make(Arena& arena, SourceRange range, Fields&&... fields) {
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
  return new (arena.allocate(sizeof(T))) T{{{{T::ownKind, range}}}, std::forward<Fields>(fields)...};
#pragma GCC diagnostic pop
}

template <class T>
using List = std::span<const T>;

/// An identifier where it stands. Null where an optional name is absent.
struct Name {
  explicit operator bool() const { return identifier != nullptr; }
  [[nodiscard]] std::string_view text() const { return identifier->name(); }

  Identifier* identifier = nullptr;
  SourceLoc location;
};

/// One entry of `__attribute__((...))`. A bare word among the arguments is a NameExpr.
struct Attribute {
  Name name;
  List<const Expr*> arguments;
};
using Attributes = List<Attribute>;

// ---- Types ----

enum class Qualifier : std::uint8_t { Const, Volatile, Restrict, Atomic, Flash };

struct WrittenQualifier {
  Qualifier qualifier{};
  SourceLoc location;
};
using Qualifiers = List<WrittenQualifier>;

enum class Storage : std::uint8_t { None, Typedef, Extern, Static, Auto, Register };

/// The part of a declaration before its declarators. An invalid location means that the word is absent.
struct Specifiers {
  SourceRange range;
  Storage storage = Storage::None;
  bool isErroneous = false;  ///< The parser has reported the type as unknown or malformed.
  SourceLoc storageLocation;
  SourceLoc inlineLocation;
  SourceLoc noreturnLocation;
  SourceLoc threadLocalLocation;
  const Type* type = nullptr;  ///< Null means an implicit `int`.
  Qualifiers qualifiers;
  Attributes attributes;
  List<const Expr*> alignments;  ///< Of `_Alignas`; one of a type is that type's `_Alignof`.
  SourceLoc constexprLocation{};
};

struct StringExpr;

/// A name and how its type derives from the specifiers. `int *a[3]` is an ArrayType whose base is a
/// PointerType whose base is null: the hole that the specifiers fill.
struct Declarator {
  SourceRange range;
  Name name;                            ///< Absent in an abstract declarator.
  const Type* type = nullptr;           ///< Null where nothing is derived.
  const Expr* initializer = nullptr;    ///< Or null.
  const Expr* bitWidth = nullptr;       ///< Or null.
  const StringExpr* asmName = nullptr;  ///< Or null.
  Attributes attributes;                ///< From anywhere in the declarator.
};

/// A parameter, or a type name as in a cast.
struct TypeName {
  SourceRange range;
  Specifiers specifiers;
  Declarator declarator;
};

/// The keywords of a primitive type. LongLong stands for two `long`s, and AutoType for `__auto_type` and
/// C23's `auto`.
enum class Primitive : std::uint8_t {
  Signed,
  Unsigned,
  Short,
  Long,
  LongLong,
  Void,
  Char,
  Int,
  Int128,
  Float,
  Double,
  Bool,
  Float32,
  Float64,
  Float32x,
  Float64x,
  Float128,
  VaList,
  AutoType,
  Complex,
  Float16,
  BitInt,
};

constexpr std::uint32_t bit(Primitive keyword) { return 1U << static_cast<unsigned>(keyword); }

/// The parser refuses a repeated keyword; sema refuses a set that names no type.
struct PrimitiveType : Of<Type, Kind::PrimitiveType> {
  std::uint32_t keywords = 0;   ///< A set of bit(Primitive).
  const Expr* width = nullptr;  ///< Of `_BitInt`.
};

struct NamedType : Of<Type, Kind::NamedType> {
  Name name;
};

struct RecordType : Of<Type, Kind::RecordType> {
  bool isUnion = false;
  bool hasBody = false;
  Name tag;
  List<const Stmt*> members;  ///< Declarations, static assertions and pack pragmas.
  Attributes attributes;      ///< After the keyword or after the closing brace.
};

struct Enumerator {
  Name name;
  const Expr* value = nullptr;  ///< Or null.
  Attributes attributes{};
};

struct EnumType : Of<Type, Kind::EnumType> {
  bool hasBody = false;
  Name tag;
  List<Enumerator> enumerators;
  Attributes attributes;
  const TypeName* underlying = nullptr;  ///< Of `enum e : type`, or null.
};

/// Exactly one of the first two fields is set.
struct TypeofType : Of<Type, Kind::TypeofType> {
  const Expr* expression = nullptr;
  const TypeName* type = nullptr;
  bool isUnqualified = false;  ///< `typeof_unqual`
};

/// `_Atomic(type)`
struct AtomicType : Of<Type, Kind::AtomicType> {
  const TypeName* type = nullptr;
};

struct PointerType : Of<Type, Kind::PointerType> {
  const Type* base = nullptr;
  Qualifiers qualifiers;
};

struct ArrayType : Of<Type, Kind::ArrayType> {
  const Type* base = nullptr;
  const Expr* length = nullptr;  ///< Or null.
  Qualifiers qualifiers;
  SourceLoc staticLocation;
  SourceLoc starLocation;
};

/// `(void)` is one parameter. An old-style list has `names` and no `parameters`; `()` has neither.
struct FunctionType : Of<Type, Kind::FunctionType> {
  const Type* base = nullptr;
  List<const TypeName*> parameters;
  List<Name> names;
  SourceLoc ellipsisLocation;
};

// ---- Expressions ----

enum class UnaryOp : std::uint8_t {
  Plus,
  Negate,
  Complement,
  Not,
  AddressOf,
  Dereference,
  PreIncrement,
  PreDecrement,
  PostIncrement,
  PostDecrement,
  Real,
  Imaginary,
  Extension,
};

enum class BinaryOp : std::uint8_t {
  Multiply,
  Divide,
  Remainder,
  Add,
  Subtract,
  ShiftLeft,
  ShiftRight,
  BitAnd,
  BitXor,
  BitOr,
  Less,
  Greater,
  LessEqual,
  GreaterEqual,
  Equal,
  NotEqual,
  LogicalAnd,
  LogicalOr,
  Comma,
};

std::string_view spelling(UnaryOp op);
std::string_view spelling(BinaryOp op);

/// Stands where the parser has reported an error. Sema says nothing more about it.
struct ErrorExpr : Of<Expr, Kind::ErrorExpr> {};

struct NameExpr : Of<Expr, Kind::NameExpr> {
  Identifier* identifier = nullptr;
};

/// Literals keep their C spelling, with prefix, quotes and suffix, since their values depend on the model.
struct NumberExpr : Of<Expr, Kind::NumberExpr> {
  std::string_view spelling;
};

struct CharExpr : Of<Expr, Kind::CharExpr> {
  std::string_view spelling;
};

struct StringPiece {
  std::string_view spelling;
  SourceLoc location;
};

struct StringExpr : Of<Expr, Kind::StringExpr> {
  List<StringPiece> pieces;
};

/// The range includes the parentheses.
struct ParenExpr : Of<Expr, Kind::ParenExpr> {
  const Expr* inner = nullptr;
};

struct UnaryExpr : Of<Expr, Kind::UnaryExpr> {
  UnaryOp op{};
  const Expr* operand = nullptr;
};

struct BinaryExpr : Of<Expr, Kind::BinaryExpr> {
  BinaryOp op{};
  SourceLoc operatorLocation;
  const Expr* left = nullptr;
  const Expr* right = nullptr;
};

struct AssignExpr : Of<Expr, Kind::AssignExpr> {
  bool isCompound = false;
  BinaryOp op{};  ///< Of a compound assignment.
  SourceLoc operatorLocation;
  const Expr* left = nullptr;
  const Expr* right = nullptr;
};

struct ConditionalExpr : Of<Expr, Kind::ConditionalExpr> {
  SourceLoc questionLocation;
  const Expr* condition = nullptr;
  const Expr* whenTrue = nullptr;  ///< Null in `a ?: b`.
  const Expr* whenFalse = nullptr;
};

struct CastExpr : Of<Expr, Kind::CastExpr> {
  const TypeName* type = nullptr;
  const Expr* operand = nullptr;
};

/// Also a call of a `__builtin_` whose arguments are all expressions.
struct CallExpr : Of<Expr, Kind::CallExpr> {
  const Expr* callee = nullptr;
  List<const Expr*> arguments;
};

struct IndexExpr : Of<Expr, Kind::IndexExpr> {
  const Expr* array = nullptr;
  const Expr* index = nullptr;
};

struct MemberExpr : Of<Expr, Kind::MemberExpr> {
  bool isArrow = false;
  const Expr* object = nullptr;
  Name member;
};

/// `sizeof` or `_Alignof`. Exactly one of `operand` and `type` is set.
struct MeasureExpr : Of<Expr, Kind::MeasureExpr> {
  bool isAlignment = false;
  const Expr* operand = nullptr;
  const TypeName* type = nullptr;
};

/// `.member`, `[index]` or `[index ... lastIndex]`.
struct Designator {
  SourceRange range;
  Name member;
  const Expr* index = nullptr;
  const Expr* lastIndex = nullptr;
};

struct InitializerItem {
  List<Designator> designators;
  const Expr* value = nullptr;
};

/// `{ ... }`, which stands only where an initialiser can.
struct InitializerList : Of<Expr, Kind::InitializerList> {
  List<InitializerItem> items;
};

/// Bytes from `#embed`. It is an item of an InitializerList, where it stands for a number for each byte.
struct EmbedExpr : Of<Expr, Kind::EmbedExpr> {
  std::string_view bytes;
};

struct CompoundLiteralExpr : Of<Expr, Kind::CompoundLiteralExpr> {
  const TypeName* type = nullptr;
  const InitializerList* initializer = nullptr;
};

struct GenericAssociation {
  const TypeName* type = nullptr;  ///< Null for `default`.
  const Expr* value = nullptr;
};

struct GenericExpr : Of<Expr, Kind::GenericExpr> {
  const Expr* control = nullptr;
  List<GenericAssociation> associations;
};

struct BlockStmt;

/// `({ ... })`
struct StatementExpr : Of<Expr, Kind::StatementExpr> {
  const BlockStmt* block = nullptr;
};

/// `&&label`
struct LabelAddressExpr : Of<Expr, Kind::LabelAddressExpr> {
  Name label;
};

/// `__builtin_va_arg(list, type)`
struct VaArgExpr : Of<Expr, Kind::VaArgExpr> {
  const Expr* list = nullptr;
  const TypeName* type = nullptr;
  bool convertsVector = false;  ///< It is `__builtin_convertvector(vector, type)`, which has the same form.
};

/// `__builtin_offsetof(type, a.b[3])`
struct OffsetofExpr : Of<Expr, Kind::OffsetofExpr> {
  const TypeName* type = nullptr;
  List<Designator> path;
};

/// `__builtin_types_compatible_p(left, right)`
struct TypesCompatibleExpr : Of<Expr, Kind::TypesCompatibleExpr> {
  const TypeName* left = nullptr;
  const TypeName* right = nullptr;
};

// ---- Statements ----

/// Stands for text that the parser skipped after an error.
struct ErrorStmt : Of<Stmt, Kind::ErrorStmt> {};

struct EmptyStmt : Of<Stmt, Kind::EmptyStmt> {
  Attributes attributes;  ///< As in `__attribute__((fallthrough));`
};

struct ExprStmt : Of<Stmt, Kind::ExprStmt> {
  const Expr* expression = nullptr;
};

struct BlockStmt : Of<Stmt, Kind::BlockStmt> {
  List<const Stmt*> items;
};

struct IfStmt : Of<Stmt, Kind::IfStmt> {
  const Expr* condition = nullptr;
  const Stmt* whenTrue = nullptr;
  const Stmt* whenFalse = nullptr;  ///< Or null.
};

struct SwitchStmt : Of<Stmt, Kind::SwitchStmt> {
  const Expr* value = nullptr;
  const Stmt* body = nullptr;
};

struct WhileStmt : Of<Stmt, Kind::WhileStmt> {
  const Expr* condition = nullptr;
  const Stmt* body = nullptr;
};

struct DoStmt : Of<Stmt, Kind::DoStmt> {
  const Stmt* body = nullptr;
  const Expr* condition = nullptr;
};

/// Each of the first three fields may be null.
struct ForStmt : Of<Stmt, Kind::ForStmt> {
  const Stmt* start = nullptr;  ///< A Declaration or an ExprStmt.
  const Expr* condition = nullptr;
  const Expr* step = nullptr;
  const Stmt* body = nullptr;
};

/// The body of a label may be a declaration, and is an EmptyStmt at the end of a block.
struct LabelStmt : Of<Stmt, Kind::LabelStmt> {
  Name label;
  const Stmt* body = nullptr;
  Attributes attributes;
};

struct CaseStmt : Of<Stmt, Kind::CaseStmt> {
  const Expr* value = nullptr;
  const Expr* lastValue = nullptr;  ///< Of `case a ... b:`, or null.
  const Stmt* body = nullptr;
};

struct DefaultStmt : Of<Stmt, Kind::DefaultStmt> {
  const Stmt* body = nullptr;
};

struct GotoStmt : Of<Stmt, Kind::GotoStmt> {
  Name label;
};

/// `goto *target;`
struct ComputedGotoStmt : Of<Stmt, Kind::ComputedGotoStmt> {
  const Expr* target = nullptr;
};

struct ContinueStmt : Of<Stmt, Kind::ContinueStmt> {};
struct BreakStmt : Of<Stmt, Kind::BreakStmt> {};

struct ReturnStmt : Of<Stmt, Kind::ReturnStmt> {
  const Expr* value = nullptr;  ///< Or null.
};

struct AsmOperand {
  Name name;  ///< Of `[name]`, if any.
  const StringExpr* constraint = nullptr;
  const Expr* value = nullptr;
};

/// In a block or at the top level.
struct AsmStmt : Of<Stmt, Kind::AsmStmt> {
  bool isVolatile = false;
  bool isExtended = false;  ///< It has a colon.
  const StringExpr* text = nullptr;
  List<AsmOperand> outputs;
  List<AsmOperand> inputs;
  List<const StringExpr*> clobbers;
  List<Name> labels;
};

/// `__label__ a, b;`
struct LocalLabelsStmt : Of<Stmt, Kind::LocalLabelsStmt> {
  List<Name> labels;
};

// ---- Declarations ----

/// Of objects, functions, typedefs or members.
struct Declaration : Of<Stmt, Kind::Declaration> {
  Specifiers specifiers;
  List<Declarator> declarators;
};

struct FunctionDefinition : Of<Stmt, Kind::FunctionDefinition> {
  Specifiers specifiers;
  Declarator declarator;
  List<const Declaration*> parameterDeclarations;  ///< Of an old-style definition.
  const BlockStmt* body = nullptr;
};

struct StaticAssertion : Of<Stmt, Kind::StaticAssertion> {
  const Expr* condition = nullptr;
  const StringExpr* message = nullptr;  ///< Or null.
};

/// `#pragma pack`, reduced to the limit on members' alignment that holds from here on; 0 means none.
struct PackPragma : Of<Stmt, Kind::PackPragma> {
  std::uint32_t alignment = 0;
};

/// `#pragma weak name` or `#pragma weak name = target`
struct WeakPragma : Of<Stmt, Kind::WeakPragma> {
  Name name;
  Name target;
};

/// `#pragma GCC visibility push(name)`, or without a name `pop`.
struct VisibilityPragma : Of<Stmt, Kind::VisibilityPragma> {
  Name pushed;
};

}  // namespace cem::syntax
