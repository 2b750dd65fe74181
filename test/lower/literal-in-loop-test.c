// A compound literal in a loop's test keeps its value while the body uses temporaries.
// RUN: %run %s
struct pair { long a, b; };
static struct pair make(long a) { return (struct pair){a, a}; }
int main(void) {
  struct pair* kept;
  {
    while ((kept = &(struct pair){1, 2})) {
      make(7);
      if (kept->a) return kept->b != 2;
    }
  }
  return 1;
}
