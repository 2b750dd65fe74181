// The linker knows its output by its real name, and a failure keeps the earlier one.
// RUN: rm -rf %t && mkdir %t && cd %t
// RUN: %cem-cc %s -o program -Wl,-Map=map && grep 'OUTPUT(program' map
// RUN: not %cem-cc -Dmain=other %s -o program -Wl,-Map=map 2>/dev/null
// RUN: %status 3 ./program && ls | count 2
int main(void) { return 3; }
