// With -O, small initialisers and `__builtin_memcpy` need no library, even under -ffreestanding. GCC is the judge.
// REQUIRES: gcc
// RUN: gcc -O2 -ffreestanding -fno-stack-protector -fPIC -shared -nostdlib -Wl,-z,defs %s -o %t.so
// RUN: %cem-cc -O2 -ffreestanding -fPIC -shared -nostdlib -Wl,-z,defs %s -o %t.so
// RUN: %cem-cc -O2 -ffreestanding %s -o %t && %t
// RUN: %cem-cc -O2 --backend=direct %s -o %t && %t
struct request { long address, size, spare[8]; };

__attribute__((noinline)) long total(struct request *request) {
  __builtin_memmove(request->spare, &request->address, 2 * sizeof(long));
  __builtin_memset(&request->address, 0, sizeof(long));
  return request->address + request->spare[0] + request->spare[1] + request->spare[7];
}

int main(int count, char **words) {
  struct request request = {.size = count};
  long value = 6;
  __builtin_memcpy(&request.address, &value, sizeof value);
  return total(&request) != 7;
}
