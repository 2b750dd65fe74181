// A program's own definitions neither clash with the library's nor mislead it; its malloc serves strdup.
// RUN: %run -w -mem22 %s | FileCheck %s
// CHECK: 1.5 text in the pool
extern int printf(const char*, ...);
extern char* strdup(const char*);

static char pool[32];
int index, read;

void* malloc(unsigned size) { return pool; }
int strlen(void) { return -1; }
void write(void) {}
void memcpy(void) {}
void sprintf(void) {}
void fflush(void) {}

int main(void) {
  char* copy = strdup("text");
  printf("%g %s %s\n", 1.5, copy, copy == pool ? "in the pool" : "elsewhere");
}
