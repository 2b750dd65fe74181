// What would change behaviour and cannot be honoured is refused.
// RUN: %expect -mhost %s
struct __attribute__((ms_struct)) foreign { int n; }; // error: 'ms_struct' is not supported
typedef int odd __attribute__((mode(OI)));            // error: the mode 'OI' is not supported
int hinted __attribute__((made_up));                  // warning: unknown attribute 'made_up' is ignored
void other(void) __attribute__((alias("absent")));    // error: which this file does not define


// A header may offer these, as long as nothing calls them.
static inline void offered(void) { __builtin_made_up(); }

void check(void) {
  __builtin_made_up();                   // error: the builtin '__builtin_made_up' is not supported
}
