#pragma once

// Makes handlers for idioms. One that takes several operations saves the jumps between them. It can also keep
// a result in the processor, if the translator finds that nothing else wants it: the wrappers here say so in
// the last members of Registers, which the compiler follows from step to step and folds away.

#include "targets/interpreter/handlers/idioms.h"
#include "targets/interpreter/handlers/step.h"

namespace cem::interpreter {

/// A step with its Handover. From one that is Fed to its reader, no step may have a stop from which the
/// program goes on, as it would then look in the slot. It never goes on from a bad address.
template <typename Step, Handover handover, Field field = nullptr, std::uint8_t distance = 1>
struct Handing {
  static constexpr Part part{handle<Step>, handover, distance, field};

  static bool step(Registers& registers) {
    const Operation* reader = registers.operation + distance;
    const std::uint64_t integer = registers.integer;
    registers.writesSlot = handover == Handover::Shared;
    if (!Step::step(registers)) return false;
    registers.writesSlot = true;
    if constexpr (handover != Handover::Passed)
      (distance == 1 ? registers.toNext : registers.toLater) = {&(reader->*field), registers.latestBits};
    if constexpr (handover == Handover::Fed) registers.integer = integer;
    return true;
  }
};

template <typename Step>
constexpr Part partOf{handle<Step>};
template <typename Step, Handover handover, Field field, std::uint8_t distance>
constexpr Part partOf<Handing<Step, handover, field, distance>> =
    Handing<Step, handover, field, distance>::part;

/// The steps that an operation of an idiom may be. The first that fits is taken.
template <typename... Steps>
struct OneOf {
  template <std::size_t index>
  using At = std::tuple_element_t<index, std::tuple<Steps...>>;
  template <Handover handover, Field field = nullptr, std::uint8_t distance = 1>
  using Handed = OneOf<Handing<Steps, handover, field, distance>...>;

  static constexpr std::array<Part, sizeof...(Steps)> parts{partOf<Steps>...};
};

template <typename... Firsts, typename... Seconds>
OneOf<Firsts..., Seconds...> operator|(OneOf<Firsts...> /*firsts*/, OneOf<Seconds...> /*seconds*/);

/// Joins lists of steps.
template <typename... Lists>
using Either = decltype((Lists{} | ...));

template <typename List>
using Passed = typename List::template Handed<Handover::Passed>;
template <typename List, Field field, std::uint8_t distance = 1>
using Fed = typename List::template Handed<Handover::Fed, field, distance>;
template <typename List, Field field>
using Shared = typename List::template Handed<Handover::Shared, field>;

template <typename... Lists>
class IdiomTable {
  static constexpr std::array<std::span<const Part>, sizeof...(Lists)> choices{Lists::parts...};

  static constexpr std::size_t choiceAt(std::size_t combination, std::size_t position) {
    for (std::size_t later = position + 1; later < choices.size(); ++later)
      combination /= choices[later].size();
    return combination % choices[position].size();
  }

  template <std::size_t combination, std::size_t... positions>
  static consteval Handler handlerAt(std::index_sequence<positions...> /*positions*/) {
    return handle<typename Lists::template At<choiceAt(combination, positions)>...>;
  }

  template <std::size_t... combinations>
  static consteval std::array<Handler, sizeof...(combinations)> tabulate(
      std::index_sequence<combinations...> /*all*/) {
    return {handlerAt<combinations>(std::index_sequence_for<Lists...>())...};
  }

  static constexpr auto handlers = tabulate(std::make_index_sequence<(Lists::parts.size() * ...)>());

 public:
  static constexpr Idiom idiom{choices, handlers};
};

template <typename... Lists>
constexpr Idiom idiom = IdiomTable<Lists...>::idiom;

}  // namespace cem::interpreter
