// A declaration with no specifiers at all is an `int`, with a warning at its place.
// RUN: %expect %s
untyped;  // warning: type specifier missing
*pointer;  // warning: type specifier missing
_Static_assert(_Generic(pointer, int *: 1), "");
