#pragma once

#include "targets/llvm/ir.h"

namespace cem::native {

/// How `cmi` and its kin compare.
enum class Ordering : std::uint8_t { Signed, Unsigned, Float };

/// What a test or a conditional branch asks.
enum class Relation : std::uint8_t { Less, LessOrEqual, Equal, NotEqual, GreaterOrEqual, Greater };

/// Some words of the operand stack.
struct StackEntry {
  enum class Kind : std::uint8_t {
    Scalar,      ///< `value`, extended by zeros to `size`.
    Block,       ///< The bytes at the address `value`, which nothing will change.
    Comparison,  ///< -1, 0 or 1, as `value` compares with `right`.
  };

  bool operator==(const StackEntry&) const = default;

  Value* value = nullptr;
  std::uint64_t size = 0;
  Kind kind = Kind::Scalar;
  Value* right = nullptr;
  Ordering ordering = Ordering::Signed;
};

/// EM's operand stack at compile time, holding SSA values.
///
/// EM has bytes where LLVM has types, so a pop splits or joins entries as it needs, with the top of the stack
/// as the part at the lowest address. A load takes the type of its first use, and a comparison waits for its
/// test.
class OperandStack {
 public:
  /// Gives the next bytes below the entries, when a pop wants more than there are.
  using Refill = std::function<StackEntry(std::uint64_t size)>;

  OperandStack(Builder& builder, std::uint64_t wordSize, Refill refill)
      : builder_(builder), wordSize_(wordSize), refill_(std::move(refill)) {}

  [[nodiscard]] std::uint64_t roundToWords(std::uint64_t size) const {
    return llvm::alignTo(size, wordSize_);
  }
  [[nodiscard]] std::uint64_t depth() const;
  /// From the bottom up.
  [[nodiscard]] const std::vector<StackEntry>& entries() const { return entries_; }
  void assign(std::vector<StackEntry> entries) { entries_ = std::move(entries); }

  /// Lets private copies share their room, which without optimisation nothing else would do.
  void shareCopies() { sharesCopies_ = true; }
  /// Between instructions: if the stack is empty, no copy is in use.
  void releaseCopies() {
    if (entries_.empty()) copiesInUse_ = 0;
  }
  /// For operands that come from another block, whose copies may be any.
  void retainCopies() { copiesInUse_ = copies_.size(); }

  void push(const StackEntry& entry) { entries_.push_back(entry); }
  void push(Value* value) { push({value, roundToWords(sizeOf(builder_, value->getType()))}); }
  void pushZeros(std::uint64_t size);
  void pushComparison(Value* left, Value* right, Ordering ordering);
  /// An entry for what the place holds now.
  StackEntry load(const Place& place, std::uint64_t size);

  /// Pops the words that hold a value of this type.
  Value* pop(Type* type);
  /// Pops a scalar, in whichever type it has.
  Value* popScalar(std::uint64_t size);
  /// Pops bytes, and gives the address of a private copy.
  Value* popBlock(std::uint64_t size);
  void popInto(const Place& place, std::uint64_t size);
  /// Pops a word, and gives its relation to zero as a truth value.
  Value* popTest(Relation relation);
  /// The type of the top bytes, if they are one pointer or one floating-point number.
  [[nodiscard]] Type* typeOnTop(std::uint64_t size, std::size_t skippedEntries = 0) const;

  void drop(std::uint64_t size);
  void duplicate(std::uint64_t size);
  void exchange(std::uint64_t size);

  Value* compare(Value* left, Value* right, Ordering ordering, Relation relation);

 private:
  /// The top bytes, as the entries that they are, from the bottom up.
  std::vector<StackEntry> takeEntries(std::uint64_t size);
  /// The top bytes as one entry.
  StackEntry take(std::uint64_t size);
  std::pair<StackEntry, StackEntry> split(const StackEntry& entry, std::uint64_t lowSize);
  Value* valueOf(const StackEntry& entry, Type* type);
  void store(const StackEntry& entry, const Place& place, std::uint64_t size);
  llvm::AllocaInst* roomForCopy(std::uint64_t size);
  [[nodiscard]] bool isBigEndian() const { return builder_.GetInsertBlock()->getDataLayout().isBigEndian(); }
  Type* bitsType(std::uint64_t size) { return integerType(builder_.getContext(), size); }

  Builder& builder_;
  std::uint64_t wordSize_;
  Refill refill_;
  std::vector<StackEntry> entries_;
  /// Loads that nothing has used yet, so that their type can still change.
  llvm::SmallPtrSet<Value*, 4> untypedLoads_;
  bool sharesCopies_ = false;
  std::vector<llvm::AllocaInst*> copies_;  ///< Those in use come first.
  std::size_t copiesInUse_ = 0;
};

}  // namespace cem::native
