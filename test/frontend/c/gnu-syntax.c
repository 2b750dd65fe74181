// The odd corners of GNU C's syntax mean what they do in GCC.
// RUN: %cem -w --run %s
// clang-format off

struct inner { char pad; short value; };
struct outer { int head; struct inner list[2]; ; };
struct inner typedef Inner;

int first __attribute__((unused)), __attribute__((unused)) second;
void (__attribute__((noreturn)) *leave)(int);
[[gnu::unused]] static int spare;
int numbers<:2:> = <% [1] 5 %>;
Inner old_designator = { value: 7 };

int (*chooser(which))() int which; { return 0; }

static int labels(int x) {
  switch (x) {
    case 0: [[fallthrough]];
    case 1: int y = 2; return y;
    default:
  }
  return 0;
}

static int pragma_as_body(int x) {
  if (x)
#pragma pack()
    return 1;
  return 0;
}

int main(void) {
  __extension__ long long wide = sizeof (char){1} + __extension__ 1;
  return !(wide == 2 && numbers[1] == 5 && old_designator.value == 7 && !chooser(1) && labels(0) == 2 &&
           !pragma_as_body(0) &&
           __builtin_offsetof(struct outer, list->value) == __builtin_offsetof(struct outer, list[0].value));
}
