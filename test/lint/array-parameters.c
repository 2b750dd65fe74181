// What a parameter's brackets and 'restrict' say is held against callers and other declarations.
// RUN: %expect -Wall %s
void needs(int values[static 4]), takes(int values[4]), plain(int *values), open(int values[]);
void apart(int *restrict to, const int *restrict from), reads(const int *restrict a, const int *restrict b);
void takes(int values[8]);  // warning: has the length 8, but was declared with the length 4
void open(int *values);
void calls(int *unknown) {
  int two[2] = {0}, four[4] = {0};
  needs(two);       // warning: 'needs' expects 4 elements, but this has only 2
  takes(four + 1);  // warning: but this has only 3
  needs(0);         // warning: must not be null
  apart(two, two);  // warning: is 'restrict', but is the same as argument 2
  needs(four), needs(unknown), takes(0), plain(two), reads(two, two);
}
