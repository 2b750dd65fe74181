// The tree reader's checks of data, and its statements.

#include "frontend/ast/tree_reader.h"

#include <algorithm>

#include "frontend/ast/spellings.h"
#include "frontend/sexp/reader.h"
#include "frontend/sexp/writer.h"

namespace cem::ast {

using sexp::Sexp;

namespace {

bool isIdentifier(std::string_view name) {
  return !name.empty() && (name[0] < '0' || name[0] > '9') && std::ranges::all_of(name, isWordCharacter);
}

/// Reads `#s(...)`, but takes a plain source range for `#f`. Ranges are most of a tree's cells.
Sexp readPrefabWithoutRange(sexp::Reader& reader, SourceLoc start) {
  constexpr std::string_view head = "(src ";
  const SourceFile& file = reader.diagnostics().sources().fileOf(start);
  const std::string_view rest = file.text.substr(file.offsetOf(reader.location()));
  if (rest.starts_with(head)) {
    std::size_t end = rest.find_first_not_of("0123456789 #f", head.size());
    if (end < rest.size() && rest[end] == '"') {
      end = rest.find_first_of("\"\\", end + 1);
      end = end < rest.size() && rest[end] == '"' ? end + 1 : rest.size();
    }
    if (end < rest.size() && rest[end] == ')') {
      for (std::size_t count = 0; count <= end; ++count) reader.take(start, "source range");
      return reader.heap().newNumber(sexp::Kind::Boolean, 0, {start, start});
    }
  }
  return sexp::ReadTable::racket().dispatchMacro('s')(reader, start);
}

}  // namespace

Sexp readNodes(const SourceFile& file, sexp::Heap& heap, Diagnostics& diagnostics, Ranges ranges) {
  sexp::ReadTable table = sexp::ReadTable::racket();
  if (ranges == Ranges::Drop) table.setDispatchMacro('s', readPrefabWithoutRange);
  sexp::Reader reader(file, table, heap, diagnostics);
  sexp::ListBuilder nodes(heap);
  while (std::optional<Sexp> datum = reader.read()) {
    if (sexp::startsWith(*datum, "quote")) datum = nth(*datum, 1);
    if (!isProperList(*datum)) {
      nodes.append(*datum, rangeOf(*datum));
      continue;
    }
    for (Sexp rest = *datum; rest != sexp::nil; rest = cdr(rest)) nodes.append(car(rest), rangeOf(rest));
  }
  if (diagnostics.errorCount() > 0) throw Abandoned();
  return nodes.finish();
}

/// Data that a program has made has no places, but the syntax tree needs one to show that a word is present.
TreeReader::Field TreeReader::whole(Sexp datum, SourceLoc enclosing) {
  const SourceLoc own = rangeOf(datum).first;
  if (own.isValid()) return {datum, own};
  return {datum, enclosing.isValid() ? enclosing : SourceLoc{1}};
}

TreeReader::Field TreeReader::Node::operator[](std::size_t index) const {
  const Sexp rest = drop(fieldsOf(datum), index);
  return whole(car(rest), whole(rest, range.first).location);
}

void TreeReader::refuse(Field field, std::string_view expected) {
  const std::string_view name = prefabName(field.datum);
  const std::string found = field.datum == sexp::nil ? "()" : sexp::excerpt(field.datum);
  if (!name.empty() && !shapeOf(field.datum))
    diagnostics_.fatal(field.location, "unknown kind of node '{}'", name);
  diagnostics_.fatal(field.location, "expected {}, not '{}'", expected, name.empty() ? found : name);
}

bool TreeReader::isOfFamily(Field field, std::string_view family) {
  const std::optional<Shape> shape = shapeOf(field.datum);
  return shape && rowOf(*shape).family() == family;
}

TreeReader::Node TreeReader::open(Field field, std::string_view family, std::string_view expected) {
  const std::optional<Shape> shape = shapeOf(field.datum);
  if (!shape || rowOf(*shape).family() != family) refuse(field, expected);
  const ShapeRow& row = rowOf(*shape);
  const Sexp parts = cdr(contents(field.datum));
  if (!isProperList(parts) || length(parts) != row.fieldCount + 1) {
    diagnostics_.fatal(field.location, "'{}' takes {} fields, counting its source range, but has {}",
                       row.name, row.fieldCount + 1, length(parts));
  }
  if (!isFalse(car(parts)) && prefabName(car(parts)) != "src")
    refuse(whole(car(parts), field.location), "a source range or #f");
  const SourceLoc last = rangeOf(field.datum).last;
  return {*shape, field.datum, {field.location, last.isValid() ? last : field.location}};
}

TreeReader::Node TreeReader::open(Field field, std::initializer_list<Shape> shapes) {
  const std::optional<Shape> shape = shapeOf(field.datum);
  if (shape && std::ranges::count(shapes, *shape) != 0) return open(field, rowOf(*shape).family(), {});
  std::string names;
  for (const Shape allowed : shapes)
    names += fmt::format("{}'{}'", names.empty() ? "" : " or ", rowOf(allowed).name);
  refuse(field, names);
}

std::vector<TreeReader::Field> TreeReader::elements(Field list) {
  if (!isProperList(list.datum)) refuse(list, "a list");
  std::vector<Field> fields;
  for (Sexp rest = list.datum; rest != sexp::nil; rest = cdr(rest)) {
    fields.push_back(whole(car(rest), whole(rest, list.location).location));
  }
  return fields;
}

bool TreeReader::flag(Field field) {
  if (kindOf(field.datum) != sexp::Kind::Boolean) refuse(field, "#t or #f");
  return !isFalse(field.datum);
}

std::string_view TreeReader::word(Field field) {
  if (!isSymbol(field.datum)) refuse(field, "a symbol");
  return chars(field.datum);
}

std::string_view TreeReader::text(Field field) {
  if (kindOf(field.datum) != sexp::Kind::String) refuse(field, "a string");
  return chars(field.datum);
}

std::size_t TreeReader::choice(Field field, std::span<const std::string_view> words,
                               std::string_view expected) {
  const auto found = std::ranges::find(words, word(field));
  if (found == words.end() || found->empty()) refuse(field, expected);
  return static_cast<std::size_t>(found - words.begin());
}

syntax::Name TreeReader::identifier(Field field) {
  if (!isIdentifier(word(field))) refuse(field, "a name that C allows");
  return {identifiers_.intern(word(field)), field.location};
}

/// The place of a node that has no fields, which is invalid for `#f`.
SourceLoc TreeReader::marker(Field field, Shape shape) {
  return isFalse(field.datum) ? SourceLoc() : open(field, {shape}).range.first;
}

Unit TreeReader::readUnit(Sexp nodes) {
  Unit unit;
  for (const Field field : elements(whole(nodes))) {
    const std::optional<Shape> shape = shapeOf(field.datum);
    if (shape == Shape::Include || shape == Shape::Define) {
      unit.directives.push_back(directive(field));
    } else {
      unit.items.push_back(shape == Shape::Asm ? statement(field) : declaration(field));
    }
  }
  return unit;
}

Directive TreeReader::directive(Field field) {
  const Node node = open(field, {Shape::Include, Shape::Define});
  const bool isInclude = node.shape == Shape::Include;
  const Field line = node[isInclude ? 0 : 1];
  const std::string_view content = text(line);
  if (content.find_first_of(isInclude ? "\r\n>" : "\r\n") != std::string_view::npos ||
      content.ends_with('\\')) {
    refuse(line, isInclude ? "the name of a header" : "one line of text");
  }
  if (isInclude) return {true, std::string(content), {}, node.range};
  return {false, std::string(identifier(node[0]).text()), std::string(content), node.range};
}

const syntax::Stmt* TreeReader::item(Field field) {
  return isOfFamily(field, "decl") ? declaration(field) : statement(field);
}

const syntax::BlockStmt* TreeReader::block(Field field) {
  const Node node = open(field, {Shape::Block});
  return make<syntax::BlockStmt>(node, each(node[0], &TreeReader::item));
}

const syntax::Stmt* TreeReader::statement(Field field) {
  const Node node = open(field, "stmt", "a statement");
  switch (node.shape) {
    case Shape::Block: return block(field);
    case Shape::Evaluate: return make<syntax::ExprStmt>(node, expression(node[0]));
    case Shape::If:
      return make<syntax::IfStmt>(node, expression(node[0]), statement(node[1]),
                                  optional(node[2], &TreeReader::statement));
    case Shape::Switch: return make<syntax::SwitchStmt>(node, expression(node[0]), statement(node[1]));
    case Shape::While: return make<syntax::WhileStmt>(node, expression(node[0]), statement(node[1]));
    case Shape::Do: return make<syntax::DoStmt>(node, statement(node[0]), expression(node[1]));
    case Shape::For: return forLoop(node);
    case Shape::Goto: return make<syntax::GotoStmt>(node, label(node[0]));
    case Shape::ComputedGoto: return make<syntax::ComputedGotoStmt>(node, expression(node[0]));
    case Shape::Continue: return make<syntax::ContinueStmt>(node);
    case Shape::Break: return make<syntax::BreakStmt>(node);
    case Shape::Return: return make<syntax::ReturnStmt>(node, optional(node[0], &TreeReader::expression));
    case Shape::Asm: return assembly(node);
    case Shape::LocalLabels: return make<syntax::LocalLabelsStmt>(node, each(node[0], &TreeReader::label));
    case Shape::AttributedStatement:
      return labelled(open(node[0], {Shape::Labelled, Shape::Empty}), each(node[1], &TreeReader::attribute));
    default: return labelled(node, {});
  }
}

/// A statement with a label, or an empty one.
const syntax::Stmt* TreeReader::labelled(const Node& node, syntax::Attributes attributes) {
  switch (node.shape) {
    case Shape::Labelled: return make<syntax::LabelStmt>(node, label(node[0]), item(node[1]), attributes);
    case Shape::Case: return make<syntax::CaseStmt>(node, expression(node[0]), nullptr, item(node[1]));
    case Shape::CaseRange:
      return make<syntax::CaseStmt>(node, expression(node[0]), expression(node[1]), item(node[2]));
    case Shape::Default: return make<syntax::DefaultStmt>(node, item(node[0]));
    default: return make<syntax::EmptyStmt>(node, attributes);
  }
}

const syntax::Stmt* TreeReader::forLoop(const Node& node) {
  auto* loop = make<syntax::ForStmt>(node);
  if (isOfFamily(node[0], "decl")) {
    loop->start = variables(node[0]);
  } else if (const syntax::Expr* start = optional(node[0], &TreeReader::expression)) {
    loop->start = syntax::make<syntax::ExprStmt>(arena_, start->range, start);
  }
  loop->condition = optional(node[1], &TreeReader::expression);
  loop->step = optional(node[2], &TreeReader::expression);
  loop->body = statement(node[3]);
  return loop;
}

const syntax::Stmt* TreeReader::assembly(const Node& node) {
  enum : std::uint8_t { IsVolatile, Text, Outputs, Inputs, Clobbers, Labels };
  auto* result =
      make<syntax::AsmStmt>(node, flag(node[IsVolatile]), !isFalse(node[Outputs].datum), string(node[Text]));
  if (!result->isExtended) return result;
  result->outputs = each(node[Outputs], &TreeReader::asmOperand);
  result->inputs = each(node[Inputs], &TreeReader::asmOperand);
  result->clobbers = each(node[Clobbers], &TreeReader::string);
  result->labels = each(node[Labels], &TreeReader::label);
  return result;
}

syntax::AsmOperand TreeReader::asmOperand(Field field) {
  const Node node = open(field, {Shape::AsmOperand});
  return {optional(node[0], &TreeReader::label), string(node[1]), expression(node[2])};
}

}  // namespace cem::ast
