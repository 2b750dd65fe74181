/* '__extension__' excuses a whole declaration, and some of what -pedantic finds can be turned off by name.
   RUN: %cem -std=c89 -pedantic -Werror -Wno-long-long -Wno-variadic-macros -Wno-pointer-arith -fsyntax-only %s
   RUN: not %cem -std=c89 -pedantic -Werror -Wno-long-long -Wno-variadic-macros -fsyntax-only %s
*/
#define LIST(...) __VA_ARGS__
__extension__ struct packet { int length; char bytes[0]; };
long long large = 1LL;
void *next(void *p) { return p + 1; }
