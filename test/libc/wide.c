// RUN: %everywhere %s
#include "Inputs/check.h"

#include <locale.h>
#include <uchar.h>
#include <wchar.h>
#include <wctype.h>

static char bytes[20];
static wchar_t wides[30];

static void conversions(void) {
  mbstate_t state = {0};
  wchar_t wide;
  CHECK_THAT(mbrtowc(&wide, "\xe2\x82", 2, &state) == (size_t)-2 && !mbsinit(&state));
  CHECK_THAT(mbrtowc(&wide, "\xac!", 2, &state) == 1 && wide == 0x20ac && mbsinit(&state));
  CHECK_ERROR(mblen("\xe0\x80\x80", 3) == -1, EILSEQ);
  CHECK_ERROR(mblen("\xed\xa0\x80", 3) == -1, EILSEQ);
  CHECK_THAT(mbstowcs(NULL, "é€\uac00", 0) == 3 && mbstowcs(wides, "é€\uac00", 9) == 3);
  CHECK_THAT(wcstombs(bytes, wides, 4) == 2 && wcstombs(bytes, wides, sizeof bytes) == 8);
  CHECK_TEXT(bytes, "é€\uac00");

  char16_t high, low;
  CHECK_THAT(mbrtoc16(&high, "😀", 4, &state) == 4 && mbrtoc16(&low, "", 1, &state) == (size_t)-3);
  CHECK_THAT(high == 0xd83d && low == 0xde00 && c16rtomb(bytes, high, &state) == 0);
  CHECK_THAT(c16rtomb(bytes, low, &state) == 4 && memcmp(bytes, "😀", 4) == 0);
}

static void formats(void) {
  int number;
  CHECK_THAT(sprintf(bytes, "%.4ls|%3lc", L"é€", L'é') == 6);
  CHECK_TEXT(bytes, "é| é");
  CHECK_THAT(swprintf(wides, 30, L"%3s|%ls|%d|%.1f", "é", L"€", 5, 0.25) == 11);
  CHECK_THAT(wcscmp(wides, L"  é|€|5|0.2") == 0 && swprintf(wides, 2, L"ab") == -1);
  CHECK_THAT(swscanf(L"é€ 12 é", L"%ls %d %s", wides, &number, bytes) == 3 && wcscmp(wides, L"é€") == 0);
  CHECK_TEXT(bytes, "é");
  CHECK_THAT(sscanf("é€", "%ls", wides) == 1 && wcscmp(wides, L"é€") == 0);

  FILE* file = tmpfile();
  CHECK_THAT(fwide(file, 0) == 0 && fwprintf(file, L"€%d\né", 7) == 4 && fwide(file, 0) > 0);
  rewind(file);
  CHECK_THAT(getwc(file) == L'€' && ungetwc(L'€', file) == L'€' && fwscanf(file, L"€%d ", &number) == 1);
  CHECK_THAT(number == 7 && wcscmp(fgetws(wides, 9, file), L"é") == 0 && getwc(file) == WEOF);
}

static void strings(void) {
  wchar_t* end;
  CHECK_THAT(wcstol(L" -0x10é", &end, 0) == -16 && *end == L'é' && wcstod(L"1.5e1x", &end) == 15 && *end == 'x');
  wcsncat(wcscpy(wides, L"a é"), L" bcd", 2);
  CHECK_THAT(wcslen(wides) == 5 && wcsstr(wides, L"é ") == wides + 2 && wcsrchr(wides, ' ') == wides + 3);
  CHECK_THAT(wcstok(wides, L" ", &end) == wides && wcscmp(wcstok(NULL, L" ", &end), L"é") == 0);
  CHECK_THAT(towupper(L'é') == L'É' && towlower(L'Ж') == L'ж' && towctrans(L'ÿ', wctrans("toupper")) == L'Ÿ');
  CHECK_THAT(iswalpha(L'中') && iswpunct(L'€') && iswspace(0x2003) && iswctype(L'ß', wctype("lower")));
  CHECK_THAT(!iswprint(WEOF) && !iswupper(L'×') && !wctype("none"));
}

int main(void) {
  CHECK_THAT(MB_CUR_MAX == 1 && !iswalpha(L'é') && wctomb(bytes, L'€') == -1 && !setlocale(LC_ALL, "nowhere"));
  CHECK_TEXT(setlocale(LC_ALL, "C.UTF-8"), "C.UTF-8");
  CHECK_TEXT(localeconv()->decimal_point, ".");
  conversions(), formats(), strings();
  return failures;
}
