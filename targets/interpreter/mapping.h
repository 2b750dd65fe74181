#pragma once

#include <cstdint>

namespace cem::interpreter {

/// Zeroed memory that costs nothing until it is touched.
class Mapping {
 public:
  /// Takes as much as the host gives, from `wanted` bytes down to `needed`. Throws Error if it gives less.
  Mapping(std::uint64_t wanted, std::uint64_t needed);
  explicit Mapping(std::uint64_t size) : Mapping(size, size) {}
  Mapping(const Mapping&) = delete;
  Mapping& operator=(const Mapping&) = delete;
  ~Mapping();

  template <typename T>
  [[nodiscard]] T* as() const {
    return static_cast<T*>(start_);
  }
  [[nodiscard]] std::uint64_t size() const { return size_; }

 private:
  void* start_ = nullptr;
  std::uint64_t size_;
};

}  // namespace cem::interpreter
