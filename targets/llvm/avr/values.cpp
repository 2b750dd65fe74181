// Each change here leaves every register with the value that it had, so what is known stays true throughout.
// Only flags that nothing reads may differ.

#include "targets/llvm/avr/flow.h"
#include "targets/llvm/avr/passes.h"

namespace cem::avr {
namespace {

class Simplifier {
 public:
  explicit Simplifier(Code& code) : code_(code), live_(code), values_(code) {}

  bool run() {
    for (index_ = 0; index_ < code_.size(); ++index_) {
      const Instruction original = here();
      if (here().isPure()) {
        useResult();
        shortenComparison();
        dropTest();
      }
      useConstants();
      values_.step(original);
    }
    compact(code_);
    return hasChanged_;
  }

 private:
  Instruction& here() { return code_[index_]; }
  [[nodiscard]] bool onlyLive(Places flags) const {
    return (live_.after(index_) & arithmeticFlags & ~flags) == 0;
  }
  [[nodiscard]] bool hasZero() const { return values_.of(zeroRegister) == 0; }

  void change(Instruction other) {
    here().become(std::move(other));
    hasChanged_ = true;
  }

  void useResult() {
    const Instruction& old = here();
    const std::optional<int> result = values_.resultOf(old);
    if (!result || (old.writes() & allFlags & live_.after(index_)) != 0) return;
    if (old.op == Op::Movw) {
      if (*result == values_.of(old.first) && values_.of(old.first + 1) == values_.of(old.second + 1))
        change({});
    } else if (*result == values_.of(old.first)) {
      change({});
    } else if (Values::isByte(*result) && old.first >= firstUpperRegister) {
      if (old.op != Op::Ldi) change({Op::Ldi, old.first, 0, *result});
    } else if (*result == 0 && hasZero()) {
      if (old.op != Op::Mov) change({Op::Mov, old.first, zeroRegister});
    } else if (old.op < Op::Mov && *result == values_.of(old.second)) {
      change({Op::Mov, old.first, old.second});
    }
  }

  /// A byte that is equal on both sides adds nothing to a comparison of several.
  void shortenComparison() {
    const Instruction& old = here();
    if (old.op != Op::Cp && old.op != Op::Cpi && old.op != Op::Cpc) return;
    const int operand = values_.operandOf(old);
    Instruction& next = code_[index_ + 1];
    const Op last = code_[index_ - 1].op;
    if (values_.of(old.first) != operand) {
      if (old.op != Op::Cpc && operand == 0 && onlyLive(logicFlags)) change({Op::Tst, old.first});
    } else if (old.op != Op::Cpc && next.op == Op::Cpc) {
      next.op = Op::Cp;
      change({});
    } else if (old.op == Op::Cpc && (last == Op::Cp || last == Op::Cpi || last == Op::Cpc) &&
               onlyLive(zeroFlag | carryFlag)) {
      change({});
    }
  }

  /// The instruction that computed a value has tested it too.
  void dropTest() {
    if (here().op != Op::Tst || !onlyLive(zeroFlag | negativeFlag)) return;
    const Places tested = registers(here().first);
    std::size_t index = index_ - 1;
    const auto isHarmless = [&](const Instruction& each) {
      return (each.op < Op::In || each.op == Op::Nothing) && (each.writes() & (tested | allFlags)) == 0;
    };
    while (isHarmless(code_[index])) --index;
    const Instruction& source = code_[index];
    if (source.op < Op::Movw && source.op != Op::Sbc && source.op != Op::Sbci &&
        (source.writes() & (tested | logicFlags)) == (tested | logicFlags))
      change({});
  }

  void useConstants() {
    Instruction other = here();
    const bool hasSecond = other.op < Op::Subi;
    const bool isStore = other.op == Op::Std || other.op == Op::Sts || other.op == Op::Out;
    if (!hasSecond && !isStore) return;
    int& source = isStore ? other.first : other.second;
    const int value = values_.of(source);
    if (source == zeroRegister || !Values::isByte(value)) return;
    constexpr std::array<std::pair<Op, Op>, 5> immediates{{{Op::Sub, Op::Subi},
                                                           {Op::Sbc, Op::Sbci},
                                                           {Op::And, Op::Andi},
                                                           {Op::Or, Op::Ori},
                                                           {Op::Cp, Op::Cpi}}};
    for (const auto& [plain, immediate] : immediates) {
      if (other.op == plain && other.first >= firstUpperRegister)
        return change({immediate, other.first, 0, value});
    }
    if (value != 0 || !hasZero()) return;
    source = zeroRegister;
    change(other);
  }

  Code& code_;
  const Liveness live_;
  Values values_;
  std::size_t index_ = 0;
  bool hasChanged_ = false;
};

}  // namespace

bool useKnownValues(Code& code) { return Simplifier(code).run(); }

bool removeUnused(Code& code) {
  const Liveness liveness(code);
  bool hasChanged = false;
  Places live = 0;
  for (std::size_t index = code.size(); index-- > 0;) {
    Instruction& instruction = code[index];
    live = (instruction.goesOn() ? live : 0) | liveness.atTarget(index);
    // Later passes may start to read the zero register.
    const Places used = instruction.writes() & (live | registers(zeroRegister));
    if (instruction.isPure() && used == 0) {
      instruction.remove();
      hasChanged = true;
    } else if (instruction.op == Op::Movw && used != instruction.writes()) {
      const int half = used == registers(instruction.first) ? 0 : 1;
      instruction.become({Op::Mov, instruction.first + half, instruction.second + half});
      hasChanged = true;
    }
    live = (live & ~instruction.writes()) | instruction.reads();
  }
  compact(code);
  return hasChanged;
}

}  // namespace cem::avr
