// Each jump, branch and call starts in its shortest form, and grows until all reach their targets.

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "targets/llvm/avr/passes.h"

namespace cem::avr {
namespace {

constexpr int branchReach = 128;
constexpr int jumpReach = 4096;

/// Whether the instruction of one word at that address reaches the target.
bool reaches(int address, int target, int reach) {
  const int distance = target - (address + 2);
  return distance >= -reach && distance < reach;
}

using Addresses = std::unordered_map<std::string, int>;

Addresses addressesOf(std::span<Routine> routines) {
  Addresses addresses;
  int address = 0;
  for (const Routine& routine : routines) {
    for (const Instruction& each : routine.code) {
      if (each.op == Op::Label) addresses[each.text] = address;
      address += each.size();
    }
    if (routine.facts.mayBeReplaced) addresses.erase(routine.code.front().text);
  }
  return addresses;
}

/// On a chip without long jumps, the short ones wrap around its memory.
void grow(Instruction& each, int address, const Addresses& addresses, const UnitFacts& facts) {
  const auto target = addresses.find(each.text);
  const auto needsLong = [&](int from) {
    return facts.hasLongJumps && (target == addresses.end() || !reaches(from, target->second, jumpReach));
  };
  if (!each.isBranch()) {
    each.isLong |= needsLong(address);
  } else if (!reaches(address, target->second, branchReach)) {
    each.number = std::max(each.number, needsLong(address + 2) ? 6 : 4);
  }
}

/// A long branch goes to a jump nearby that has its target, or else gets a jump of its own. Sizes only shrink
/// here, so the old addresses tell what is in reach.
void expandBranches(Code& code) {
  struct Relay {
    int address;
    std::string label;
  };
  std::unordered_map<std::string, std::vector<Relay>> relays;
  const auto addRelay = [&](const Instruction& jump, int address) {
    std::string label = code.back().text + "_" + std::to_string(address);
    relays[jump.text].push_back({address, label});
    return naming(Op::Label, label);
  };
  Code labelled;
  int address = 0;
  for (const Instruction& each : code) {
    if (each.op == Op::Jump) labelled.push_back(addRelay(each, address));
    labelled.push_back(each);
    address += each.size();
  }

  Code expanded;
  address = 0;
  for (Instruction& each : labelled) {
    const int start = address;
    const int size = each.size();
    address += size;
    expanded.push_back(each);
    if (!each.isBranch() || size == 2) continue;
    const std::vector<Relay>& known = relays[each.text];
    const auto near = std::ranges::find_if(
        known, [&](const Relay& relay) { return reaches(start, relay.address, branchReach); });
    if (near != known.end()) {
      expanded.back().become(naming(each.op, near->label));
      continue;
    }
    const Instruction relay = addRelay(each, start + 2);
    expanded.back().become(naming(oppositeOf(each.op), relay.text + "_past"));
    expanded.insert(expanded.end(), {relay,
                                     {.op = Op::Jump, .text = each.text, .isLong = size > 4},
                                     naming(Op::Label, relay.text + "_past")});
  }

  std::unordered_set<std::string> named;
  for (const Instruction& each : expanded) {
    if (each.isBranch()) named.insert(each.text);
  }
  const std::string prefix = code.back().text + "_";
  std::erase_if(expanded, [&](const Instruction& each) {
    return each.op == Op::Label && each.text.starts_with(prefix) && !named.contains(each.text);
  });
  code = std::move(expanded);
}

}  // namespace

void measure(std::span<Routine> routines, const UnitFacts& facts) {
  for (Routine& routine : routines) {
    for (Instruction& each : routine.code) {
      each.isLong = false;
      if (each.isBranch()) each.number = 2;
    }
  }
  for (bool hasGrown = true; hasGrown;) {
    hasGrown = false;
    const Addresses addresses = addressesOf(routines);
    int address = 0;
    for (Routine& routine : routines) {
      for (Instruction& each : routine.code) {
        const int size = each.size();
        if (each.hasTarget() || each.op == Op::Call) grow(each, address, addresses, facts);
        hasGrown |= each.size() != size;
        address += size;
      }
    }
  }
}

void layOut(std::span<Routine> routines, const UnitFacts& facts) {
  measure(routines, facts);
  for (Routine& routine : routines) expandBranches(routine.code);
}

}  // namespace cem::avr
