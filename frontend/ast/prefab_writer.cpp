#include "frontend/ast/prefab_writer.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>

#include "frontend/sexp/writer.h"

namespace cem::ast {

void PrefabWriter::separate(bool startsNode) {
  constexpr std::size_t deepestIndent = 60;  // Keeps the text of a very deep tree linear in its size.
  if (depth_ > 0 && startsNode) {
    text_ += '\n';
    text_.append(std::min(depth_ + 1, deepestIndent), ' ');
  } else if (depth_ > 0) {
    text_ += ' ';
  }
  text_.append(pendingLists_, '(');
  depth_ += std::exchange(pendingLists_, 0);
}

void PrefabWriter::openNode(Shape shape, const Span& span) {
  separate(true);
  ++depth_;
  const auto out = std::back_inserter(text_);
  fmt::format_to(out, "#s(({} {} 1)", rowOf(shape).name, rowOf(shape).family());
  if (!span.isValid()) return boolean(false);
  fmt::format_to(out, " #s(src {} {} {} {} {} {}", span.start.offset, span.start.line, span.start.column,
                 span.end.offset, span.end.line, span.end.column);
  span.path.empty() ? boolean(false) : string(span.path);
  text_ += ')';
}

void PrefabWriter::close() {
  if (pendingLists_ > 0) separate(false);
  text_ += ')';
  --depth_;
}

void PrefabWriter::atom(std::string_view spelling) {
  separate(false);
  text_ += spelling;
}

void PrefabWriter::symbol(std::string_view name) {
  separate(false);
  if (name.starts_with('|')) {
    for (const char character : name)
      text_ += character == '|' ? std::string("\\|") : std::string(1, character);
  } else {
    sexp::writeSymbol(text_, name);
  }
}

void PrefabWriter::string(std::string_view value) {
  separate(false);
  sexp::writeString(text_, value);
}

void PrefabWriter::character(char value) {
  atom(value == ' ' ? std::string("#\\space") : std::string("#\\") + value);
}

void PrefabWriter::datum(sexp::Sexp value) {
  if (shapeOf(value)) {
    separate(true);
    ++depth_;
    text_ += "#s(";
    sexp::write(text_, car(contents(value)), "()");
    elements(cdr(contents(value)));
  } else if (isList(value)) {
    openList();
    elements(value);
  } else if (isSymbol(value)) {
    symbol(chars(value));
  } else {
    separate(false);
    sexp::write(text_, value, "()");
  }
}

void PrefabWriter::elements(sexp::Sexp list) {
  for (; isPair(list); list = cdr(list)) datum(car(list));
  if (list != sexp::nil) {
    atom(".");
    datum(list);
  }
  close();
}

}  // namespace cem::ast
