// The AVR's instructions that do the work of two.

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "targets/llvm/avr/flow.h"
#include "targets/llvm/avr/passes.h"

namespace cem::avr {
namespace {

bool startsPair(const Instruction& low, const Instruction& high) {
  return low.first % 2 == 0 && high.first == low.first + 1;
}

/// Two moves become one, if the second can go ahead of the few instructions between them.
void pairMoves(Code& code, std::size_t index) {
  constexpr std::size_t farthest = 4;
  Instruction& move = code[index];
  if (move.op != Op::Mov || move.first % 2 != move.second % 2) return;
  const int target = move.first ^ 1;
  const int source = move.second ^ 1;
  for (std::size_t later = index + 1; later <= index + farthest && code[later].op < Op::In; ++later) {
    Instruction& next = code[later];
    if (next.op == Op::Mov && next.first == target && next.second == source) {
      move.become({Op::Movw, target & ~1, source & ~1});
      return next.remove();
    }
    if ((next.reads() & registers(target)) != 0 ||
        (next.writes() & (registers(target) | registers(source))) != 0)
      return;
  }
}

/// Two constants may lie in a pair already.
void copyConstants(Instruction& low, Instruction& high, Values& values) {
  if (low.op != Op::Ldi || high.op != Op::Ldi || !startsPair(low, high)) return;
  for (int pair = 2; pair < registerCount; pair += 2) {
    if (values.of(pair) != values.operandOf(low) || values.of(pair + 1) != values.operandOf(high)) continue;
    low.become({Op::Movw, low.first, pair});
    return high.remove();
  }
}

/// What does both halves of an addition or a comparison, given the places that are live after them.
std::optional<Instruction> wordForm(const Instruction& low, const Instruction& high, Places live) {
  const int pair = low.first;
  const bool isWord = startsPair(low, high) && pair >= firstWordRegister;
  if (isWord && low.op == Op::Subi && high.op == Op::Sbci && low.text.empty()) {
    if (high.has(0) && low.number <= largestSmall) return Instruction{Op::Sbiw, pair, 0, low.number};
    const int added = byteMask + 1 - low.number;
    if (high.has(byteMask) && added <= largestSmall && (live & carryFlag) == 0)
      return Instruction{Op::Adiw, pair, 0, added};
  }
  if (high.op != Op::Cpc || high.second != zeroRegister) return std::nullopt;
  const bool isZero = (low.op == Op::Cp && low.second == zeroRegister) || (low.op == Op::Cpi && low.has(0));
  const bool isSmall = low.op == Op::Cpi && low.text.empty() && low.number <= largestSmall;
  if (isWord && (isZero || (isSmall && (live & registers(pair, 2)) == 0)))
    return Instruction{Op::Sbiw, pair, 0, low.number};
  if (isZero && pair > zeroRegister && (live & (registers(pair) | (arithmeticFlags & ~zeroFlag))) == 0)
    return Instruction{Op::Or, pair, high.first};
  return std::nullopt;
}

struct Address {
  std::string symbol;
  int offset;
};

std::optional<Address> variableOf(const Instruction& access) {
  if ((access.op != Op::Lds && access.op != Op::Sts) || access.text.empty()) return std::nullopt;
  const std::size_t sign = std::min(access.text.find_first_of("+-("), access.text.size());
  const std::string_view rest = std::string_view(access.text).substr(sign);
  const std::optional<int> offset = rest.empty() ? 0 : numberIn(rest.substr(rest[0] == '+' ? 1 : 0));
  return offset ? std::optional(Address{access.text.substr(0, sign), *offset}) : std::nullopt;
}

/// The accesses from there on that one value of Z can serve, and that value.
std::vector<std::size_t> neighboursFrom(const Code& code, std::size_t start, Address& base) {
  std::vector<std::size_t> accesses;
  int highest = base.offset;
  for (std::size_t index = start; code[index].op < Op::Jump; ++index) {
    if (((code[index].reads() | code[index].writes()) & registers(pointerZ, 2)) != 0) break;
    const std::optional<Address> next = variableOf(code[index]);
    if (!next || next->symbol != base.symbol ||
        std::max(highest, next->offset) - std::min(base.offset, next->offset) > largestSmall)
      continue;
    base.offset = std::min(base.offset, next->offset);
    highest = std::max(highest, next->offset);
    accesses.push_back(index);
  }
  // The start of the variable gives sequences that recur more often.
  if (base.offset > 0 && highest <= largestSmall) base.offset = 0;
  return accesses;
}

/// Rewrites the test before a branch into a skip.
class Skipper {
 public:
  Skipper(Code& code, const Liveness& live, std::size_t index)
      : code_(code), index_(index), branch_(code[index]), test_(code[index - 1]), live_(live.after(index)) {}

  void run() {
    if ((live_ & arithmeticFlags) != 0) return;
    const Instruction& next = code_[index_ + 1];
    const bool isSingle = next.op != Op::Label && !next.isBranch() && !next.isInline &&
                          (next.op != Op::Other || next.size() == 2) && code_[index_ + 2].op == Op::Label &&
                          code_[index_ + 2].text == branch_.text;
    // The skip stands for the branch itself, or else for its opposite, before a jump.
    const std::optional<std::string> skip = skipFor(isSingle ? branch_.op : oppositeOf(branch_.op), isSingle);
    if (!skip) return;
    test_.become(naming(Op::Skip, *skip));
    isSingle ? branch_.remove() : branch_.become(naming(Op::Jump, branch_.text));
  }

 private:
  [[nodiscard]] bool isDead(int number) const { return (live_ & registers(number)) == 0; }

  std::optional<std::string> skipFor(Op condition, bool isSingle) {
    const bool asksZero = condition == Op::Breq || condition == Op::Brne;
    const auto mask = static_cast<unsigned>(test_.number);
    if (asksZero && test_.op == Op::Andi && std::has_single_bit(mask) && isDead(test_.first))
      return skipOnBit(std::countr_zero(mask), condition == Op::Brne);
    constexpr int signBit = 7;
    if (test_.op == Op::Tst && (condition == Op::Brmi || condition == Op::Brpl))
      return skipOnBit(signBit, condition == Op::Brmi);
    if (condition == Op::Breq && test_.op == Op::Cp && isSingle)
      return fmt::format("\tcpse\tr{}, r{}\n", test_.first, test_.second);
    return std::nullopt;
  }

  /// It can look where the register got its value from.
  std::string skipOnBit(int bit, bool isSet) {
    constexpr int portsWithBits = 32;
    const char state = isSet ? 's' : 'c';
    Instruction& last = code_[index_ - 2];
    int tested = test_.first;
    if (last.first == tested && isDead(tested)) {
      if (last.op == Op::In && last.text.empty() && last.number < portsWithBits) {
        const int port = last.number;
        last.remove();
        return fmt::format("\tsbi{}\t{}, {}\n", state, port, bit);
      }
      if (last.op == Op::Mov) {
        tested = last.second;
        last.remove();
      }
    }
    return fmt::format("\tsbr{}\tr{}, {}\n", state, tested, bit);
  }

  Code& code_;
  std::size_t index_;
  Instruction& branch_;
  Instruction& test_;
  Places live_;
};

}  // namespace

void combinePairs(Code& code, const UnitFacts& facts) {
  const Liveness live(code);
  for (std::size_t index = 0; index + 1 < code.size(); ++index) {
    if (const auto word = wordForm(code[index], code[index + 1], live.after(index + 1))) {
      code[index].become(*word);
      code[index + 1].remove();
    }
  }
  compact(code);
  if (!facts.hasPairMoves) return;
  Values values(code);
  for (std::size_t index = 0; index + 1 < code.size(); ++index) {
    copyConstants(code[index], code[index + 1], values);
    pairMoves(code, index);
    values.step(code[index]);
  }
  compact(code);
}

void pointAtVariables(Code& code) {
  constexpr std::size_t fewestThatPay = 3;
  Liveness live(code);
  Code pointed;
  for (std::size_t index = 0; index < code.size(); ++index) {
    std::optional<Address> base = variableOf(code[index]);
    if (base && (live.before(index) & registers(pointerZ, 2)) == 0) {
      const std::vector<std::size_t> accesses = neighboursFrom(code, index, *base);
      if (accesses.size() >= fewestThatPay) {
        const std::string address = fmt::format("{}{:+}", base->symbol, base->offset);
        pointed.push_back({Op::Ldi, pointerZ, 0, 0, fmt::format("lo8({})", address)});
        pointed.push_back({Op::Ldi, pointerZ + 1, 0, 0, fmt::format("hi8({})", address)});
        for (const std::size_t each : accesses) {
          Instruction& access = code[each];
          access.become({access.op == Op::Lds ? Op::Ldd : Op::Std, access.first, pointerZ,
                         variableOf(access)->offset - base->offset});
        }
        live.extend(index, accesses.back(), registers(pointerZ, 2));
      }
    }
    pointed.push_back(code[index]);
  }
  code = std::move(pointed);
  // Z may point there already.
  useKnownValues(code);
}

void shortenBranches(Routine& routine) {
  Code& code = routine.code;
  const Liveness live(code);
  for (std::size_t index = 1; index + 1 < code.size() && !routine.facts.keepsCalls; ++index) {
    if (code[index].op != Op::Call) continue;
    const bool isLabelled = code[index + 1].op == Op::Label && index + 2 < code.size();
    Instruction& next = code[index + (isLabelled ? 2 : 1)];
    if (next.op != Op::Return) continue;
    code[index].op = Op::Jump;
    if (!isLabelled) next.remove();
  }
  for (std::size_t index = 2; index + 2 < code.size(); ++index) {
    if (code[index].isBranch()) Skipper(code, live, index).run();
  }
  compact(code);
}

}  // namespace cem::avr
