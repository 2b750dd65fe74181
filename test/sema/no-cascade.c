// A faulty expression or declaration is reported once, however it is used afterwards.
// RUN: %expect -Wall %s
int counter;
struct missing thing = {1};  // error: incomplete type 'struct missing'
int sizes[-1];               // error: cannot be negative
int print(const char *, ...);
int print(const strnig *);  // error: unknown type name
struct broken { int first; int (; } broken;  // error: expected

int check(void) {
  int value = conter + 1;  // error: use of undeclared identifier 'conter'; did you mean 'counter'?
  value += conter * -conter[1].member->next(conter);
  value += sizeof thing + sizes[0] + thing.member + broken.second;
  if (!conter && *conter) return (long)&conter;
  return value ? conter : value;
}
