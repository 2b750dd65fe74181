#include "frontend/scexp/read_tables.h"

#include "frontend/sexp/reader.h"

namespace cem::scexp {

using namespace sexp;

namespace {

const ReadTable& lispReadTable();

Sexp readBracketedLisp(Reader& reader, SourceLoc start) {
  const Sexp form = reader.readEnclosed(lispReadTable(), start, ']');
  const SourceRange range{start, {reader.location().raw - 1}};
  return reader.heap().list(std::array{reader.heap().symbol(compileTimeMark), form}, range);
}

Sexp readBracedScexp(Reader& reader, SourceLoc start) {
  return reader.readEnclosed(scexpReadTable(), start, '}');
}

const ReadTable& lispReadTable() {
  static const ReadTable lisp = [] {
    ReadTable table = scexpReadTable();
    table.setNamesOfNil("nil", "NIL");
    return table;
  }();
  return lisp;
}

}  // namespace

const ReadTable& scexpReadTable() {
  static const ReadTable scexp = [] {
    ReadTable table = ReadTable::lisp();
    table.setNamesOfNil();
    table.setMacro('[', readBracketedLisp);
    table.setCloser(']');
    installScexpReadMacro(table);
    return table;
  }();
  return scexp;
}

void installScexpReadMacro(ReadTable& table) {
  table.setMacro('{', readBracedScexp);
  table.setCloser('}');
}

}  // namespace cem::scexp
