// Tells what an operation does from its handler, by going through the catalogue once. So the translator need
// not describe what it emits.
#include <unordered_map>

#include "targets/interpreter/tracking/tracking.h"

namespace cem::interpreter {
namespace {

/// Calls `visit` for each combination of the enumerations' values.
template <typename First, typename... Rest, typename Visit>
void forEachVariant(const Visit& visit) {
  for (int number = 0; number < int(First::Count); ++number) {
    const auto first = static_cast<First>(number);
    if constexpr (sizeof...(Rest) == 0) {
      visit(first);
    } else {
      forEachVariant<Rest...>([&](auto... rest) { visit(first, rest...); });
    }
  }
}

using FlowTable = std::unordered_map<Handler, Flow>;
using FlowKind = Flow::Kind;

void addArithmeticFlows(FlowTable& flows) {
  forEachVariant<Type, Operator, Place, Place>([&](Type type, Operator operation, Place left, Place right) {
    const Flow flow{
        .kind = FlowKind::Binary, .type = type, .operation = operation, .left = left, .right = right};
    flows[binaryHandler(type, operation, left, right)] = flow;
    flows[overflowHandler(type, operation, left, right)] = flow;
    if (left != Place::Slot || right != Place::Slot) return;
    flows[checkedBinaryHandler(type, operation)] = flow;
    if (operation == Operator::ShiftLeft) flows[nonNegativeShiftHandler(type)] = flow;
  });
  forEachVariant<Type, Type, Place>([&](Type from, Type to, Place source) {
    flows[convertHandler(from, to, source)] = {
        .kind = FlowKind::Convert, .type = from, .result = to, .left = source};
  });
  forEachVariant<Type, Relation, Sense, Place, Place>(
      [&](Type type, Relation relation, Sense sense, Place left, Place right) {
        flows[branchHandler(type, relation, sense, left, right)] = {
            .kind = FlowKind::Branch, .type = type, .relation = relation, .left = left, .right = right};
      });
  forEachVariant<Type, Relation, Place>([&](Type type, Relation relation, Place right) {
    flows[testHandler(type, relation, right)] = {
        .kind = FlowKind::Compare, .type = type, .relation = relation, .right = right};
    flows[threeWayHandler(type)] = {.kind = FlowKind::Compare, .type = type, .relation = Relation::Count};
    flows[rangeCheckHandler(type)] = {.kind = FlowKind::Range, .type = type};
  });
}

void addMemoryFlows(FlowTable& flows) {
  forEachVariant<Width, Addressing>([&](Width pointer, Addressing addressing) {
    const Flow sum{.kind = FlowKind::Sum, .addressing = addressing, .pointer = pointer};
    flows[addressHandler(pointer, addressing)] = sum;
    flows[movePointerHandler(pointer, addressing)] = sum;
    forEachVariant<Type, Width>([&](Type stored, Width result) {
      flows[loadHandler(stored, result, pointer, addressing)] = {.kind = FlowKind::Load,
                                                                 .type = stored,
                                                                 .result = unsignedType(result),
                                                                 .addressing = addressing,
                                                                 .pointer = pointer};
    });
    forEachVariant<Width, Place>([&](Width stored, Place value) {
      flows[storeHandler(stored, value, pointer, addressing)] = {.kind = FlowKind::Store,
                                                                 .type = unsignedType(stored),
                                                                 .left = value,
                                                                 .addressing = addressing,
                                                                 .pointer = pointer};
    });
  });
  flows[copySlotsHandler()] = {.kind = FlowKind::MoveSlots};
  flows[pushHandler()] = {.kind = FlowKind::Push};
  flows[popHandler()] = {.kind = FlowKind::Pop};
}

void addControlFlows(FlowTable& flows) {
  forEachVariant<Width, Place>([&](Width width, Place place) {
    const Type type = unsignedType(width);
    for (const auto handlerFor : {denseCaseHandler, predictedCaseHandler, sparseCaseHandler})
      flows[handlerFor(width, place)] = {.kind = FlowKind::Case, .type = type, .left = place};
    flows[returnHandler(width, place)] = {.kind = FlowKind::Return, .type = type, .left = place};
    flows[indexCheckHandler(width)] = {.kind = FlowKind::Range, .type = type};
    flows[indirectCallHandler(width)] = {.kind = FlowKind::IndirectCall, .pointer = width};
    flows[dynamicCallHandler(width)] = {.kind = FlowKind::DynamicCall, .pointer = width};
    flows[takeTagHandler(width)] = {.kind = FlowKind::Convert, .type = type, .result = type};
  });
  flows[callHandler()] = {.kind = FlowKind::Call};
  flows[stopHandler()] = {.kind = FlowKind::Stop};
  forEachVariant<Type, MathCall>([&](Type real, MathCall call) {
    flows[mathShortcutHandler(real, call)] = {.kind = FlowKind::Shortcut};
  });
}

}  // namespace

Flow flowOf(Handler handler) {
  static const FlowTable flows = [] {
    FlowTable table;
    addArithmeticFlows(table);
    addMemoryFlows(table);
    addControlFlows(table);
    return table;
  }();
  const auto found = flows.find(handler);
  return found != flows.end() ? found->second : Flow{};
}

}  // namespace cem::interpreter
