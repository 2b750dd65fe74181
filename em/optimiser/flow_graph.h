#pragma once

#include <cassert>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "em/instructions.h"
#include "em/module.h"
#include "em/optimiser/optimiser.h"
#include "em/verify/stack_analysis.h"

namespace cem::em::optimiser {

using BlockId = std::uint32_t;
constexpr BlockId noBlock = ~BlockId{0};

/// An index into a graph's slots. Slot 0 is never used, so that 0 can mean none.
using SlotId = std::uint32_t;

/// An instruction with all that belongs to it. Some operands differ from those of a Line:
///   - a branch's `value` is a block;
///   - a conversion stands for its two `loc` as well: `index` is the source's size and `value` the target's;
///   - `csa` and `csb` stand for their `lae` as well: `index` is the case table;
///   - in an access to a variable, `index` is the slot.
struct Instruction : Line {
  [[nodiscard]] SlotId variable() const { return infoOf(opcode).operand == OperandClass::Local ? index : 0; }
  [[nodiscard]] bool loadsVariable() const {
    return (opcode == Opcode::Lol || opcode == Opcode::Ldl) && index != 0;
  }
  [[nodiscard]] bool storesVariable() const {
    return (opcode == Opcode::Stl || opcode == Opcode::Sdl) && index != 0;
  }
  [[nodiscard]] bool isCall() const { return opcode == Opcode::Cal || opcode == Opcode::Cai; }
  [[nodiscard]] bool isConstant() const { return opcode == Opcode::Loc || opcode == Opcode::Ldc; }
  [[nodiscard]] std::int64_t growth() const { return effect.pushed - effect.popped; }

  StackEffect effect;
  std::uint32_t position = 0;  ///< In the graph's positions; 0 is none.
  /// In the graph's notes; 0 is none. No pattern matches an instruction with notes.
  std::uint32_t notes = 0;
};

using Code = std::vector<Instruction>;

constexpr std::int64_t forbiddingPrice = INT32_MAX;

enum class Likelihood : std::uint8_t { Unknown, Taken, NotTaken };

/// Instructions that run one after the other. Only the last can branch or leave. A `bra` is never stored.
struct Block {
  [[nodiscard]] Flow exit() const { return code.empty() ? Flow::Next : infoOf(code.back().opcode).flow; }
  [[nodiscard]] bool branches() const { return exit() == Flow::Branch; }
  /// Whether control always goes on to `next`.
  [[nodiscard]] bool goesOn() const { return next != noBlock && !branches(); }
  [[nodiscard]] BlockId branchTarget() const {
    // A pattern can leave a `bra` for a moment.
    assert(branches() || (!code.empty() && code.back().opcode == Opcode::Bra));
    return static_cast<BlockId>(code.back().value);
  }

  Code code;
  BlockId next = noBlock;
  std::int64_t entryDepth = 0;
  std::uint32_t rank = 0;  ///< Its place in the source, which the final order follows where it can.
  Likelihood likelihood = Likelihood::Unknown;
  bool isRemoved = false;
  bool isInLoop = false;       ///< Or in a procedure that is called in one.
  std::int64_t callPrice = 0;  ///< The bytes that a call of shared code must save here, to be worth its time.
};

/// Data that holds instruction labels.
struct CaseTable {
  SymbolId symbol = noSymbol;
  std::vector<Line> lines;       ///< As they came, without the data label.
  std::vector<BlockId> targets;  ///< One for each instruction label in them.
  bool isForGoto = false;        ///< Other procedures may jump to its labels.
};

/// A local or a parameter.
struct Slot {
  [[nodiscard]] bool isParameter() const { return offset >= 0; }

  std::int64_t offset = 0;
  std::int64_t size = 0;
  std::int64_t alignment = 1;
  std::optional<RegisterClass> registerClass;  ///< Given if its address is never taken.
  std::int64_t weight = 0;
  /// It has one or two words, and only `lol`, `ldl`, `stl` and `sdl` reach it, so it can be renamed and
  /// moved.
  bool isVariable = false;
};

struct SourcePosition {
  std::int64_t line = 0;
  std::int64_t column = 0;
  Operand file;
};

/// What the optimiser knows of the module as a whole.
struct Target : OptimiserOptions {
  const Module* module = nullptr;
  std::int64_t wordSize = 0;
  std::int64_t pointerSize = 0;
  bool hasOwnMessages = false;       ///< The module keeps the promises of docs/em-messages.md.
  bool signedOverflowWraps = false;  ///< A signed instruction can stand for an unsigned one.

  /// The instruction, with its stack effect.
  [[nodiscard]] Instruction instruction(Line line, std::uint32_t position) const;
  [[nodiscard]] Instruction instruction(Opcode opcode, std::int64_t value, std::uint32_t position) const {
    return instruction({opcode, OperandKind::Integer, 0, value}, position);
  }
};

/// One procedure, as the passes see it. Block 0 is the entry, and nothing jumps to it.
struct FlowGraph {
  /// Calls `visit` for each edge that leaves the block.
  template <class Visitor>
  void forEachSuccessor(const Block& block, Visitor visit) const {
    if (block.next != noBlock) visit(block.next);
    if (block.branches()) visit(block.branchTarget());
    if (block.exit() != Flow::Case) return;
    for (const BlockId successor : tables[block.code.back().index].targets) visit(successor);
  }

  /// By block, with an entry for each edge.
  [[nodiscard]] std::vector<std::vector<BlockId>> predecessors() const;
  /// The slot that holds the byte at `offset`, or 0.
  [[nodiscard]] SlotId slotAt(std::int64_t offset) const;

  Target target;
  SymbolId symbol = noSymbol;
  std::vector<Block> blocks;
  std::vector<CaseTable> tables;
  std::vector<Slot> slots{1};  ///< By rising offset.
  std::int64_t localBytes = 0;
  bool knowsFrame = false;   ///< The slots cover every local that the code uses.
  bool isReentered = false;  ///< By `longjmp` or the like, along no edge of the graph.
  bool hasDynamicStack = false;

  bool endsRegisterMessages = false;  ///< With a `mes 3` that has no arguments.
  std::optional<Line> signature;
  std::vector<Line> otherLines;  ///< Messages, declarations and data that no pass looks at.
  std::vector<SourcePosition> positions{1};
  std::vector<std::vector<Line>> notes{1};  ///< Runs of `mes` lines that bear on the instruction after them.
};

/// The stack's depth before each instruction of the block, and after the last.
std::vector<std::int64_t> depthsIn(const Block& block);

/// Where the instructions start that compute the `size` bytes on top of the stack after `code`, and that
/// touch nothing under them. Gives nothing if there are no such instructions, or very many.
std::optional<std::size_t> startOfValue(std::span<const Instruction> code, std::int64_t size);

/// The low `size` bytes of `value`, as a signed number.
std::int64_t signExtend(std::int64_t value, std::int64_t size);
std::uint64_t zeroExtend(std::int64_t value, std::int64_t size);

}  // namespace cem::em::optimiser
