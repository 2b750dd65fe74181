#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>

#include "targets/runtime/monitor/memory_view.h"
#include "utils/support/byte_order.h"

namespace cem {

/// The sizes of the types that cross the monitor's boundary.
struct MonitorSizes {
  unsigned word = 0;
  unsigned pointer = 0;
  unsigned longInteger = 0;
  unsigned real = 0;
  ByteOrder byteOrder = ByteOrder::Little;  ///< Of numbers in memory. Arguments are always little-endian.
  bool isSeventhEdition = false;            ///< Whether files are seen as through that system.
};

enum class MemoryAccess : std::uint8_t { Read, Write };

/// Lets --check refuse an access that lies inside the program's memory.
struct AccessGuard {
  bool (*allows)(void* context, std::uint64_t address, std::uint64_t size, MemoryAccess) = nullptr;
  void* context = nullptr;
};

/// Reads the arguments of one monitor call in order, from where they lie on the program's stack.
/// A bad pointer is remembered, and yields an empty string or buffer that is harmless to use.
class MonitorRequest {
 public:
  MonitorRequest(const MemoryView& memory, const MonitorSizes& sizes, const AccessGuard& guard,
                 std::uint64_t arguments)
      : memory_(memory), sizes_(sizes), guard_(guard), next_(arguments) {}

  int integer() { return static_cast<int>(signedValue(take(sizes_.word), sizes_.word)); }
  unsigned unsignedInteger() { return static_cast<unsigned>(take(sizes_.word)); }
  std::int64_t longInteger() { return signedValue(take(sizes_.longInteger), sizes_.longInteger); }
  /// A pointer or a size_t.
  std::uint64_t address() { return take(sizes_.pointer); }
  std::int64_t distance() { return signedValue(address(), sizes_.pointer); }
  double real();
  const char* string() { return stringAt(address()); }
  const char* path() {
    const char* text = string();
    return *text == '\0' && sizes_.isSeventhEdition && !faulted_ ? "." : text;
  }
  /// A pointer followed by a size.
  std::span<std::uint8_t> buffer(MemoryAccess access);

  const char* stringAt(std::uint64_t address);
  std::span<std::uint8_t> bytesAt(std::uint64_t address, std::uint64_t size, MemoryAccess access);
  /// The index of `byte` among the `size` bytes at `address`, or `size`. Nothing past it is read.
  std::uint64_t find(std::uint64_t address, int byte, std::uint64_t size);
  std::uint64_t load(std::uint64_t address, unsigned size);
  /// Stores `values` one after the other, each in `size` bytes.
  void store(std::uint64_t address, unsigned size, std::initializer_list<std::int64_t> values);

  [[nodiscard]] const MonitorSizes& sizes() const { return sizes_; }
  /// The address just past the arguments read so far.
  [[nodiscard]] std::uint64_t position() const { return next_; }
  [[nodiscard]] bool faulted() const { return faulted_; }
  [[nodiscard]] std::uint64_t faultAddress() const { return faultAddress_; }

 private:
  std::uint64_t take(unsigned size) {
    const std::uint64_t address = next_;
    next_ += size < sizes_.word ? sizes_.word : size;
    if (memory_.contains(address, size)) return readUnsigned(memory_.base + address, size);
    fault(address);
    return 0;
  }
  void fault(std::uint64_t address);

  const MemoryView& memory_;
  const MonitorSizes& sizes_;
  const AccessGuard& guard_;
  std::uint64_t next_;
  std::uint64_t faultAddress_ = 0;
  bool faulted_ = false;
};

/// What came of a monitor call.
struct MonitorReply {
  enum class Outcome : std::uint8_t {
    Done,        ///< The program goes on, with `value` or `real` as the result.
    Exit,        ///< It ends, with `value` as its status.
    Abort,       ///< It called abort.
    BadCall,     ///< There is no call numbered `value`.
    BadPointer,  ///< It passed the address `value`, which it may not use.
  };

  std::int64_t value = 0;
  std::int64_t second = 0;
  double real = 0;
  int error = 0;
  Outcome outcome = Outcome::Done;
};

}  // namespace cem
