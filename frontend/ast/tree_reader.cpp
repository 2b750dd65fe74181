// The tree reader's checks of data, and its top level.

#include "frontend/ast/tree_reader.h"

#include <algorithm>

#include "frontend/ast/spellings.h"
#include "frontend/sexp/writer.h"

namespace cem::ast {

using sexp::Sexp;

namespace {

bool isIdentifier(std::string_view name) {
  return !name.empty() && (name[0] < '0' || name[0] > '9') && std::ranges::all_of(name, isWordCharacter);
}

}  // namespace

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
  if (!name.empty() && !shapeOf(field.datum))
    diagnostics_.fatal(field.location, "unknown kind of node '{}'", name);
  diagnostics_.fatal(field.location, "expected {}, not '{}'", expected,
                     name.empty() ? sexp::excerpt(field.datum) : std::string(name));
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

}  // namespace cem::ast
