#include <ctype.h>

#include "internal.h"

#define isLetter(character) isLower((character) | ('a' - 'A'))
#define isVisible(character) ((character) > ' ' && (character) <= '~')

enum { Delete = 0x7f };

int isalnum(int character) { return isLetter(character) || isDigit(character); }
int isalpha(int character) { return isLetter(character); }
int isascii(int character) { return (unsigned)character <= Delete; }
int isblank(int character) { return character == ' ' || character == '\t'; }
int iscntrl(int character) { return (unsigned)character < ' ' || character == Delete; }
int isdigit(int character) { return isDigit(character); }
int isgraph(int character) { return isVisible(character); }
int islower(int character) { return isLower(character); }
int isprint(int character) { return character == ' ' || isVisible(character); }
int ispunct(int character) { return isVisible(character) && !isLetter(character) && !isDigit(character); }
int isspace(int character) { return isSpace(character); }
int isupper(int character) { return isUpper(character); }
int isxdigit(int character) {
  return isDigit(character) || (isLetter(character) && lowerCase(character) <= 'f');
}
int toascii(int character) { return character & Delete; }
int tolower(int character) { return lowerCase(character); }
int toupper(int character) { return isLower(character) ? character - ('a' - 'A') : character; }
