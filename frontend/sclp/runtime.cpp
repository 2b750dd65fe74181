#include "frontend/sclp/runtime.h"

#include "frontend/c/parser.h"

namespace cem::sclp {
namespace {

constexpr std::string_view printingText = R"(# 1 "<sclp library>" 3
int printf(const char *, ...);

static void print_int(INT value) { printf("%ld", (long)value); }
static void print_float(double value) { printf("%.18g", value); }
static void print_string(const char *value) { if (value) printf("%s", value); }
)";

// A number is a whole word, so that `12abc`, or `3.5` for an int, is refused and not half read.
constexpr std::string_view readingText = R"(
int getchar(void);
int fflush();
double strtod(const char *, char **);
SIZE write(int, const void *, unsigned SIZE);
void exit(int);

static char read_word[400];

static void read_complain(const char *text) {
  unsigned SIZE length = 0;
  while (text[length]) ++length;
  write(2, text, length);
}

static void read_fail(const char *complaint) {
  read_complain(complaint);
  read_complain(read_word[0] ? "the input has '" : "the input has ended");
  read_complain(read_word);
  read_complain(read_word[0] ? "'\n" : "\n");
  exit(1);
}

static double read_number(const char *complaint, const char *allowed) {
  unsigned length = 0;
  int next;
  char *end;
  double value;
  fflush((void *)0);
  do next = getchar(); while (next >= 0 && next <= ' ');
  for (; next > ' ' && length < sizeof read_word - 1; next = getchar()) read_word[length++] = (char)next;
  read_word[length] = 0;
  value = strtod(read_word, &end);
  if (length == 0 || *end || next > ' ' || value - value != 0) read_fail(complaint);
  for (end = read_word; *end; ++end) {
    const char *match = allowed;
    while (*match && *match != *end) ++match;
    if (!*match) read_fail(complaint);
  }
  return value;
}

static double read_float(const char *complaint) { return read_number(complaint, "0123456789+-.eE"); }

static INT read_int(const char *complaint) {
  double value = read_number(complaint, "0123456789+-");
  if (value < -2147483648.0 || value > 2147483647.0) read_fail(complaint);
  return (INT)value;
}
)";

}  // namespace

std::vector<const syntax::Stmt*> parseRuntime(bool withRead, const Workspace& workspace) {
  const auto& [model, sources, identifiers, diagnostics, arena] = workspace;
  PreprocessorOptions options;
  options.macros = {{needsLong(model) ? "INT=long" : "INT=int"},
                    {model.sizeRank() == IntegerRank::Int ? "SIZE=int" : "SIZE=long"}};
  const SourceFile& file =
      sources.addText("<sclp library>", std::string(printingText).append(withRead ? readingText : ""));
  Preprocessor preprocessor(file, options, sources, identifiers, diagnostics);
  syntax::CParser parser(preprocessor, identifiers, options.dialect, diagnostics, arena);
  std::vector<const syntax::Stmt*> items;
  while (const syntax::Stmt* item = parser.next()) items.push_back(item);
  return items;
}

}  // namespace cem::sclp
