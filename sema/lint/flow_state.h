#pragma once

#include <cstdint>

#include "sema/tree/symbol.h"

namespace cem {

/// A bit for each variable that is being watched. Their number is bounded, so that each step costs the same.
using VariableSet = std::uint64_t;
constexpr VariableSet allVariables = ~VariableSet{0};

/// What holds at one point of a function, of the paths that have been seen to lead there.
struct FlowState {
  /// For a point that paths may lead to which have not been seen.
  static FlowState unknown() { return {.isReachable = true, .avoidsRecursion = true}; }

  /// Adds the paths of another state.
  void join(const FlowState& other) {
    if (!other.isReachable) return;
    if (!isReachable) {
      *this = other;
      return;
    }
    missed |= other.missed | (maybeSet ^ other.maybeSet);
    maybeSet |= other.maybeSet;
    avoidsRecursion = avoidsRecursion || other.avoidsRecursion;
    hasWorked = hasWorked || other.hasWorked;
    freed &= other.freed;
    if (dangling == nullptr) dangling = other.dangling;
  }

  bool isReachable = false;
  bool avoidsRecursion = false;         ///< On some path the function has not called itself.
  bool hasWorked = false;               ///< Some path has had an effect since the last label.
  VariableSet maybeSet = allVariables;  ///< Some path has given them a value.
  VariableSet missed = 0;  ///< One way of a branch comes here for certain, and has given them none.
  VariableSet freed = 0;  ///< Every path has passed them to `free`. These bits have a numbering of their own.
  const Symbol* dangling = nullptr;  ///< One that some path has left pointing into a block that has ended.
};

}  // namespace cem
