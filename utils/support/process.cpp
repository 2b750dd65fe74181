#include "utils/support/process.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include <array>
#include <cassert>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <system_error>

#include "utils/support/error.h"
#include "utils/support/text_store.h"

namespace cem {
namespace {

constexpr std::string_view descriptorFolder = "/proc/self/fd/";
/// What a shell reports for a program that it cannot start.
constexpr int notStartedStatus = 127;

[[noreturn]] void failSystemCall(std::string_view action) {
  throw Error(fmt::format("cannot {}: {}", action, std::generic_category().message(errno)));
}

int createUnnamedFile() {
  int number = memfd_create("cem", MFD_CLOEXEC);
  rlimit limit{};
  if (number < 0 && errno == EMFILE && getrlimit(RLIMIT_NOFILE, &limit) == 0) {
    // One command can name more sources than a process may open at first.
    limit.rlim_cur = limit.rlim_max;
    setrlimit(RLIMIT_NOFILE, &limit);
    number = memfd_create("cem", MFD_CLOEXEC);
  }
  if (number < 0) failSystemCall("make a temporary file");
  return number;
}

std::vector<char*> argumentVector(std::vector<std::string>& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  return pointers;
}

void reportInterrupt(int signal) {
  const std::string_view name = program_invocation_short_name;
  for (const std::string_view part : {name, std::string_view(": error: interrupted\n")}) {
    if (write(STDERR_FILENO, part.data(), part.size()) < 0) break;
  }
  static_cast<void>(std::signal(signal, SIG_DFL));
  static_cast<void>(std::raise(signal));
}

}  // namespace

ChildProcess::ChildProcess(std::string name, const std::function<int()>& body) : name_(std::move(name)) {
  const pid_t parent = getpid();
  number_ = fork();
  if (number_ < 0) failSystemCall("start " + name_);
  if (number_ > 0) return;
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  // The parent may have ended before that took effect.
  _exit(getppid() == parent ? body() : notStartedStatus);
}

ChildProcess::Ending ChildProcess::wait() {
  assert(number_ > 0 && "a child is awaited once");
  int status = 0;
  while (waitpid(number_, &status, 0) < 0) {
    if (errno != EINTR) failSystemCall("wait for " + name_);
  }
  number_ = 0;
  return WIFSIGNALED(status) ? Ending{.signal = WTERMSIG(status)} : Ending{.status = WEXITSTATUS(status)};
}

void ChildProcess::kill() const {
  // To the system, the number 0 would mean the whole process group.
  if (number_ > 0) ::kill(number_, SIGKILL);
}

ScratchFile::ScratchFile(std::string label, std::string_view bytes)
    : label_(std::move(label)), file_(createUnnamedFile()) {
  while (!bytes.empty()) {
    const ssize_t count = write(number(), bytes.data(), bytes.size());
    if (count < 0) failSystemCall("write a temporary file");
    bytes.remove_prefix(static_cast<std::size_t>(count));
  }
}

std::string ScratchFile::path() const { return fmt::format("{}{}", descriptorFolder, number()); }

std::string ScratchFile::bytes() const { return readBytes(path()); }

Command& Command::add(std::string argument) {
  words_.push_back(std::move(argument));
  return *this;
}

Command& Command::add(const std::vector<std::string>& arguments) {
  words_.insert(words_.end(), arguments.begin(), arguments.end());
  return *this;
}

Command& Command::add(const ScratchFile& file) {
  files_.push_back(&file);
  return add(file.path());
}

Command& Command::writeTo(const ScratchFile& file) {
  output_ = &file;
  return *this;
}

bool Command::run(const Diagnostics::Printer& printer) const {
  const ScratchFile messages("messages");
  std::vector<std::string> words = words_;
  const std::vector<char*> arguments = argumentVector(words);
  ChildProcess child(fmt::format("'{}'", words_.front()), [&] {
    for (const ScratchFile* file : files_) fcntl(file->number(), F_SETFD, 0);
    if (output_ != nullptr) dup2(output_->number(), STDOUT_FILENO);
    dup2(messages.number(), STDERR_FILENO);
    execv(arguments.front(), arguments.data());
    return notStartedStatus;
  });
  const ChildProcess::Ending ending = child.wait();
  const std::string text = withLabels(messages.bytes());
  if (printer) {
    printer(text);
  } else {
    std::fputs(text.c_str(), stderr);
  }
  if (ending.signal != 0)
    throw Error(fmt::format("'{}' was killed: {}", words_.front(), strsignal(ending.signal)));
  if (ending.status == notStartedStatus) throw Error(fmt::format("cannot start '{}'", words_.front()));
  return ending.status == 0;
}

std::string Command::describe() const {
  std::string line;
  for (const std::string& word : words_) line += " " + word;
  return withLabels(line);
}

std::string Command::withLabels(std::string text) const {
  for (std::size_t at = text.find(descriptorFolder); at != std::string::npos;
       at = text.find(descriptorFolder, at + 1)) {
    const std::size_t length = text.find_first_not_of("0123456789", at + descriptorFolder.size()) - at;
    for (const ScratchFile* file : files_) {
      if (text.compare(at, length, file->path()) == 0) text.replace(at, length, file->label());
    }
  }
  return text;
}

std::string programFolder() {
  std::array<char, PATH_MAX> path{};
  const ssize_t length = readlink("/proc/self/exe", path.data(), path.size());
  if (length <= 0) throw Error("cannot find the running program, since /proc is not mounted; set CEM_SHARE");
  const std::string_view program(path.data(), static_cast<std::size_t>(length));
  return std::string(program.substr(0, program.rfind('/')));
}

std::optional<std::string> findProgram(std::string_view name, const std::vector<std::string>& folders) {
  const char* variable = std::getenv("PATH");
  for (const auto& list : {folders, splitAt(':', variable != nullptr ? variable : ""), {"/usr/bin"}}) {
    for (const std::string& folder : list) {
      std::string path = fmt::format("{}/{}", folder, name);
      if (access(path.c_str(), X_OK) == 0) return path;
    }
  }
  return std::nullopt;
}

void becomeProgram(const ScratchFile& program, const std::vector<std::string>& arguments) {
  std::vector<std::string> words = arguments;
  std::fflush(nullptr);
  fexecve(program.number(), argumentVector(words).data(), environ);
  failSystemCall("start the program");
}

void announceInterrupts() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    // A shell has its background jobs ignore interrupts.
    if (std::signal(signal, reportInterrupt) == SIG_IGN) static_cast<void>(std::signal(signal, SIG_IGN));
  }
}

}  // namespace cem
