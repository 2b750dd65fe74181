// An inline function that cannot be translated is an error once it is used.
// RUN: %expect -mhost %s
static inline void pause(void) { __builtin_made_up(); }  // error: the builtin '__builtin_made_up' is not supported
void spin(void) { pause(); }
