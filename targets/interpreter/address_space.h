#pragma once

#include <cstdint>

#include "targets/interpreter/mapping.h"
#include "targets/interpreter/translator/loaded_program.h"
#include "targets/runtime/monitor/memory_view.h"

namespace cem::interpreter {

/// A program's memory, with its data in place.
///
/// With 16-bit pointers, the heap grows up from the data and the stack down from 64 KiB, until they meet.
/// With wider ones the stack comes after the data and the heap last, so one comparison finds a wild pointer.
class AddressSpace {
 public:
  explicit AddressSpace(const LoadedProgram& program);

  MemoryView& view() { return view_; }
  [[nodiscard]] const MemoryView& view() const { return view_; }
  /// One past the highest address that the program can ever use.
  [[nodiscard]] std::uint64_t capacity() const { return capacity_; }
  [[nodiscard]] std::uint64_t stackTop() const { return stackTop_; }
  [[nodiscard]] std::uint64_t stackLimit() const { return sharesStack_ ? view_.heapEnd : stackLimit_; }
  /// Keeps a heap that shares its room with the stack clear of the stack's present extent.
  void limitHeap(std::uint64_t stackPointer);

 private:
  bool sharesStack_;
  std::uint64_t stackLimit_;
  std::uint64_t stackTop_;
  Mapping mapping_;
  std::uint64_t capacity_;
  MemoryView view_;
};

}  // namespace cem::interpreter
