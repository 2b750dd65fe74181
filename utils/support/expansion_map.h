#pragma once

#include <cstdint>
#include <deque>
#include <string_view>
#include <vector>

#include "utils/support/source_location.h"

namespace cem {

/// Gives each expansion of a macro a stretch of locations that mirrors the macro's body, so that a token
/// carries its whole history in one SourceLoc. Arguments keep the locations where they were written.
class ExpansionMap {
 public:
  /// Files have the locations below this, and expansions the rest.
  static constexpr std::uint32_t firstLocation = std::uint32_t{1} << 31;

  /// One level of a location's history.
  struct Step {
    std::string_view macro;
    SourceLoc spelling;  ///< In the macro's definition.
    SourceRange use;     ///< From the macro's name to its closing parenthesis.
  };

  static bool contains(SourceLoc location) { return location.raw >= firstLocation; }

  /// Registers a macro's body, which takes `length` bytes from `start`, and gives its number.
  std::uint32_t addBody(std::string_view macro, SourceLoc start, std::uint32_t length);

  /// Gives what to add to a location in the body to have its location in this new expansion. That is zero
  /// once locations have run out, so that messages then point at the definition.
  std::uint32_t addExpansion(std::uint32_t body, SourceRange use) {
    const Body& source = bodies_[body];
    if (source.stretch >= ~next_) [[unlikely]] {
      isFull_ = true;
      return 0;
    }
    expansions_.push_back({next_, body, use});
    const std::uint32_t shift = next_ - source.start.raw;
    next_ += source.stretch;
    return shift;
  }

  [[nodiscard]] bool isFull() const { return isFull_; }
  /// The first location that no expansion has.
  [[nodiscard]] SourceLoc end() const { return {next_}; }
  [[nodiscard]] Step explain(SourceLoc location) const;

 private:
  struct Body {
    std::string_view macro;
    SourceLoc start;
    std::uint32_t length;
    std::uint32_t stretch;  ///< The locations that each expansion takes.
  };
  struct Expansion {
    std::uint32_t start;
    std::uint32_t body;
    SourceRange use;
  };

  std::vector<Body> bodies_;
  std::deque<Expansion> expansions_;
  std::uint32_t next_ = firstLocation;
  bool isFull_ = false;
};

}  // namespace cem
