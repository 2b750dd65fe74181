// RUN: %everywhere %s
#include "Inputs/check.h"

#include <ctype.h>

static int countWhere(int (*test)(int)) {
  int count = 0;
  for (int character = EOF; character <= UCHAR_MAX; ++character) count += test(character) != 0;
  return count;
}

int main(void) {
  char text[16] = "xxxxxxx";
  CHECK_THAT(memcmp(strncpy(text, "ab", 4), "ab\0\0xxx", 8) == 0);
  CHECK_TEXT(strncat(strcat(text, "cd"), "efgh", 2), "abcdef");
  CHECK_TEXT(memmove(text + 1, text, 7), "abcdef");
  CHECK_THAT(stpcpy(text, "one") == text + 3 && strnlen(text, 2) == 2 && strxfrm(text, "four", 9) == 4);
  CHECK_THAT(strcmp("a", "\377") < 0 && memcmp("\200", "a", 1) > 0 && strncmp("abc", "abd", 2) == 0);
  CHECK_THAT(strcasecmp("ABC", "abc") == 0 && strncasecmp("[", "A", 1) < 0 && strcoll("b", "ab") > 0);

  const char* const path = "a/b/\351aab";
  CHECK_THAT(strchr(path, '/') == path + 1 && strrchr(path, '/') == path + 3 && strchr(path, 0) == path + 8);
  CHECK_THAT(strchr(path, 0xe9) == path + 4 && memchr(path, 0xe9, 8) == path + 4 && !memchr(path, 'b', 2));
  CHECK_THAT(strstr(path, "ab") == path + 6 && strstr(path, "") == path && !strstr(path, "abc"));
  CHECK_THAT(strspn(path, "/ab") == 4 && strcspn(path, "b") == 2 && !strpbrk(path, "xy") && !strrchr(path, 'x'));

  strcpy(text, ",a,,b;");
  CHECK_TEXT(strtok(text, ","), "a"), CHECK_TEXT(strtok(NULL, ",;"), "b");
  CHECK_THAT(!strtok(NULL, ",") && !strtok(NULL, ","));
  char* rest = strndup("a,,bc", 4);
  CHECK_TEXT(strsep(&rest, ","), "a"), CHECK_TEXT(strsep(&rest, ","), ""), CHECK_TEXT(rest, "b");
  CHECK_TEXT(strerror(ENOENT), "No such file or directory");

  CHECK_THAT(countWhere(isalpha) == 52 && countWhere(isalnum) == 62 && countWhere(isxdigit) == 22);
  CHECK_THAT(countWhere(iscntrl) == 33 && countWhere(isprint) == 95 && countWhere(ispunct) == 32);
  CHECK_THAT(countWhere(isspace) == 6 && countWhere(isblank) == 2 && countWhere(isgraph) == 94);
  CHECK_THAT(toupper('a') == 'A' && tolower('[') == '[' && toupper(EOF) == EOF);
  return failures;
}
