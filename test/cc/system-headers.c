// These headers of glibc have parts that need more of GCC than cem has.
// RUN: %cem-cc -O2 -D_FORTIFY_SOURCE=2 %s -o %t && %status 3 %t 2>&1 | FileCheck %s
// CHECK: walked 1
#define _GNU_SOURCE
#include <error.h>
#include <link.h>

static int visit(struct dl_phdr_info* object, size_t size, void* data) { return 1; }

int main(void) { error(3, 0, "walked %d", dl_iterate_phdr(visit, 0)); }
