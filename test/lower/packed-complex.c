// An update of a misaligned complex number makes no misaligned access.
// RUN: %cem -mem44 --run --check %s
struct __attribute__((packed)) { char pad; _Complex float z; } s = {0, 2 + 3i};
int main(void) {
  s.z *= 2;
  return __imag__ s.z != 6;
}
