// Neighbouring calls that print literals become one, unless a result, a count or a volatile
// access would show it, or the streams differ.
// DEFINE: %{pass} = %cem-ack -Vw2.2i2.2p2.2f4.2s2.2l4.2d8.2x8.2 -L -w -fshare-code=never %s %t.k
// RUN: %{pass} && %cem %t.k -o - | FileCheck %s --implicit-check-not=' cal '
// RUN: %{pass} -fack-printf && %cem %t.k -o - | grep -c 'cal $puts' | grep 3
int printf(const char*, ...), puts(const char*), fprintf(void*, const char*, ...), sink;

// CHECK-COUNT-8: cal $printf
// CHECK-COUNT-2: cal $fprintf
// CHECK-COUNT-2: cal $puts
// CHECK:         rom "one %d, 100%%"
// CHECK:         rom "first, then %d"
// CHECK:         rom "three four"
// CHECK:         rom "six\nseven"
int show(int number, void* stream, void* other) {
  printf("one %d", number);
  printf(", 100%%");
  printf("two %d", number);
  sink = printf("sum");
  printf("counted");
  printf("%n", &sink);
  sink = 1;
  printf("before the port");
  printf("%d", *(volatile int*)other);
  sink = 0;
  printf("first, ");
  printf("then %d", number);
  fprintf(stream, "three");
  fprintf(stream, " four");
  fprintf(other, "five");
  puts("six");
  puts("seven");
  return puts("eight");
}
