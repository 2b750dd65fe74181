#include "targets/llvm/avr/frames.h"

#include <algorithm>
#include <cstdlib>
#include <span>
#include <utility>

#include "targets/llvm/avr/flow.h"

namespace cem::avr {
namespace {

constexpr int bitsInByte = 8;

bool isAccess(const Instruction& instruction) {
  return instruction.op == Op::Ldd || instruction.op == Op::Std;
}
bool isFar(const Instruction& instruction) {
  return isAccess(instruction) && instruction.number > largestSmall;
}

/// Whether it uses the pointer only to reach memory.
bool goesThrough(const Instruction& instruction, int pointer) {
  return isAccess(instruction) && instruction.second == pointer && (instruction.first & ~1) != pointer;
}

/// Takes from the code what adds a constant to Y, and gives that.
std::optional<std::int16_t> takeStep(std::span<Instruction>& code) {
  if (code.size() < 2 || code[0].first != pointerY || !code[0].text.empty()) return std::nullopt;
  const bool isLong = code[0].op == Op::Subi && code[1].op == Op::Sbci && code[1].first == pointerY + 1;
  if (!isLong && code[0].op != Op::Adiw && code[0].op != Op::Sbiw) return std::nullopt;
  const int amount = code[0].number + (isLong ? code[1].number << bitsInByte : 0);
  const auto step = static_cast<std::int16_t>(code[0].op == Op::Adiw ? amount : -amount);
  code = code.subspan(isLong ? 2 : 1);
  return step;
}

void movePointer(Code& code, int pointer, int distance, bool keepsFlags) {
  if (distance == 0) return;
  if (keepsFlags) code.push_back({Op::In, 0, 0, statusPort});
  if (std::abs(distance) <= largestSmall) {
    code.push_back({distance > 0 ? Op::Adiw : Op::Sbiw, pointer, 0, std::abs(distance)});
  } else {
    code.push_back({Op::Subi, pointer, 0, -distance & byteMask});
    code.push_back({Op::Sbci, pointer + 1, 0, (-distance >> bitsInByte) & byteMask});
  }
  if (keepsFlags) code.push_back({Op::Out, 0, 0, statusPort});
}

/// The far accesses that one position of the pointer can serve.
struct Run {
  int bias;
  std::size_t last;
  bool isFollowed;  ///< By another, before anything needs the pointer in its place.
};

Run runFrom(const Code& code, std::size_t start) {
  const int pointer = code[start].second;
  int lowest = code[start].number;
  int highest = lowest;
  Run run{0, start, false};
  for (std::size_t index = start + 1; code[index].op < Op::In; ++index) {
    const Instruction& next = code[index];
    if (isFar(next) && next.second != pointer) break;
    if (((next.reads() | next.writes()) & registers(pointer, 2)) == 0) continue;
    if (!goesThrough(next, pointer) || !isFar(next)) break;
    run.isFollowed = std::max(highest, next.number) - std::min(lowest, next.number) > largestSmall;
    if (run.isFollowed) break;
    lowest = std::min(lowest, next.number);
    highest = std::max(highest, next.number);
    run.last = index;
  }
  run.bias = highest - largestSmall;
  return run;
}

}  // namespace

void foldFarAccesses(Code& code) {
  for (std::size_t index = 0; index < code.size(); ++index) {
    if (code[index].op != Op::In || code[index].first != 0 || !code[index].has(statusPort)) continue;
    std::span<Instruction> rest = std::span(code).subspan(index + 1);
    const std::optional<std::int16_t> step = takeStep(rest);
    if (!step || *step < 0) continue;
    const auto accesses = std::span(rest.begin(), std::ranges::find_if_not(rest, [](const Instruction& each) {
                                      return goesThrough(each, pointerY) && each.first != 0;
                                    }));
    rest = rest.subspan(accesses.size());
    if (takeStep(rest) != -*step || rest[0].op != Op::Out || rest[0].first != 0 || !rest[0].has(statusPort))
      continue;
    for (Instruction& access : accesses) access.number += *step;
    for (Instruction& each : std::span(&code[index], &rest[1])) {
      if (!isAccess(each)) each.remove();
    }
  }
  compact(code);
}

/// LLVM keeps nothing in r0 across an access to the frame, and neither do the passes.
void expandFarAccesses(Code& code) {
  const Liveness live(code);
  Code expanded;
  int bias = 0;
  for (std::size_t index = 0; index < code.size(); ++index) {
    if (!isFar(code[index])) {
      expanded.push_back(code[index]);
      continue;
    }
    const int pointer = code[index].second;
    const Run run = runFrom(code, index);
    movePointer(expanded, pointer, run.bias - bias, (live.before(index) & arithmeticFlags) != 0);
    for (const Instruction& each : std::span(&code[index], run.last + 1 - index)) {
      expanded.push_back(each);
      if (isFar(each) && each.second == pointer) expanded.back().number -= run.bias;
    }
    index = run.last;
    bias = run.isFollowed ? run.bias : 0;
    movePointer(expanded, pointer, bias - run.bias, (live.after(index) & arithmeticFlags) != 0);
  }
  code = std::move(expanded);
}

std::optional<std::string> mendedStore(std::string_view statement) {
  std::optional<Instruction> store =
      statement.starts_with("std\t") ? Instruction::parse(statement) : std::nullopt;
  if (!store || !isFar(*store)) return std::nullopt;
  const int distance = std::exchange(store->number, 0);
  Code code;
  movePointer(code, store->second, distance, true);
  code.push_back(*store);
  movePointer(code, store->second, -distance, true);
  std::string text;
  for (const Instruction& each : code) text += each.print();
  return text;
}

}  // namespace cem::avr
