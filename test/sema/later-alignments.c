// A typedef has the strictest alignment that any of its declarations gives it.
// RUN: %cem -fsyntax-only %s
// RUN: %if gcc %{ gcc -fsyntax-only %s %}
typedef short Raised;
typedef short Raised __attribute__((aligned(16)));
typedef short Kept __attribute__((aligned(16)));
typedef short Kept __attribute__((aligned(4)));
typedef short Kept;
_Static_assert(_Alignof(Raised) == 16 && _Alignof(Kept) == 16, "");
