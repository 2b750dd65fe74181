#pragma once

#include <initializer_list>

#include "frontend/ast/shapes.h"
#include "frontend/ast/unit.h"
#include "utils/support/diagnostics.h"
#include "utils/support/source_manager.h"

namespace cem::ast {

/// What becomes of the `src` fields, which compiling a tree does not need.
enum class Ranges : std::uint8_t { Keep, Drop };

/// The list of top-level nodes in a file, which holds them in one list, quoted or not, or one after another.
/// Throws Abandoned after reporting text that is not S-expressions.
sexp::Sexp readNodes(const SourceFile& file, sexp::Heap& heap, Diagnostics& diagnostics, Ranges ranges);

/// Turns a tree that is data into a syntax tree, whose places are those of the data. It checks that each
/// field has its form, so that the C which is printed from the result means the same; what C itself forbids
/// is left to the parser of that C. The first fault is reported, and throws Abandoned.
class TreeReader {
 public:
  TreeReader(Arena& arena, IdentifierTable& identifiers, Diagnostics& diagnostics)
      : arena_(arena), identifiers_(identifiers), diagnostics_(diagnostics) {}

  Unit readUnit(sexp::Sexp nodes);
  const syntax::Expr* readExpression(sexp::Sexp datum) { return expression(whole(datum)); }
  /// A statement or a declaration.
  const syntax::Stmt* readItem(sexp::Sexp datum) { return item(whole(datum)); }
  const syntax::TypeName* readType(sexp::Sexp datum) { return typeName(whole(datum)); }

 private:
  /// A datum and its place, since the empty list does not know where it stands.
  struct Field {
    sexp::Sexp datum;
    SourceLoc location;
  };

  /// A node whose number of fields is right.
  struct Node {
    Field operator[](std::size_t index) const;

    Shape shape;
    sexp::Sexp datum;
    SourceRange range;
  };

  template <class T, class... Fields>
  T* make(const Node& node, Fields&&... fields) {
    return syntax::make<T>(arena_, node.range, std::forward<Fields>(fields)...);
  }
  /// The results of `read`, a member function or a function, for each element of a list.
  template <class Read>
  auto each(Field list, Read read) {
    std::vector<std::invoke_result_t<Read, TreeReader*, Field>> results;
    for (const Field element : elements(list)) results.push_back(std::invoke(read, this, element));
    return arena_.takeTail(results, 0);
  }
  /// What `read` gives, or an empty value for `#f`.
  template <class Result>
  Result optional(Field field, Result (TreeReader::*read)(Field)) {
    return isFalse(field.datum) ? Result() : (this->*read)(field);
  }

  // ---- Data: tree_reader.cpp ----
  static Field whole(sexp::Sexp datum, SourceLoc enclosing = {});
  [[noreturn]] void refuse(Field field, std::string_view expected);
  Node open(Field field, std::string_view family, std::string_view expected);
  Node open(Field field, std::initializer_list<Shape> shapes);
  static bool isOfFamily(Field field, std::string_view family);
  std::vector<Field> elements(Field list);
  bool flag(Field field);
  std::string_view word(Field field);
  std::string_view text(Field field);
  std::size_t choice(Field field, std::span<const std::string_view> words, std::string_view expected);
  syntax::Name identifier(Field field);
  syntax::Name variable(Field field) { return identifier(open(field, {Shape::Variable})[0]); }
  syntax::Name label(Field field) { return identifier(open(field, {Shape::Label})[0]); }
  SourceLoc marker(Field field, Shape shape);
  Directive directive(Field field);

  // ---- tree_reader_statements.cpp ----
  const syntax::Stmt* item(Field field);
  const syntax::Stmt* statement(Field field);
  const syntax::BlockStmt* block(Field field);
  const syntax::Stmt* labelled(const Node& node, syntax::Attributes attributes);
  const syntax::Stmt* forLoop(const Node& node);
  const syntax::Stmt* assembly(const Node& node);
  syntax::AsmOperand asmOperand(Field field);

  // ---- tree_reader_expressions.cpp ----
  const syntax::Expr* expression(Field field);
  const syntax::Expr* number(const Node& node);
  std::string_view quoted(const Node& node, char quote);
  const syntax::StringExpr* string(Field field);
  const syntax::Expr* unary(const Node& node);
  const syntax::Expr* binary(const Node& node);
  const syntax::Expr* offsetOf(const Node& node);
  syntax::GenericAssociation association(Field field);
  const syntax::Expr* initializer(Field field);
  const syntax::InitializerList* initializerList(const Node& node, Field items);
  syntax::InitializerItem initializerItem(Field field);
  syntax::Designator designator(Field field);

  // ---- tree_reader_declarations.cpp ----
  const syntax::Stmt* declaration(Field field);
  const syntax::Declaration* declarators(const Node& node, syntax::Specifiers specifiers, Field shared,
                                         Field list);
  const syntax::Declaration* variables(Field field);
  const syntax::Stmt* function(const Node& node);
  const syntax::Stmt* member(Field field);
  syntax::Specifiers storage(Field field);
  syntax::Declarator declarator(Field field, const syntax::Type* base);
  const syntax::TypeName* formal(Field field);
  const syntax::TypeName* typeName(Field field);
  const syntax::Type* context(Field field, const syntax::Type* base);
  const syntax::Type* type(Field field, syntax::Specifiers& specifiers);
  const syntax::Type* qualified(const Node& node, syntax::Specifiers& specifiers);
  const syntax::Type* derived(const Node& node, const syntax::Type* base);
  const syntax::Type* signature(const Node& node, const syntax::Type* base);
  const syntax::Type* baseType(const Node& node);
  const syntax::Type* tagged(const Node& node, syntax::Attributes attributes);
  const syntax::Type* primitive(const Node& node, const syntax::Expr* width = nullptr);
  void addSpecifiers(Field list, syntax::Specifiers& specifiers);
  syntax::WrittenQualifier qualifier(Field field);
  syntax::Enumerator enumerator(Field field);
  syntax::Attribute attribute(Field field);

  Arena& arena_;
  IdentifierTable& identifiers_;
  Diagnostics& diagnostics_;
};

}  // namespace cem::ast
