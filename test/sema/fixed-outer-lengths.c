// An array of variable arrays keeps its own constant length, for compatibility and in a composite type.
// RUN: %cem --run %s
// RUN: %if gcc %{ gcc %s -o %t && %t %}
int main(int count, char** words) {
  short (*five)[5][count] = 0, (*some)[count][7] = 0;
  _Static_assert(!__builtin_types_compatible_p(__typeof__(five), short (*)[6][7]), "");
  _Static_assert(__builtin_types_compatible_p(__typeof__(five), short (*)[5][7]), "");
  return _Generic(words ? some : five, short (*)[6][7]: 1, short (*)[5][8]: 2, default: 0);
}
