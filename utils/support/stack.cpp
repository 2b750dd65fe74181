// The calling thread moves to the large stack itself. A new thread would take longer to start than a small
// file takes to compile, and would get a heap of its own.
#include "utils/support/stack.h"

#include <sys/mman.h>
#include <ucontext.h>

#include <climits>
#include <cstdint>
#include <exception>
#include <utility>

#include "utils/support/error.h"

// The address sanitizer has to be told of each move. These are null in an ordinary build.
extern "C" {
// NOLINTBEGIN(bugprone-reserved-identifier, readability-identifier-naming)
[[gnu::weak]] void __sanitizer_start_switch_fiber(void** saved, const void* bottom, std::size_t size);
[[gnu::weak]] void __sanitizer_finish_switch_fiber(void* saved, const void** bottom, std::size_t* size);
// NOLINTEND(bugprone-reserved-identifier, readability-identifier-naming)
}

namespace cem {
namespace {

/// Only the pages that are touched take memory.
constexpr std::size_t stackBytesPerLevel = 2048;
constexpr std::size_t sanitizedFrameGrowth = 8;
constexpr std::size_t guardSize = std::size_t{64} * 1024;
constexpr int bitsPerArgument = sizeof(unsigned) * CHAR_BIT;

class LargeStack {
 public:
  explicit LargeStack(const std::function<void()>& work) : work_(work) {
    if (bottom_ == MAP_FAILED) throw Error("out of memory: there is no room for the compiler's stack");
    ::mprotect(bottom_, guardSize, PROT_NONE);
  }
  LargeStack(const LargeStack&) = delete;
  LargeStack& operator=(const LargeStack&) = delete;
  ~LargeStack() { ::munmap(bottom_, size_); }

  void run() {
    ucontext_t callee;
    ::getcontext(&callee);
    callee.uc_stack = {.ss_sp = bottom_, .ss_flags = 0, .ss_size = size_};
    callee.uc_link = &caller_;
    const auto address = static_cast<std::uint64_t>(reinterpret_cast<std::uintptr_t>(this));
    ::makecontext(&callee, reinterpret_cast<void (*)()>(&enter), 2,
                  static_cast<unsigned>(address >> bitsPerArgument), static_cast<unsigned>(address));
    void* saved = nullptr;
    if (isSanitized()) __sanitizer_start_switch_fiber(&saved, bottom_, size_);
    switchTo(callee);
    if (isSanitized()) __sanitizer_finish_switch_fiber(saved, nullptr, nullptr);
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  static bool isSanitized() { return __sanitizer_start_switch_fiber != nullptr; }

  /// As `swapcontext`, which the address sanitizer warns of, and makes very slow.
  [[gnu::noinline]] void switchTo(const ucontext_t& callee) {
    ::getcontext(&caller_);  // Returns again when the work is done.
    if (!std::exchange(hasStarted_, true)) ::setcontext(&callee);
  }

  /// `makecontext` passes nothing wider than an int, so the object's address comes in halves.
  [[gnu::no_sanitize_address]] static void enter(unsigned high, unsigned low) {
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    auto& self = *reinterpret_cast<LargeStack*>(std::uint64_t{high} << bitsPerArgument | low);
    const void* callerBottom = nullptr;
    std::size_t callerSize = 0;
    if (isSanitized()) __sanitizer_finish_switch_fiber(nullptr, &callerBottom, &callerSize);
    try {
      self.work_();
    } catch (...) {
      self.failure_ = std::current_exception();
    }
    if (isSanitized()) __sanitizer_start_switch_fiber(nullptr, callerBottom, callerSize);
  }

  const std::function<void()>& work_;
  std::size_t size_ = nestingLimit * stackBytesPerLevel * (isSanitized() ? sanitizedFrameGrowth : 1);
  void* bottom_ = ::mmap(nullptr, size_, PROT_READ | PROT_WRITE,
                         MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);

  ucontext_t caller_{};
  bool hasStarted_ = false;
  std::exception_ptr failure_;
};

}  // namespace

void runOnLargeStack(const std::function<void()>& work) { LargeStack(work).run(); }

}  // namespace cem
