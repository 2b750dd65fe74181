// Classes of wide characters. Beyond ASCII they apply in the UTF-8 locale, where the Latin, Greek and
// Cyrillic alphabets have cases, and any other character is a letter unless its block holds symbols.
#include <wctype.h>

#include "encoding.h"

/// Capital letters from `first` to `last` in steps of `step`, each `distance` before its small letter.
typedef struct {
  unsigned short first, last;
  unsigned char step;
  short distance;
} CaseRun;

static const CaseRun caseRuns[] = {{'A', 'Z', 1, 32},     {0xc0, 0xd6, 1, 32},     {0xd8, 0xde, 1, 32},
                                   {0x100, 0x12e, 2, 1},  {0x132, 0x136, 2, 1},    {0x139, 0x147, 2, 1},
                                   {0x14a, 0x176, 2, 1},  {0x178, 0x178, 1, -121}, {0x179, 0x17d, 2, 1},
                                   {0x386, 0x386, 1, 38}, {0x388, 0x38a, 1, 37},   {0x38c, 0x38c, 1, 64},
                                   {0x38e, 0x38f, 1, 63}, {0x391, 0x3a1, 1, 32},   {0x3a3, 0x3ab, 1, 32},
                                   {0x400, 0x40f, 1, 80}, {0x410, 0x42f, 1, 32},   {0x460, 0x480, 2, 1},
                                   {0x48a, 0x4be, 2, 1},  {0x1e00, 0x1e94, 2, 1},  {0x1ea0, 0x1efe, 2, 1}};

typedef struct {
  unsigned long first, last;
} CodeRange;

static const CodeRange symbolRanges[] = {{0x80, 0xa9},     {0xab, 0xb4},     {0xb6, 0xb9},
                                         {0xbb, 0xbf},     {0xd7, 0xd7},     {0xf7, 0xf7},
                                         {0x300, 0x344},   {0x2000, 0x2bff}, {0x2e00, 0x3004},
                                         {0xd800, 0xf8ff}, {0xfe00, 0xfe6f}, {0x1f000, 0x1ffff}};

enum { SharpS = 0xdf, LastControl = 0x9f, LineSeparator = 0x2028, ParagraphSeparator = 0x2029 };

static _Bool isKnown(wint_t wide) {
  const unsigned long code = wide;
  return code <= LastAscii || (usesUtf8() && wide != WEOF && code <= GREATEST_CODE && !isSurrogate(code));
}

static _Bool isCapitalOf(const CaseRun* run, wint_t wide) {
  return wide >= run->first && wide <= run->last && (wide - run->first) % run->step == 0;
}

static wint_t toSmall(wint_t wide) {
  for (const CaseRun* run = caseRuns; isKnown(wide) && run != caseRuns + countOf(caseRuns); ++run) {
    if (isCapitalOf(run, wide)) return wide + run->distance;
  }
  return wide;
}

static wint_t toCapital(wint_t wide) {
  for (const CaseRun* run = caseRuns; isKnown(wide) && run != caseRuns + countOf(caseRuns); ++run) {
    if (isCapitalOf(run, wide - run->distance)) return wide - run->distance;
  }
  return wide;
}

static int isLetter(wint_t wide) {
  if (wide <= LastAscii) return isLower(wide) || isUpper(wide);
  for (size_t index = 0; index < countOf(symbolRanges); ++index) {
    if (wide >= symbolRanges[index].first && wide <= symbolRanges[index].last) return 0;
  }
  return isKnown(wide);
}

static int isSeparator(wint_t wide) {
  return usesUtf8() && (wide == LineSeparator || wide == ParagraphSeparator);
}

/// The spaces that forbid a line break are not blanks.
static int isBlank(wint_t wide) {
  if (wide <= LastAscii || !usesUtf8()) return wide == ' ' || wide == '\t';
  return wide == 0x1680 || (wide >= 0x2000 && wide <= 0x200a && wide != 0x2007) || wide == 0x205f ||
         wide == 0x3000;
}

static int isControl(wint_t wide) {
  return wide < ' ' || (wide >= LastAscii && wide <= LastControl && isKnown(wide)) || isSeparator(wide);
}

static int isDecimalDigit(wint_t wide) { return isDigit(wide); }
static int isHexadecimalDigit(wint_t wide) { return __digitValue(wide) < 16; }
static int isLetterOrDigit(wint_t wide) { return isDigit(wide) || isLetter(wide); }
static int isWhiteSpace(wint_t wide) { return isSpace(wide) || isBlank(wide) || isSeparator(wide); }
static int isPrintable(wint_t wide) { return isKnown(wide) && !isControl(wide); }
static int isVisible(wint_t wide) { return isPrintable(wide) && !isWhiteSpace(wide); }
static int isPunctuation(wint_t wide) { return isVisible(wide) && !isLetterOrDigit(wide); }
static int isCapital(wint_t wide) { return toSmall(wide) != wide; }
static int isSmall(wint_t wide) { return toCapital(wide) != wide || (wide == SharpS && usesUtf8()); }

int iswalnum(wint_t wide) { return isLetterOrDigit(wide); }
int iswalpha(wint_t wide) { return isLetter(wide); }
int iswblank(wint_t wide) { return isBlank(wide); }
int iswcntrl(wint_t wide) { return isControl(wide); }
int iswdigit(wint_t wide) { return isDecimalDigit(wide); }
int iswgraph(wint_t wide) { return isVisible(wide); }
int iswlower(wint_t wide) { return isSmall(wide); }
int iswprint(wint_t wide) { return isPrintable(wide); }
int iswpunct(wint_t wide) { return isPunctuation(wide); }
int iswspace(wint_t wide) { return isWhiteSpace(wide); }
int iswupper(wint_t wide) { return isCapital(wide); }
int iswxdigit(wint_t wide) { return isHexadecimalDigit(wide); }
wint_t towlower(wint_t wide) { return toSmall(wide); }
wint_t towupper(wint_t wide) { return toCapital(wide); }

wctype_t wctype(const char* name) {
  static const struct {
    const char* name;
    wctype_t test;
  } classes[] = {{"alnum", isLetterOrDigit}, {"alpha", isLetter},       {"blank", isBlank},
                 {"cntrl", isControl},       {"digit", isDecimalDigit}, {"graph", isVisible},
                 {"lower", isSmall},         {"print", isPrintable},    {"punct", isPunctuation},
                 {"space", isWhiteSpace},    {"upper", isCapital},      {"xdigit", isHexadecimalDigit}};
  for (size_t index = 0; index < countOf(classes); ++index) {
    if (__compareStrings(name, classes[index].name) == 0) return classes[index].test;
  }
  return NULL;
}

wctrans_t wctrans(const char* name) {
  if (__compareStrings(name, "tolower") == 0) return toSmall;
  return __compareStrings(name, "toupper") == 0 ? toCapital : NULL;
}

int iswctype(wint_t wide, wctype_t test) { return test && test(wide); }
wint_t towctrans(wint_t wide, wctrans_t map) { return map ? map(wide) : wide; }
