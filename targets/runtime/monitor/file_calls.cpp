// Monitor calls on files and folders.
#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>
#include <utime.h>

#include <array>
#include <cstdio>

#include "targets/runtime/monitor/old_folders.h"
#include "targets/runtime/monitor/services.h"

namespace cem {
namespace {

constexpr int everyoneReadsAndWrites = 0666;

/// The Seventh Edition's struct stat has seven shorts and, from the next word, four longs.
void storeOldStatus(MonitorRequest& request, std::uint64_t address, const struct stat& status) {
  constexpr unsigned shortFields = 7;
  const unsigned word = request.sizes().word;
  request.store(address, sizeof(std::int16_t),
                {std::int64_t(status.st_dev), std::int64_t(status.st_ino), status.st_mode,
                 std::int64_t(status.st_nlink), status.st_uid, status.st_gid, std::int64_t(status.st_rdev)});
  request.store(address + ((shortFields * sizeof(std::int16_t) + word - 1) / word * word),
                request.sizes().longInteger,
                {status.st_size, status.st_atime, status.st_mtime, status.st_ctime});
}

void storeStatus(MonitorRequest& request, std::uint64_t address, const struct stat& status) {
  request.store(address, request.sizes().longInteger,
                {std::int64_t(status.st_dev), std::int64_t(status.st_ino), status.st_mode,
                 std::int64_t(status.st_nlink), status.st_uid, status.st_gid, std::int64_t(status.st_rdev),
                 status.st_size, status.st_atime, status.st_mtime, status.st_ctime});
}

MonitorReply reportStatus(int number, MonitorRequest& request) {
  const bool byPath = number == MonitorPathStatus || number == MonitorOldPathStatus;
  const char* path = byPath ? request.path() : "";
  const int file = byPath ? AT_FDCWD : request.integer();
  const std::uint64_t address = request.address();
  const bool followLinks = number != MonitorPathStatus || request.integer() != 0;

  struct stat status{};
  const int flags = (byPath ? 0 : AT_EMPTY_PATH) | (followLinks ? 0 : AT_SYMLINK_NOFOLLOW);
  if (fstatat(file, path, &status, flags) != 0) return failedWith(errno);
  if (request.sizes().isSeventhEdition) makeStatusOld(status, file, path);
  (number < MonitorStart ? storeOldStatus : storeStatus)(request, address, status);
  return {};
}

MonitorReply setFileTimes(const char* path, MonitorRequest& request) {
  const std::uint64_t address = request.address();
  if (address == 0) return hostReply(utime(path, nullptr));
  const unsigned size = request.sizes().longInteger;
  const utimbuf times{signedValue(request.load(address, size), size),
                      signedValue(request.load(address + size, size), size)};
  return request.faulted() ? failedWith(EFAULT) : hostReply(utime(path, &times));
}

MonitorReply seekFile(int file, MonitorRequest& request) {
  const std::int64_t offset = request.longInteger();
  if (request.sizes().isSeventhEdition && isOpenFolder(file))
    return seekOldFolder(file, offset, request.integer());
  const MonitorReply reply = hostReply(lseek(file, offset, request.integer()));
  const bool fits = signedValue(reply.value, request.sizes().longInteger) == reply.value;
  return fits ? reply : failedWith(EOVERFLOW);
}

MonitorReply duplicateFile(int file, int target) {
  constexpr int ontoTarget = 64;
  return hostReply((file & ontoTarget) != 0 ? dup2(file & ~ontoTarget, target) : dup(file));
}

MonitorReply controlFile(int file, MonitorRequest& request) {
  // The kernel's O_LARGEFILE, which would make the flags negative in 16 bits.
  constexpr int largeFile = 0100000;
  const int command = request.integer();
  if (command < F_DUPFD || command > F_SETFL) return failedWith(EINVAL);
  const int result = fcntl(file, command, request.integer());
  return hostReply(command == F_GETFL && result != -1 ? result & ~largeFile : result);
}

MonitorReply exchangeTerminalModes(int file, int modes) {
  termios terminal{};
  if (tcgetattr(file, &terminal) != 0) return failedWith(errno);
  int previous = (terminal.c_lflag & ECHO) != 0 ? MonitorTerminalEchoes : 0;
  if ((terminal.c_lflag & ICANON) == 0)
    previous |= (terminal.c_lflag & ISIG) != 0 ? MonitorTerminalUnbuffered : MonitorTerminalRaw;
  if (modes == -1 || modes == previous) return {.value = previous};

  terminal.c_lflag &= ~(ECHO | ICANON | ISIG);
  if ((modes & MonitorTerminalEchoes) != 0) terminal.c_lflag |= ECHO;
  if ((modes & MonitorTerminalRaw) == 0)
    terminal.c_lflag |= (modes & MonitorTerminalUnbuffered) != 0 ? ISIG : ISIG | ICANON;
  terminal.c_cc[VMIN] = 1;
  terminal.c_cc[VTIME] = 0;
  return hostReply(tcsetattr(file, TCSADRAIN, &terminal) == 0 ? previous : -1);
}

MonitorReply readFolderEntry(int file, MonitorRequest& request) {
  dirent64 entry{};
  const auto name = request.bytesAt(request.address(), sizeof entry.d_name, MemoryAccess::Write);
  const ssize_t size = takeFolderEntry(file, entry);
  if (size <= 0 || name.empty()) return hostReply(size);
  std::memcpy(name.data(), entry.d_name, std::strlen(entry.d_name) + 1);
  return {.value = static_cast<std::int64_t>(entry.d_ino)};
}

/// The calls whose first argument is a path.
MonitorReply servePathCall(int number, MonitorRequest& request) {
  const char* path = request.path();
  switch (number) {
    case MonitorOpen: return hostReply(open(path, request.integer(), everyoneReadsAndWrites));
    case MonitorOpenWithMode: {
      const int flags = request.integer();
      return hostReply(open(path, flags, request.unsignedInteger()));
    }
    case MonitorCreate: return hostReply(creat(path, request.unsignedInteger()));
    case MonitorLink: return hostReply(link(path, request.string()));
    case MonitorUnlink: return hostReply(unlink(path));
    case MonitorChangeFolder: return hostReply(chdir(path));
    case MonitorChangeMode: return hostReply(chmod(path, request.unsignedInteger()));
    case MonitorChangeOwner: {
      const int user = request.integer();
      return hostReply(chown(path, user, request.integer()));
    }
    case MonitorSetFileTimes: return setFileTimes(path, request);
    case MonitorAccess: return hostReply(access(path, request.integer()));
    case MonitorRename: return hostReply(std::rename(path, request.string()));
    case MonitorMakeFolder: return hostReply(mkdir(path, request.unsignedInteger()));
    default: return hostReply(rmdir(path));
  }
}

/// The calls whose first argument is an open file.
MonitorReply serveOpenFileCall(int number, MonitorRequest& request) {
  const int file = request.integer();
  switch (number) {
    case MonitorRead: {
      const auto buffer = request.buffer(MemoryAccess::Write);
      const MonitorReply reply = hostReply(read(file, buffer.data(), buffer.size()));
      const bool isOldFolder = reply.error == EISDIR && request.sizes().isSeventhEdition;
      return isOldFolder ? readOldFolder(file, buffer, request.sizes().byteOrder) : reply;
    }
    case MonitorWrite: {
      const auto buffer = request.buffer(MemoryAccess::Read);
      return hostReply(write(file, buffer.data(), buffer.size()));
    }
    case MonitorClose: return hostReply(close(file));
    case MonitorSeek: return seekFile(file, request);
    case MonitorDuplicate: return duplicateFile(file, request.integer());
    case MonitorDuplicateOnto: return hostReply(dup2(file, request.integer()));
    case MonitorFileControl: return controlFile(file, request);
    case MonitorTruncate: return hostReply(ftruncate(file, request.longInteger()));
    case MonitorReadFolder: return readFolderEntry(file, request);
    case MonitorTerminalModes: return exchangeTerminalModes(file, request.integer());
    case MonitorControl:
      request.integer();
      request.address();
      return isatty(file) != 0 ? MonitorReply{} : failedWith(errno);
    default: return {.value = isatty(file)};
  }
}

}  // namespace

ssize_t takeFolderEntry(int file, dirent64& entry) {
  const ssize_t size = getdents64(file, &entry, sizeof entry);
  if (size > 0) lseek(file, entry.d_off, SEEK_SET);
  return size;
}

MonitorReply serveFileCall(int number, MonitorRequest& request) {
  switch (number) {
    case MonitorRead:
    case MonitorWrite:
    case MonitorClose:
    case MonitorSeek:
    case MonitorDuplicate:
    case MonitorDuplicateOnto:
    case MonitorFileControl:
    case MonitorTruncate:
    case MonitorControl:
    case MonitorIsTerminal:
    case MonitorTerminalModes:
    case MonitorReadFolder: return serveOpenFileCall(number, request);
    case MonitorOpen:
    case MonitorOpenWithMode:
    case MonitorCreate:
    case MonitorLink:
    case MonitorUnlink:
    case MonitorChangeFolder:
    case MonitorChangeMode:
    case MonitorChangeOwner:
    case MonitorSetFileTimes:
    case MonitorAccess:
    case MonitorRename:
    case MonitorMakeFolder:
    case MonitorRemoveFolder: return servePathCall(number, request);
    case MonitorOldPathStatus:
    case MonitorOldFileStatus:
    case MonitorPathStatus:
    case MonitorFileStatus: return reportStatus(number, request);
    case MonitorPipe: {
      std::array<int, 2> ends{};
      return pipe(ends.data()) == 0 ? hostReply(ends[0], ends[1]) : failedWith(errno);
    }
    case MonitorCurrentFolder: {
      const auto buffer = request.buffer(MemoryAccess::Write);
      return hostReply(getcwd(reinterpret_cast<char*>(buffer.data()), buffer.size()) ? 0 : -1);
    }
    case MonitorCreationMask: return {.value = umask(request.unsignedInteger())};
    case MonitorSync: sync(); return {};
    default: return unknownCall(number);
  }
}

}  // namespace cem
