// -ftrivial-auto-var-init fills each variable that has no initialiser.
// RUN: %cem-cc -ftrivial-auto-var-init=pattern %s -o %t && %t
int main(int count, char** words) {
  unsigned scalar;
  unsigned char variable[count + 9];
  return scalar != 0xFEFEFEFE || variable[count + 8] != 0xFE;
}
