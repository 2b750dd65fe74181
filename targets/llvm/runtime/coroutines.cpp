// ACK's Modula-2 switches coroutines by copying the top of the stack out and back in. A native program has
// two stacks, its own and the processor's, so both are copied. The processor's is taken whole and put back at
// the same addresses, so translated code cannot tell that it ever stopped.
#include <alloca.h>

#include <cstdlib>

#include "targets/llvm/runtime/machine.h"

namespace cem::native {

/// Some bytes of a stack, and where they belong.
struct StackCopy {
  /// Fails if the host has no memory left.
  [[nodiscard]] bool take(std::uint8_t* from, const std::uint8_t* to) {
    home = from;
    size = to - from;
    // NOLINTNEXTLINE(*-no-malloc,*-owning-memory): stand-alone programs have only C's library.
    void* room = std::realloc(bytes, size + 1);
    if (room == nullptr) return false;
    bytes = std::memcpy(room, from, size);
    return true;
  }
  void putBack() const { std::memcpy(home, bytes, size); }

  std::uint8_t* home;
  void* bytes;
  std::size_t size;
};

struct SavedStack {
  SavedStack* next;
  std::uint64_t workspace;
  StackCopy program;
  StackCopy processor;
  std::jmp_buf context;
  Landing* landing;
  std::uint64_t localBase;
  std::uint64_t ignoreMask;
};

namespace {

SavedStack* findStack(SavedStack* saved, std::uint64_t workspace) {
  while (saved != nullptr && saved->workspace != workspace) saved = saved->next;
  return saved;
}

/// An address below all of the caller's frame.
[[gnu::noinline]] std::uint8_t* endOfCallersFrame() {
  return static_cast<std::uint8_t*>(__builtin_frame_address(0));
}

/// `clearance` lies below all that is put back, and this function's frame below that.
[[noreturn, gnu::noinline]] void resume(SavedStack& saved, void* clearance) {
  asm volatile("" : : "r"(clearance) : "memory");
  saved.processor.putBack();
  _longjmp(saved.context, 1);
}

}  // namespace

/// topsave(local base of the outermost frame, workspace)
std::uint64_t Machine::saveStack(std::uint64_t stackPointer) {
  const std::uint64_t size = cem_program.pointerSize;
  const std::uint64_t top = load(load(stackPointer, size) + size, size);
  const std::uint64_t workspace = load(stackPointer + std::max(size, cem_program.wordSize), size);
  std::uint8_t* bottom = endOfCallersFrame();
  // A handler of a fault runs on another stack.
  const std::uintptr_t height = reinterpret_cast<std::uintptr_t>(bottom) - nativeStack_;
  if (top < stackPointer || top > held(Register::StackTop) || height > nativeStackSize)
    fail(Trap::Stack, stackPointer, nullptr);

  if (findStack(savedStacks_, workspace) == nullptr) {
    // NOLINTNEXTLINE(*-no-malloc,*-owning-memory): it lasts as long as the program.
    auto* added = static_cast<SavedStack*>(std::calloc(1, sizeof(SavedStack)));
    if (added == nullptr) fail(Trap::Heap, stackPointer, nullptr);
    added->workspace = workspace;
    added->next = std::exchange(savedStacks_, added);
  }
  SavedStack* volatile saved = findStack(savedStacks_, workspace);  // It is used after a setjmp.
  saved->landing = landing_;
  saved->localBase = held(Register::LocalBase);
  saved->ignoreMask = held(Register::IgnoreMask);
  if (_setjmp(saved->context) != 0) return 0;
  if (!saved->program.take(memory_.base + stackPointer, memory_.base + top) ||
      !saved->processor.take(bottom, bottom + (nativeStackSize - height))) {
    fail(Trap::Heap, stackPointer, nullptr);
  }
  return 1;
}

/// topload(workspace)
void Machine::loadStack(std::uint64_t stackPointer) {
  SavedStack* saved = findStack(savedStacks_, load(stackPointer, cem_program.pointerSize));
  if (saved == nullptr) fail(Trap::BadGoto, stackPointer, nullptr);
  if (saved->program.home < memory_.base + held(Register::StackLimit))
    fail(Trap::Stack, stackPointer, nullptr);
  saved->program.putBack();
  landing_ = saved->landing;
  held(Register::LocalBase) = saved->localBase;
  held(Register::IgnoreMask) = saved->ignoreMask;

  const auto here = reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  const auto home = reinterpret_cast<std::uintptr_t>(saved->processor.home);
  const bool overlaps = here > home && here - nativeStack_ < nativeStackSize;
  resume(*saved, alloca(overlaps ? here - home : 1));
}

}  // namespace cem::native
