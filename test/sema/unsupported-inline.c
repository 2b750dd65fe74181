// An inline function that cannot be translated is an error once it is used.
// RUN: %expect -mhost %s
static inline void pause(void) { __asm__ volatile("pause" ::: "memory"); }  // error: extended 'asm'
void spin(void) { pause(); }
