// <cpuid.h> and __builtin_cpu_supports agree about this processor, and <unwind.h> walks the stack.
// REQUIRES: llvm, intrinsics
// RUN: %cem-cc %s -o %t && %t
#include <assert.h>
#include <cpuid.h>
#include <unwind.h>

static _Unwind_Reason_Code countFrame(struct _Unwind_Context* frame, void* count) {
  *(int*)count += _Unwind_GetIP(frame) != 0;
  return _URC_NO_REASON;
}

int main(void) {
  unsigned a, b, c, d;
  __builtin_cpu_init();
  assert(__get_cpuid(0, &a, &b, &c, &d));
  assert(__builtin_cpu_is("intel") == (b == signature_INTEL_ebx));
  assert(__get_cpuid(1, &a, &b, &c, &d));
  assert(__builtin_cpu_supports("sse2") && __builtin_cpu_supports("sse4.2") == ((c & bit_SSE4_2) != 0));
  assert(__builtin_cpu_supports("movbe") == ((c & bit_MOVBE) != 0));
  int frames = 0;
  _Unwind_Backtrace(countFrame, &frames);
  assert(frames >= 2);
}
