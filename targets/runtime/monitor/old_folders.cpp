#include "targets/runtime/monitor/old_folders.h"

#include <dirent.h>
#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <limits>

#include "targets/runtime/monitor/services.h"

namespace cem {
namespace {

constexpr std::int64_t folderRecordSize = 16;
constexpr unsigned oldInodeSize = 2;

/// Only 0 becomes 0, which marks an empty record.
std::uint64_t foldedNumber(std::uint64_t number) { return number == 0 ? 0 : ((number - 1) % INT16_MAX) + 1; }

/// Passes entries from the folder's start, until it has passed `most` or its file is at `place`. Gives their
/// number.
std::int64_t passEntries(int file, std::int64_t most, off_t place = -1) {
  std::int64_t count = 0;
  dirent64 entry{};
  lseek(file, 0, SEEK_SET);
  while (count < most && entry.d_off != place && takeFolderEntry(file, entry) > 0) ++count;
  return count;
}

constexpr std::int64_t allEntries = std::numeric_limits<std::int64_t>::max();

}  // namespace

bool isOpenFolder(int file) {
  struct stat status{};
  return fstat(file, &status) == 0 && S_ISDIR(status.st_mode);
}

MonitorReply readOldFolder(int file, std::span<std::uint8_t> buffer, ByteOrder byteOrder) {
  if (!buffer.empty() && std::ssize(buffer) < folderRecordSize) return failedWith(EINVAL);
  std::int64_t size = 0;
  dirent64 entry{};
  for (; size + folderRecordSize <= std::ssize(buffer) && takeFolderEntry(file, entry) > 0;
       size += folderRecordSize) {
    // On a stacked file system, only the file's own status has the inode that `stat` gives.
    struct stat status{};
    if (fstatat(file, entry.d_name, &status, AT_SYMLINK_NOFOLLOW) != 0) status.st_ino = entry.d_ino;
    const auto record = buffer.subspan(size, folderRecordSize);
    std::ranges::fill(record, 0);
    writeInteger(record.data(), oldInodeSize,
                 reordered(foldedNumber(status.st_ino), oldInodeSize, byteOrder));
    std::memcpy(&record[oldInodeSize], entry.d_name, strnlen(entry.d_name, folderRecordSize - oldInodeSize));
  }
  return {.value = size};
}

MonitorReply seekOldFolder(int file, std::int64_t offset, int whence) {
  if (whence != SEEK_SET)
    offset +=
        folderRecordSize * passEntries(file, allEntries, whence == SEEK_CUR ? lseek(file, 0, SEEK_CUR) : -1);
  if (offset < 0) return failedWith(EINVAL);
  passEntries(file, offset / folderRecordSize);
  return {.value = offset};
}

void makeStatusOld(struct stat& status, int folder, const char* path) {
  status.st_ino = foldedNumber(status.st_ino);
  status.st_dev = foldedNumber(status.st_dev);
  if (!S_ISDIR(status.st_mode)) return;
  const int file = openat(folder, *path == '\0' ? "." : path, O_RDONLY | O_DIRECTORY);
  if (file == -1) return;
  status.st_size = folderRecordSize * passEntries(file, allEntries);
  close(file);
}

}  // namespace cem
