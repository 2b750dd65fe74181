// The bytes go to a file that has no name, which the system reclaims however the process ends, so no signal
// handler is needed. Where a file system has no such files, they wait in memory.
#include "utils/support/output_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>

#include <cassert>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdio>
#include <system_error>

#include "utils/support/error.h"
#include "utils/support/paths.h"

namespace cem {
namespace {

constexpr std::size_t heldOutputLimit = std::size_t{32} * 1024;
constexpr mode_t newFileMode = DEFFILEMODE;

/// Keeps signals waiting while it lives. The signal for too large a file is dropped, since `write` says so.
class SignalsDeferred {
 public:
  SignalsDeferred() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &earlier_);
  }
  SignalsDeferred(const SignalsDeferred&) = delete;
  SignalsDeferred& operator=(const SignalsDeferred&) = delete;
  ~SignalsDeferred() {
    sigset_t tooLarge;
    sigemptyset(&tooLarge);
    sigaddset(&tooLarge, SIGXFSZ);
    const timespec atOnce{};
    if (std::uncaught_exceptions() != 0) sigtimedwait(&tooLarge, nullptr, &atOnce);
    pthread_sigmask(SIG_SETMASK, &earlier_, nullptr);
  }

 private:
  sigset_t earlier_{};
};

/// Renaming over a file makes ext4 write the new one to disk at once; swapping the two does not.
bool moveOver(const std::string& from, const std::string& to) {
  if (::renameat2(AT_FDCWD, from.c_str(), AT_FDCWD, to.c_str(), RENAME_EXCHANGE) != 0)
    return std::rename(from.c_str(), to.c_str()) == 0;
  return ::unlink(from.c_str()) == 0;
}

/// The last link may lead to a file that does not yet exist. A loop of links has already failed `stat`.
std::string followLinks(std::string path) {
  std::string target(PATH_MAX, '\0');
  for (ssize_t length = 0; (length = ::readlink(path.c_str(), target.data(), target.size())) > 0;)
    path = std::string(target[0] == '/' ? "" : folderPrefixOf(path)).append(target.data(), length);
  return path;
}

}  // namespace

OutputFile::OutputFile(std::string path) : path_(std::move(path)) {
  if (path_ == "-" || path_ == "/dev/stdout") return;
  // These name files that are already open, which must be written where they are.
  const bool isOpenAlready = path_ == "/dev/stderr" || path_.starts_with("/dev/fd/");
  struct stat status{};
  if (::stat(path_.c_str(), &status) != 0) {
    if (errno != ENOENT || path_.empty()) fail(errno);
  } else if (S_ISREG(status.st_mode) && !isOpenAlready) {
    if (::access(path_.c_str(), W_OK) != 0) fail(errno);
    earlierMode_ = status.st_mode & ACCESSPERMS;
  } else {
    file_ = FileDescriptor(::open(path_.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
    if (!file_.isOpen()) fail(errno);
    return;
  }
  target_ = followLinks(path_);
  openUnnamedFile();
}

void OutputFile::openUnnamedFile() {
  if (::access("/proc/self/fd", F_OK) != 0) return;  // It could not be given a name later.
  const std::string folder = fmt::format("{}.", folderPrefixOf(target_));
  file_ = FileDescriptor(::open(folder.c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, newFileMode));
  if (!file_.isOpen() && errno != EOPNOTSUPP && errno != EISDIR) fail(errno);
}

void OutputFile::write(std::string_view bytes) {
  if (target_.empty() || !file_.isOpen() || held_.size() + bytes.size() < heldOutputLimit) {
    held_ += bytes;
    return;
  }
  const SignalsDeferred deferred;
  writeAll(file_.number(), held_);
  writeAll(file_.number(), bytes);
  held_.clear();
}

void OutputFile::commit() {
  if (target_.empty()) {
    std::fflush(stdout);
    writeAll(file_.isOpen() ? file_.number() : STDOUT_FILENO, held_);
  } else {
    replaceTarget();
  }
  held_.clear();
}

void OutputFile::replaceTarget() {
  assert(!target_.empty());
  const SignalsDeferred deferred;
  const std::string temporary = nameTemporaryFile();
  try {
    writeAll(file_.number(), held_);
    if (earlierMode_) ::fchmod(file_.number(), *earlierMode_);
    if (::close(file_.release()) != 0 || !moveOver(temporary, target_)) fail(errno);
  } catch (const Error&) {
    ::unlink(temporary.c_str());
    throw;
  }
}

/// Gives the unnamed file a name beside the target, or else opens a new one there.
std::string OutputFile::nameTemporaryFile() {
  const bool isUnnamed = file_.isOpen();
  const std::string handle = fmt::format("/proc/self/fd/{}", file_.number());
  // Containers that share a folder can have threads of the same number.
  for (auto number = static_cast<unsigned>(::gettid());; ++number) {
    std::string name = fmt::format("{}.cem-{}.tmp", folderPrefixOf(target_), number);
    if (isUnnamed) {
      if (::linkat(AT_FDCWD, handle.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0) return name;
    } else {
      file_ = FileDescriptor(::open(name.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, newFileMode));
      if (file_.isOpen()) return name;
    }
    if (errno != EEXIST) fail(errno);
  }
}

void OutputFile::writeAll(int file, std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = ::write(file, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno != EINTR) {
      fail(errno);
    }
  }
}

void OutputFile::fail(int reason) const {
  const std::string name = path_ == "-" ? "to standard output" : fmt::format("'{}'", path_);
  throw Error(fmt::format("cannot write {}: {}", name, std::generic_category().message(reason)));
}

}  // namespace cem
