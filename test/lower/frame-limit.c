// RUN: not %cem -mem22 %s -o - 2>&1 | FileCheck %s
// CHECK: error: 'large' needs 40000 bytes for its variables, but a frame can have 32767 on this model
void use(char *);
void large(void) { char buffer[40000]; use(buffer); }
