#include <gtest/gtest.h>

#include "frontend/scexp/read_tables.h"
#include "frontend/scexp/scexp.h"
#include "frontend/sexp/reader.h"
#include "frontend/sexp/writer.h"
#include "utils/support/output_file.h"
#include "utils/support/text_store.h"

namespace cem::scexp {
namespace {

TEST(Scexp, TranslateFileTakesTheNameWithOrWithoutItsSuffix) {
  const std::string stem = testing::TempDir() + "scexp_library_" + std::to_string(getpid());
  OutputFile source(stem + ".scexp");
  source.write("(defvar int my-count 3)");
  source.commit();
  for (const std::string& path : {stem, stem + ".scexp"}) {
    ASSERT_EQ(translateFile(path), stem + ".c");
    EXPECT_EQ(readBytes(stem + ".c"), "int my_count = 3;\n");
    std::remove((stem + ".c").c_str());
  }
  std::remove((stem + ".scexp").c_str());
}

TEST(Scexp, TheBraceMacroReadsScexpInAnyTable) {
  sexp::ReadTable table = sexp::ReadTable::lisp();
  installScexpReadMacro(table);
  SourceManager sources;
  Diagnostics diagnostics(sources);
  Arena arena;
  sexp::Heap heap(arena);
  sexp::Reader reader(sources.addText("test", "(NIL {(f NIL)})"), table, heap, diagnostics);
  EXPECT_EQ(sexp::toString(reader.read().value_or(sexp::nil)), "(NIL (f |NIL|))");
}

}  // namespace
}  // namespace cem::scexp
