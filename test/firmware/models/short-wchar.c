// Under -fshort-wchar a wide string is UTF-16.
// RUN: %run -mcortex -fshort-wchar %s
// RUN: %if gcc %{ gcc -fshort-wchar %s -o %t && %t %}
#include <stddef.h>
static const wchar_t text[] = L"a\U0001F600";
int main(void) { return !(sizeof text == 8 && text[1] == 0xd83d && (wchar_t)-1 > 0); }
