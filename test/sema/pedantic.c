// GNU C's looser constraints get a warning under -pedantic.
// RUN: %expect -pedantic %s
// RUN: %cem -Werror -fsyntax-only %s
void function(void), *untyped;
int none[0];                    // warning: zero length
enum early *ahead;              // warning: before its definition
enum { large = 0x100000000 };   // warning: does not fit in 'int'
int size = sizeof(void);        // warning: 'sizeof' of 'void'
void check(void) {
  untyped = untyped + 1;        // warning: arithmetic on 'void *'
  untyped = function;           // warning: function pointer
}
