// Coverage that cannot be given or saved is an error, and a file of another kind is left alone.
// RUN: cp %s %t.c && %status 1 %cem --run --coverage=%t.c %s 2>&1 | FileCheck %s --check-prefix=OTHER
// RUN: diff %s %t.c
// RUN: %status 1 %cem --run --coverage=%t.missing/run.info %s 2>&1 | FileCheck %s --check-prefix=FOLDER
// RUN: %status 1 %cem -mhost --run --coverage=%t.info %s 2>&1 | FileCheck %s --check-prefix=HOST

// OTHER: error: cannot add the coverage to '{{.*}}': its line 1 is not that of an lcov tracefile
// FOLDER: error: cannot add the coverage to '{{.*}}': No such file or directory
// HOST: error: '--coverage' needs a portable model
int main(void) { return 0; }
