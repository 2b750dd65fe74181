// A typedef name is a type only where the grammar wants one, and only while no inner declaration hides it.
// RUN: %cem --run %s

typedef char T;
typedef int U;

struct T {
  T T;
  U : 2;
};

static int parameter(long T) { return sizeof(T) == sizeof(long); }
static int after_parameter(void) { return sizeof(T) == 1; }
static int abstract(int(T), int(U2)) __attribute__((unused));
static int abstract(int (*function)(char), int value) { return function(value); }

static int block(void) {
  {
    long T = sizeof(T); // In scope from the end of its declarator.
    if (T != sizeof(long)) return 0;
  }
  T(narrow) = 1;
  return sizeof narrow == 1;
}

static int enumerator(void) {
  if (sizeof(enum {T = 5}) && T != 5) return 0;
  return sizeof(T) == 1;
}

static int loop(void) {
  for (int T = 0; T < 1; ++T)
    if (T) return 0;
  T* pointer = 0;
  return sizeof *pointer == 1;
}

static int label_and_member(void) {
  struct T value = {.T = 3};
  goto T;
  return 0;
T:
  return value.T == 3;
}

static int same_declaration(void) {
  U U = 2, product = U * U;
  return product == 4;
}

int main(void) {
  return !(parameter(0) && after_parameter() && block() && enumerator() && loop() && label_and_member() &&
           same_declaration());
}
