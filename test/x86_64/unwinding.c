// The unwinder finds each caller, and the registers that it had.
// RUN: %cem-cc --backend=direct %s -o %t && %t

#include <unwind.h>

enum { dwarfRbx = 3, depth = 5, mark = 0x5eed0 };
static int marksSeen;

static _Unwind_Reason_Code visit(struct _Unwind_Context *frame, void *unused) {
  if (_Unwind_GetGR(frame, dwarfRbx) == mark + marksSeen) ++marksSeen;
  return _URC_NO_REASON;
}

static long descend(int level) {
  register long kept = mark + level;
  if (level > depth) return 0;
  level == 0 ? _Unwind_Backtrace(visit, 0) : descend(level - 1);
  return kept;
}

int main(void) { return descend(depth) != mark + depth || marksSeen != depth + 1; }
