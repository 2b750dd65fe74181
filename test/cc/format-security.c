// A format from outside needs arguments. A translated literal does not come from outside.
// RUN: not %cem-cc -Werror=format-security -fsyntax-only %s 2>&1 | FileCheck %s --implicit-check-not=error:
int printf(const char*, ...);
const char* translate(const char*) __attribute__((format_arg(1)));
static const char fixed[] = "fixed";
void say(const char* text) {
  printf(translate("hello"));
  printf(fixed);
  printf(text, 1);
  // CHECK: :[[@LINE+1]]:{{.*}} error: the format is no string literal
  printf(text);
}
