// Case tables, checked bounds and joined sections work in a big-endian program.
// RUN: %run -mlinux68k -Os %s
// RUN: %cem --run --check -mem24 -fbig-endian %s
__attribute__((used, section("steps"))) static const short one = 0x100;
__attribute__((used, section("steps"))) static const short two = 2;
extern const short __start_steps[];

static int choose(long key) {
  switch (key) {
    case 1: return 3;
    case 300: return 2;
    case 5000: return 1;
    case 70000: return 0;
    case 900000: return 9;
  }
  return -1;
}

int main(int count, char** words) {
  int fixed[4] = {0, 0, 7}, variable[count + 2];
  variable[choose(300)] = fixed[choose(300)];
  return variable[2] != 7 || __start_steps[0] + __start_steps[1] != 0x102;
}
