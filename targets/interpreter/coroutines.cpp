// ACK's Modula-2 switches coroutines by copying the top of the stack, return addresses and all: `topsave`
// copies it out and gives 1, and `topload` copies it back, so that `topsave` returns again with 0. Here the
// return addresses lie outside the program's memory, so the machine does the work of both, and keeps the
// copies itself.
#include <algorithm>

#include "targets/interpreter/machine.h"

namespace cem::interpreter {

/// topsave(top, workspace)
void Machine::saveStack() {
  const std::uint64_t bottom = addressOf(now_.frame);
  const std::uint64_t top = load(bottom, program_.pointerSize());
  const std::uint64_t workspace = load(bottom + program_.pointerSlotSize(), program_.pointerSize());
  if (top < bottom || top > space_.stackTop()) throw Fault::of(Trap::Stack);
  savedStacks_[workspace] = {now_.frame, std::vector(now_.frame, now_.frame + (top - bottom)),
                             std::vector(activations_.as<Activation>(), now_.activation + 1), ignoreMask_};
  now_.integer = 1;
  ++now_.operation;
}

/// topload(workspace), which leaves by its own return operation.
void Machine::loadStack() {
  const auto found = savedStacks_.find(load(addressOf(now_.frame), program_.pointerSize()));
  if (found == savedStacks_.end()) throw Fault{Trap::BadGoto, "TRANSFER to what is no coroutine"};
  const SavedStack& saved = found->second;
  if (addressOf(saved.frame) < space_.stackLimit()) throw Fault::of(Trap::Stack);
  std::ranges::copy(saved.bytes, saved.frame);
  now_.frame = saved.frame;
  now_.activation = std::ranges::copy(saved.activations, activations_.as<Activation>()).out - 1;
  ignoreMask_ = saved.ignoreMask;
  now_.integer = 0;
  ++now_.operation;
}

}  // namespace cem::interpreter
