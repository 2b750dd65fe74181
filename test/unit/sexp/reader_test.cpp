#include "frontend/sexp/reader.h"

#include <gtest/gtest.h>

#include "frontend/sexp/writer.h"

namespace cem::sexp {
namespace {

class ReaderTest : public testing::Test {
 protected:
  Sexp read(std::string_view text, const ReadTable& table = ReadTable::lisp()) {
    return Reader(sources.addText("test", text), table, heap, diagnostics).read().value_or(nil);
  }

  SourceManager sources;
  Diagnostics diagnostics{sources};
  Arena arena;
  Heap heap{arena};
};

TEST_F(ReaderTest, CarAndCdrUndoCons) {
  const Sexp list = heap.cons(heap.symbol("a"), heap.cons(heap.integer(2), nil));
  EXPECT_EQ(chars(car(list)), "a");
  EXPECT_EQ(number(car(cdr(list))), 2);
  EXPECT_EQ(cdr(cdr(list)), nil);
  EXPECT_EQ(toString(list), "(a 2)");
}

TEST_F(ReaderTest, CellsKnowWhereTheyWereRead) {
  const SourceRange inner = rangeOf(nth(read("(a\n  (b c))"), 1));
  EXPECT_EQ(sources.position(inner.first).line, 2U);
  EXPECT_EQ(sources.position(inner.first).column, 3U);
  EXPECT_EQ(sources.position(inner.last).column, 7U);
}

TEST_F(ReaderTest, ATableTakesNewMacros) {
  ReadTable table = ReadTable::lisp();
  table.setMacro('!', [](Reader& reader, SourceLoc start) {
    return reader.heap().cons(reader.heap().symbol("not"), reader.readOperand(start));
  });
  EXPECT_EQ(toString(read("(a!(b))", table)), "(a (not b))");
  EXPECT_EQ(toString(read("(a!(b))")), "(a! (b))");
}

TEST_F(ReaderTest, RacketHasBracketsAndNoNameForTheEmptyList) {
  std::string text;
  write(text, read("[NIL ()]", ReadTable::racket()), "()");
  EXPECT_EQ(text, "(NIL ())");
}

}  // namespace
}  // namespace cem::sexp
