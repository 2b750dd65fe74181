#include "targets/machines/system_v.h"

#include <algorithm>
#include <cassert>
#include <span>

namespace cem::system_v {
namespace {

RegisterKind combine(RegisterKind left, RegisterKind right) {
  if (left == right || right == RegisterKind::None) return left;
  if (left == RegisterKind::None) return right;
  if (left == RegisterKind::Memory || right == RegisterKind::Memory) return RegisterKind::Memory;
  if (left == RegisterKind::General || right == RegisterKind::General) return RegisterKind::General;
  return left == RegisterKind::X87 || right == RegisterKind::X87 ? RegisterKind::Memory
                                                                 : RegisterKind::Vector;
}

Eightbytes classify(const em::ValueType& type) {
  if (type.kind == em::ValueKind::Void) return {};
  if (type.size > 2 * eightbyte)
    return type.isVector() && type.size <= 4 * vectorBytes ? inWholeVector : inMemory;
  const em::Leaf whole{type.kind, type.size, 0};
  Eightbytes kinds{};
  for (const em::Leaf& leaf : type.isAggregate() ? std::span(type.leaves) : std::span(&whole, 1)) {
    assert(leaf.size != 0 && leaf.offset + leaf.size <= type.size);
    if (leaf.offset % leaf.size != 0) return inMemory;
    RegisterKind kind = RegisterKind::General;
    if (leaf.kind == em::ValueKind::Float)
      kind = leaf.size > eightbyte ? RegisterKind::X87 : RegisterKind::Vector;
    for (std::uint64_t offset = leaf.offset; offset < leaf.offset + leaf.size; offset += eightbyte) {
      if (leaf.kind == em::ValueKind::Quad || (leaf.lanes != 0 && leaf.size >= eightbyte))
        kind = offset == leaf.offset ? RegisterKind::Vector : RegisterKind::VectorUp;
      kinds[offset / eightbyte] = combine(kinds[offset / eightbyte], kind);
    }
  }
  if (kinds[1] == RegisterKind::VectorUp && kinds[0] != RegisterKind::Vector) kinds[1] = RegisterKind::Vector;
  const bool splitsX87 = (kinds[0] == RegisterKind::X87) != (kinds[1] == RegisterKind::X87);
  return splitsX87 || std::ranges::count(kinds, RegisterKind::Memory) != 0 ? inMemory : kinds;
}

}  // namespace

Eightbytes classifyResult(const em::ValueType& type) {
  if (type.kind == em::ValueKind::Complex && type.size == 2 * vectorBytes)
    return {RegisterKind::X87, RegisterKind::X87};
  return classify(type);
}

Eightbytes classifyArgument(const em::ValueType& type) {
  const Eightbytes kinds = classify(type);
  return kinds[0] == RegisterKind::X87 ? inMemory : kinds;
}

ArgumentRegisters::ArgumentRegisters(const em::ValueType& result)
    : generalTaken(classifyResult(result) == inMemory && !result.isPadding ? 1 : 0) {}

bool ArgumentRegisters::take(const Eightbytes& kinds) {
  const auto general = generalTaken + static_cast<unsigned>(std::ranges::count(kinds, RegisterKind::General));
  const auto vector = vectorTaken + static_cast<unsigned>(std::ranges::count(kinds, RegisterKind::Vector));
  if (kinds == inMemory || general > generalRegisters || vector > vectorRegisters) return false;
  generalTaken = general;
  vectorTaken = vector;
  return true;
}

}  // namespace cem::system_v
