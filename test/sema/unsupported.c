// What would change behaviour and cannot be honoured is refused.
// RUN: %expect -mhost %s
typedef int vector __attribute__((vector_size(16)));  // error: the attribute 'vector_size' is not supported
void foreign(void) __attribute__((ms_abi));           // error: 'ms_abi' is not supported
typedef int odd __attribute__((mode(OI)));            // error: the mode 'OI' is not supported
int hinted __attribute__((made_up));                  // warning: unknown attribute 'made_up' is ignored
void other(void) __attribute__((alias("absent")));    // error: which this file does not define


// A header may offer these, as long as nothing calls them.
static inline void offered(void) { __asm__ volatile("pause" ::: "memory"); }

void check(int value) {
  __asm__("incl %0" : "+r"(value));      // error: extended 'asm' with instructions
  __builtin_made_up();                   // error: the builtin '__builtin_made_up' is not supported
}
