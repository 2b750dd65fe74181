#pragma once

// A run of instructions that may become a procedure. What it pops and the variables that it reads are the
// parameters. The result is what it pushes, or else the one variable that it writes for later code.

#include <array>
#include <cstdint>
#include <vector>

#include "em/optimiser/flow_graph.h"

namespace cem::em::optimiser {

/// What a sequence needs to know of an instruction's surroundings.
struct Setting {
  std::int64_t size = 0;  ///< In bytes of machine code.
  /// These two are about the variable that it accesses.
  bool isLiveAfter = false;
  bool isInRegister = false;
};

/// How a procedure reaches the locals of its caller.
enum class Reach : std::uint8_t {
  Copies,  ///< Each is an argument, so the callers' frames may differ.
  Frame,   ///< Through the caller's local base, as a nested procedure of Pascal does; registers are copied.
};

/// Grows from its first instruction. Sequences with the same shape differ only in which variables they copy,
/// and in their open operands.
class Sequence {
 public:
  Sequence(const Target& target, Reach reach) : target_(&target), reach_(reach) {}

  /// False if no sequence can hold the instruction as well.
  bool extend(const Instruction& instruction, const Setting& setting);

  /// Whether the instruction pushes a word that could be an argument instead.
  [[nodiscard]] bool isOpen(const Instruction& instruction) const;
  [[nodiscard]] bool canBeProcedure() const;
  /// The bytes that a call saves if no open operand is an argument, without the price of the procedure.
  [[nodiscard]] std::int64_t savingPerCall() const;
  [[nodiscard]] std::int64_t sizeAsProcedure() const;

  [[nodiscard]] std::uint64_t shape() const { return shape_; }
  /// Equal for those that one procedure can serve: with any open operands, with the same numbers, and with
  /// the same addresses too.
  [[nodiscard]] std::array<std::uint64_t, 3> keys() const;
  /// Equal hashes do not prove it.
  [[nodiscard]] bool hasShapeOf(const Sequence& other) const;

  /// For each instruction, 0 or the number of the argument that stands for it, from 1 on.
  using Arguments = std::vector<std::uint8_t>;

  /// What stands in the place of the sequence.
  [[nodiscard]] Code callOf(SymbolId procedure, const Arguments& arguments) const;
  [[nodiscard]] FlowGraph procedureOf(SymbolId symbol, const Arguments& arguments) const;

 private:
  /// What a variable holds from the start, or from one store, until the next store.
  struct Value {
    Instruction access;     ///< The first.
    std::int64_t size = 0;  ///< Of that access's machine code.
    bool isLiveAfter = false;

    [[nodiscard]] bool isInput() const { return access.loadsVariable(); }
    [[nodiscard]] bool isOutput() const { return !isInput() && isLiveAfter; }
  };

  struct Step {
    Instruction instruction;
    std::uint32_t value = 0;  ///< The one that it accesses, from 1 on.
  };

  std::uint32_t noteAccess(const Instruction& access, const Setting& setting);
  [[nodiscard]] Line shapeOf(const Step& step) const;
  [[nodiscard]] const Value* output() const;
  [[nodiscard]] std::int64_t result() const;
  /// The instructions that push the arguments, from the first parameter on, but for what is pushed already.
  [[nodiscard]] Code pushes(const Arguments& arguments) const;
  void appendFrameAccess(const Instruction& access, Code& code) const;

  const Target* target_;
  Reach reach_;
  std::vector<Step> steps_;
  std::vector<Value> values_;
  bool usesFrame_ = false;
  std::int64_t taken_ = 0;  ///< Bytes that were on the stack before.
  std::int64_t depth_ = 0;
  std::int64_t size_ = 0;
  std::uint64_t shape_ = 0;
  std::uint64_t numbers_ = 0;
  std::uint64_t addresses_ = 0;
};

/// Whether the instruction means something else in another procedure.
bool needsFrame(const Instruction& instruction);

}  // namespace cem::em::optimiser
