#pragma once

// In the Seventh Edition a folder is a file of records, each a 16-bit inode and a name of 14 bytes, and
// programs read it like any other. These functions show one of the host's folders in that way. They keep no
// state: the place in the folder is that of its open file.

#include <sys/stat.h>

#include <cstdint>
#include <span>

#include "targets/runtime/monitor/request.h"

namespace cem {

bool isOpenFolder(int file);
/// Reads as many whole records as fit.
MonitorReply readOldFolder(int file, std::span<std::uint8_t> buffer, ByteOrder byteOrder);
MonitorReply seekOldFolder(int file, std::int64_t offset, int whence);
/// Makes the inode and the device fit an `int`, and gives a folder the size of its records. `path` starts
/// from `folder`, as for `openat`.
void makeStatusOld(struct stat& status, int folder, const char* path);

}  // namespace cem
