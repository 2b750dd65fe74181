#pragma once

#include <functional>
#include <string>
#include <unordered_set>

#include "frontend/ast/prefab_writer.h"
#include "frontend/ast/unit.h"
#include "sema/model/data_model.h"
#include "utils/support/diagnostics.h"

namespace cem::ast {

/// Prints a syntax tree that has no error nodes as prefab structures. Malformed numbers are reported.
class TreePrinter {
 public:
  TreePrinter(std::string& text, const DataModel& model, Diagnostics& diagnostics)
      : text_(text), out_(text), spans_(diagnostics.sources()), model_(model), diagnostics_(diagnostics) {}

  /// A quoted list, on whole lines.
  void print(const Unit& unit);
  void print(const syntax::Stmt& statement);
  void print(const syntax::Expr& expression);

 private:
  // Wrappers that say how a field is to be written.
  struct Word {
    std::string_view name;
  };
  struct Text {
    std::string_view value;
  };
  /// A node whose one field is a word, or which has none. `#f` if its location is invalid.
  struct Leaf {
    Shape shape;
    SourceLoc location;
    std::string_view word = {};
  };
  using Writer = std::function<void()>;

  static Leaf variable(syntax::Name name) { return leaf(Shape::Variable, name); }
  static Leaf label(syntax::Name name) { return leaf(Shape::Label, name); }
  static Leaf leaf(Shape shape, syntax::Name name) {
    return name ? Leaf{shape, name.location, name.text()} : Leaf{shape, {}};
  }

  template <class... Fields>
  void node(Shape shape, SourceRange range, const Fields&... fields) {
    out_.openNode(shape, spans_.spanOf(range));
    (write(fields), ...);
    out_.close();
  }
  void pair(const auto& first, const auto& second) {
    out_.openList();
    write(first);
    out_.atom(".");
    write(second);
    out_.close();
  }
  /// A field that is the list of what `writeItem` writes for each item.
  template <class Items, class WriteItem>
  Writer listOf(const Items& items, WriteItem writeItem) {
    return [this, &items, writeItem] {
      out_.openList();
      for (const auto& item : items) writeItem(item);
      out_.close();
    };
  }

  // A field of each type. A null pointer is `#f`.
  void write(bool value) { out_.boolean(value); }
  void write(Word word) { out_.symbol(word.name); }
  void write(Text text) { out_.string(text.value); }
  void write(const Writer& writer) { writer(); }
  void write(const Leaf& leaf);
  void write(const syntax::Expr* expression) { expression != nullptr ? print(*expression) : write(false); }
  void write(const syntax::Stmt* statement) { statement != nullptr ? print(*statement) : write(false); }
  void write(const syntax::TypeName* type);
  void write(const syntax::Designator& designator);
  void write(const syntax::InitializerItem& item);
  void write(const syntax::GenericAssociation& association) { pair(association.type, association.value); }
  void write(const syntax::AsmOperand& operand);
  void write(const syntax::Attribute& attribute);
  void write(const syntax::WrittenQualifier& qualifier);
  void write(const syntax::Enumerator& enumerator);
  template <class Item>
  void write(syntax::List<Item> items) {
    out_.openList();
    for (const Item& item : items) write(item);
    out_.close();
  }

  // ---- tree_printer.cpp ----
  void printNumber(const syntax::NumberExpr& number);
  void printQuoted(const syntax::Expr& literal, syntax::List<syntax::StringPiece> pieces);
  void printUnary(const syntax::UnaryExpr& expression);
  void printOperation(const syntax::Expr& expression);
  void printWithType(const syntax::Expr& expression);
  void printInitializer(const syntax::Expr* value);
  void printControl(const syntax::Stmt& statement);
  void printLabelled(const syntax::Stmt& statement);
  void printAsm(const syntax::AsmStmt& statement);
  void withAttributes(Shape wrapper, SourceRange range, syntax::Attributes attributes, const Writer& inner);
  Writer labels(const syntax::List<syntax::Name>& names);

  // ---- tree_printer_declarations.cpp ----
  void printDeclaration(const syntax::Declaration& declaration);
  void printFunction(const syntax::FunctionDefinition& function);
  void printMember(const syntax::Stmt& member);
  void printFormal(const syntax::TypeName& parameter);
  void printDeclarator(const syntax::Declarator& declarator, Shape shape);
  void printSpecified(const syntax::Specifiers& specifiers, syntax::Attributes furtherAttributes = {},
                      bool showsInline = false, bool showsStorage = false);
  [[nodiscard]] bool dependsOnInline(const syntax::Declaration& declaration) const;
  void printQualified(const syntax::Specifiers& specifiers);
  void printBaseType(const syntax::Type* type);
  void printPrimitive(const syntax::PrimitiveType& type);
  void printDerived(const syntax::Type* type, const Writer& base);
  void printContext(const syntax::Type* type);
  void printParameters(const syntax::FunctionType& function);
  SourceRange rangeOfType(const syntax::Specifiers& specifiers);
  static Leaf storageOf(const syntax::Specifiers& specifiers);

  std::string& text_;
  PrefabWriter out_;
  SpanFinder spans_;
  const DataModel& model_;
  Diagnostics& diagnostics_;
  std::unordered_set<const Identifier*> inlineDefinitions_;
};

}  // namespace cem::ast
