#pragma once

// A case jump finds its label in a descriptor, a block of data that has one of two forms:
//
//   csa (dense)    default label, lowest key, highest key less the lowest, and a label for each key
//   csb (sparse)   default label, number of arms, and for each arm a key and a label
//
// Translators read the whole descriptor ahead of time if it is constant, and the engines search it as they
// run if it is not. Each keeps data and labels in its own way. So this class reads integers through the
// caller's `load(offset, size)`, and gives the offsets at which labels lie.

#include <algorithm>
#include <cstdint>

#include "targets/runtime/monitor/memory_view.h"

namespace cem {

class CaseLayout {
 public:
  static constexpr std::uint64_t defaultLabel = 0;

  /// Keys fill whole words. Labels may be smaller, and are then padded only where a key follows.
  constexpr CaseLayout(bool isDense, unsigned keySize, unsigned wordSize, unsigned pointerSize)
      : isDense_(isDense),
        keySize_(keySize),
        pointerSize_(pointerSize),
        paddedLabelSize_(std::max(wordSize, pointerSize)) {}

  /// Calls `visit(key, offset of the label)` for each arm in order, while that gives true.
  template <typename Load, typename Visit>
  void forEachArm(Load load, Visit visit) const {
    const std::uint64_t first = load(header(0), keySize_);
    if (isDense_) {
      const std::uint64_t last = load(header(1), keySize_);
      for (std::uint64_t index = 0; index <= last; ++index) {
        if (!visit(unsignedValue(first + index, keySize_), denseLabel(index))) return;
      }
      return;
    }
    for (std::uint64_t index = 0; index < first; ++index) {
      const std::uint64_t arm = header(1) + (index * (keySize_ + paddedLabelSize_));
      if (!visit(load(arm, keySize_), arm + keySize_)) return;
    }
  }

  /// The offset of the label for a selector, which is given without its sign extended.
  template <typename Load>
  [[nodiscard]] std::uint64_t labelFor(std::uint64_t selector, Load load) const {
    if (isDense_) {
      const std::uint64_t index = unsignedValue(selector - load(header(0), keySize_), keySize_);
      return index <= load(header(1), keySize_) ? denseLabel(index) : defaultLabel;
    }
    std::uint64_t chosen = defaultLabel;
    forEachArm(load, [&](std::uint64_t key, std::uint64_t label) {
      if (key == selector) chosen = label;
      return key != selector;
    });
    return chosen;
  }

 private:
  /// The offset of an integer after the default label.
  [[nodiscard]] constexpr std::uint64_t header(std::uint64_t index) const {
    return paddedLabelSize_ + (index * keySize_);
  }
  [[nodiscard]] constexpr std::uint64_t denseLabel(std::uint64_t index) const {
    return header(2) + (index * pointerSize_);
  }

  bool isDense_;
  unsigned keySize_;
  unsigned pointerSize_;
  unsigned paddedLabelSize_;
};

}  // namespace cem
