#include "utils/support/text_store.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <array>
#include <cerrno>
#include <system_error>

#include "utils/support/byte_scan.h"
#include "utils/support/error.h"
#include "utils/support/file_descriptor.h"
#include "utils/support/text_encoding.h"

namespace cem {
namespace {

constexpr std::size_t smallestPageSize = 4096;
/// From this size on, mapping a file costs less than the fresh memory that a copy would touch.
constexpr std::size_t leastMappedSize = 2 * smallestPageSize;

[[noreturn]] void failToRead(const std::string& path, int reason) {
  throw Error(fmt::format("cannot read '{}': {}", path, std::generic_category().message(reason)));
}

void checkFileSize(const std::string& path, std::size_t size) {
  constexpr int mebibyteShift = 20;
  if (size > fileSizeLimit)
    throw Error(fmt::format("'{}' is larger than the limit of {} MiB", path, fileSizeLimit >> mebibyteShift));
}

FileDescriptor openToRead(const std::string& path) {
  return FileDescriptor(path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC));
}

/// Fills `buffer`, unless the file ends first, and gives the number of bytes.
std::size_t readInto(std::span<char> buffer, int file, const std::string& path) {
  std::size_t filled = 0;
  while (filled < buffer.size()) {
    const ssize_t count = ::read(file, &buffer[filled], buffer.size() - filled);
    if (count == 0) break;
    if (count > 0) {
      filled += static_cast<std::size_t>(count);
    } else if (errno != EINTR) {
      failToRead(path, errno);
    }
  }
  return filled;
}

std::string readToEnd(int file, const std::string& path) {
  std::string bytes;
  std::array<char, 4 * smallestPageSize> buffer{};
  for (std::size_t count = buffer.size(); count == buffer.size();) {
    count = readInto(buffer, file, path);
    checkFileSize(path, bytes.size() + count);
    bytes.append(buffer.data(), count);
  }
  return bytes;
}

}  // namespace

void TextStore::Unmap::operator()(void* address) const { ::munmap(address, size); }

FileText TextStore::read(const std::string& path) {
  const FileDescriptor file = openToRead(path);
  if (!file.isOpen()) failToRead(path, errno);
  const std::optional<FileText> text = readUnlessFolder(file.number(), path);
  if (!text) failToRead(path, EISDIR);
  return *text;
}

std::optional<FileText> TextStore::readIfPresent(const std::string& path) {
  const FileDescriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (file.isOpen()) return readUnlessFolder(file.number(), path);
  if (errno != ENOENT && errno != ENOTDIR) failToRead(path, errno);
  return std::nullopt;
}

std::optional<FileText> TextStore::readUnlessFolder(int file, const std::string& path) {
  struct stat status{};
  if (::fstat(file, &status) != 0) failToRead(path, errno);
  if (S_ISDIR(status.st_mode)) return std::nullopt;
  const auto size = static_cast<std::size_t>(status.st_size);
  const bool sizeIsKnown = S_ISREG(status.st_mode) && size != 0 && path != "-";
  std::string_view text = sizeIsKnown ? readRegular(file, size, path) : keep(readToEnd(file, path));
  if (needsDecoding(text)) text = keep(decodeText(text));
  return FileText{text, {status.st_dev, status.st_ino}};
}

std::string_view TextStore::readRegular(int file, std::size_t size, const std::string& path) {
  checkFileSize(path, size);
  // A mapping's last page is filled out with zeros, which nearly always are enough padding.
  const std::size_t zerosAfter = -size % smallestPageSize;
  if (size >= leastMappedSize && zerosAfter >= scanPadding) {
    void* address = ::mmap(nullptr, size, PROT_READ, MAP_PRIVATE | MAP_POPULATE, file, 0);
    if (address != MAP_FAILED) {
      mappings_.emplace_back(address, Unmap{size});
      return {static_cast<const char*>(address), size};
    }
  }
  auto* bytes = static_cast<char*>(arena_.allocate(size + scanPadding));
  size = readInto({bytes, size}, file, path);
  std::memset(bytes + size, 0, scanPadding);
  return {bytes, size};
}

void TextStore::releasePages() {
  constexpr std::size_t leastReleasedSize = std::size_t{512} << 10;
  for (const auto& mapping : mappings_) {
    if (const std::size_t size = mapping.get_deleter().size; size >= leastReleasedSize)
      ::madvise(mapping.get(), size, MADV_DONTNEED);
  }
}

std::string_view TextStore::keep(std::string_view text) {
  auto* bytes = static_cast<char*>(arena_.allocate(text.size() + scanPadding));
  std::memset(bytes + text.copy(bytes, text.size()), 0, scanPadding);
  return {bytes, text.size()};
}

std::string readBytes(const std::string& path) {
  const FileDescriptor file = openToRead(path);
  if (!file.isOpen()) failToRead(path, errno);
  return readToEnd(file.number(), path);
}

}  // namespace cem
