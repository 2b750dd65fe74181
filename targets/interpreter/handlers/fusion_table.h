#pragma once

#include <algorithm>

#include "targets/interpreter/handlers/step.h"

namespace cem::interpreter {

template <typename... Steps>
struct StepList {};

/// Fuses each step of one list with each of another.
template <typename Firsts, typename Seconds>
struct Fusions;

template <typename... Firsts, typename... Seconds>
struct Fusions<StepList<Firsts...>, StepList<Seconds...>> {
  using Row = std::array<Handler, sizeof...(Seconds)>;

  template <typename First>
  static constexpr Row rowOf{handle<First, Seconds>...};
  static constexpr std::array<Row, sizeof...(Firsts)> fused{rowOf<Firsts>...};
  static constexpr std::array<Handler, sizeof...(Firsts)> firsts{handle<Firsts>...};
  static constexpr Row seconds{handle<Seconds>...};

  static Handler find(Handler first, Handler second) {
    const auto row = std::size_t(std::ranges::find(firsts, first) - firsts.begin());
    if (row == firsts.size()) return nullptr;
    const auto column = std::size_t(std::ranges::find(seconds, second) - seconds.begin());
    return column == seconds.size() ? nullptr : fused[row][column];
  }
};

}  // namespace cem::interpreter
