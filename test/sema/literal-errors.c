// RUN: %expect %s
int octal = 08;        // error: invalid digit '8' in octal constant
int suffix = 1lul;     // error: invalid suffix 'lul' on integer constant
int empty = 0x;        // error: invalid suffix 'x'
double exponent = 1e;  // error: exponent has no digits
double binary = 0x1.8; // error: requires an exponent
double letter = 1.0z;  // error: invalid suffix 'z' on floating constant
float huge = 1e99f;    // warning: too large for type 'float'
long long wide = 99999999999999999999;  // warning: too large for type
char *escape = "\q";   // warning: unknown escape sequence '\q'
char *range = "\x100"; // warning: hex escape sequence out of range
char *universal = "\u12";  // error: incomplete universal character name
void *mixed = u"a" U"b";   // error: cannot join string literals
