#include <setjmp.h>

static jmp_buf landing;
int sink;

int never(int n) {
  if (n > 3) return 1;
  return 0;
}

static int classify(int n) {
  switch (n % 5) {
    case 0: return 10;
    case 1:
      sink++;
    case 2:
      sink += 2;
      break;
    default:
      sink--;
  }
  switch (n) {
    case 6: case 7: sink = 1; break;
    case 900: sink = 2; break;
  }
  return n > 4 && n < 9 ? sink : 0;
}

static void loops(int n) {
  int i, j;
  for (i = 0; i < n; i++) sink += i;
  for (i = 0; i < n; i++) for (j = 0; j < i; j++) sink ^= j;
  for (i = 0; i < n; i++) if (i & 1)
    sink++;
  for (i = 0; i < n; i++) {
    if (i == 2) continue;
    if (i == 5 || sink == -77)
      break;
    sink++;
  }
  do {
    i--;
  } while (i > 0);
  while (i < 3) i++;
again: if (i-- > 0) goto again;
}

static void escape(int depth) {
  if (depth == 0) longjmp(landing, 1);
  escape(depth - 1);
  sink = 99;
}

int main(void) {
  for (int n = 0; n < 12; n++)
    classify(n);
  loops(8);
  loops(0);
  if (setjmp(landing) == 0)
    escape(3);
  return 0;
}
