// A move is needless if the instructions after it can use its source, or those before it can compute its
// target. Either is tried on a row of instructions without labels, which branches may leave.

#include "targets/llvm/avr/flow.h"
#include "targets/llvm/avr/passes.h"

namespace cem::avr {
namespace {

constexpr std::size_t longestRow = 48;

class Copy {
 public:
  Copy(Code& code, Liveness& live, std::size_t index)
      : code_(code),
        live_(live),
        index_(index),
        width_(code[index].op == Op::Movw ? 2 : 1),
        target_(code[index].first),
        source_(code[index].second),
        targets_(registers(target_, width_)),
        sources_(registers(source_, width_)),
        keepsSource_((live.after(index) & sources_) != 0) {}

  bool joinForward() {
    Code row;
    for (std::size_t index = index_ + 1; (live_.before(index) & targets_) != 0; ++index) {
      const Instruction& next = code_[index];
      const Places written = next.writes();
      if (!admit(row, index, target_, source_, targets_) || ((written & targets_) != 0 && keepsSource_) ||
          ((written & sources_) != 0 && ((live_.after(index) | written) & targets_) != 0))
        return false;
    }
    for (std::size_t count = 0; count < row.size(); ++count) code_[index_ + 1 + count] = row[count];
    live_.extend(index_, index_ + row.size(), sources_);
    return true;
  }

  bool joinBackward() {
    if (keepsSource_) return false;
    Code row;
    for (std::size_t index = index_; (live_.before(index) & sources_) != 0; --index) {
      const Instruction& last = code_[index - 1];
      const bool isFirst = (live_.before(index - 1) & sources_) == 0;
      if (!admit(row, index - 1, source_, target_, sources_ | targets_) ||
          ((last.writes() | (isFirst ? 0 : last.reads())) & targets_) != 0)
        return false;
    }
    for (std::size_t count = 0; count < row.size(); ++count) code_[index_ - 1 - count] = row[count];
    live_.extend(index_ - row.size(), index_, targets_);
    return true;
  }

 private:
  /// Appends the instruction, renamed. No branch may carry `confined` out of the row.
  bool admit(Code& row, std::size_t index, int from, int to, Places confined) const {
    const Instruction& instruction = code_[index];
    if (row.size() == longestRow || instruction.op == Op::Label || !instruction.goesOn() ||
        (live_.atTarget(index) & confined) != 0)
      return false;
    std::optional<Instruction> renamed = instruction.renamed(from, to, width_);
    if (renamed) row.push_back(std::move(*renamed));
    return renamed.has_value();
  }

  Code& code_;
  Liveness& live_;
  std::size_t index_;
  int width_;
  int target_;
  int source_;
  Places targets_;
  Places sources_;
  bool keepsSource_;
};

}  // namespace

bool joinCopies(Code& code) {
  Liveness live(code);
  bool hasChanged = false;
  for (std::size_t index = 0; index < code.size(); ++index) {
    Instruction& move = code[index];
    if ((move.op != Op::Mov && move.op != Op::Movw) || move.first <= zeroRegister ||
        move.second <= zeroRegister)
      continue;
    Copy copy(code, live, index);
    if (move.first != move.second && !copy.joinForward() && !copy.joinBackward()) continue;
    move.remove();
    hasChanged = true;
  }
  compact(code);
  return hasChanged;
}

}  // namespace cem::avr
