// Runs one job for each input. Threads take the next input from a counter, and collect its messages as text,
// so what the user sees does not depend on which job ends first.

#include "frontend/driver/compilation/jobs.h"

#include <atomic>
#include <cassert>
#include <cerrno>
#include <cstdio>
#include <mutex>
#include <system_error>
#include <thread>

#include "utils/support/stack.h"

namespace cem {
namespace {

void printToStandardError(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

/// Hands out the inputs to threads, and holds each one's messages until those before it have been printed.
class JobQueue {
 public:
  JobQueue(std::size_t count, const Job& job) : job_(job), messages_(count) {}

  void work() {
    for (std::size_t index = nextJob_++; index < messages_.size(); index = nextJob_++) {
      std::string messages;
      try {
        job_(index, [&](std::string_view text) { messages += text; });
      } catch (const std::exception&) {
        messages += describeFailure();
        hasFailed_ = true;
      }
      deliver(index, std::move(messages));
    }
  }

  [[nodiscard]] bool hasFailed() const { return hasFailed_; }

 private:
  void deliver(std::size_t index, std::string messages) {
    const std::lock_guard lock(printing_);
    assert(index >= nextToPrint_ && !messages_[index]);
    messages_[index] = std::move(messages);
    for (; nextToPrint_ < messages_.size(); ++nextToPrint_) {
      const std::optional<std::string>& text = messages_[nextToPrint_];
      if (!text) return;
      printToStandardError(*text);
    }
  }

  const Job& job_;
  std::atomic<std::size_t> nextJob_ = 0;
  std::atomic<bool> hasFailed_ = false;
  std::mutex printing_;
  std::vector<std::optional<std::string>> messages_;
  std::size_t nextToPrint_ = 0;
};

bool runInParallel(std::size_t count, std::size_t threadCount, const Job& job) {
  JobQueue queue(count, job);
  std::vector<std::jthread> helpers;
  // Where memory is too short for another thread or its stack, the others do its share.
  const auto help = [&queue] {
    try {
      runOnLargeStack([&queue] { queue.work(); });
    } catch (const std::exception&) {
      return;
    }
  };
  try {
    while (helpers.size() + 1 < threadCount) helpers.emplace_back(help);
  } catch (const std::system_error&) {
    helpers.shrink_to_fit();
  }
  queue.work();
  helpers.clear();
  return !queue.hasFailed();
}

bool runInTurn(std::size_t count, const Job& job) {
  bool succeeded = true;
  for (std::size_t index = 0; index < count; ++index) {
    try {
      job(index, {});
    } catch (const std::exception&) {
      printToStandardError(describeFailure());
      succeeded = false;
    }
  }
  return succeeded;
}

}  // namespace

void forEachInput(const Options& options, const Job& job) {
  const std::size_t count = options.inputs.size();
  const std::size_t threadCount = std::min<std::size_t>(options.jobs, count);
  if (!(threadCount > 1 ? runInParallel(count, threadCount, job) : runInTurn(count, job))) throw Abandoned();
}

std::string describeFailure() {
  const auto line = [](std::string_view reason) {
    return fmt::format("{}: error: {}\n", program_invocation_short_name, reason);
  };
  try {
    throw;
  } catch (const Abandoned&) {
    return {};
  } catch (const std::bad_alloc&) {
    return line("out of memory");
  } catch (const std::exception& failure) {
    return line(failure.what());
  }
}

}  // namespace cem
