#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "targets/interpreter/handlers/handlers.h"
#include "targets/interpreter/translator/routine.h"
#include "targets/interpreter/translator/trap.h"
#include "targets/interpreter/translator/value.h"

namespace cem::interpreter {

/// Of a size of 1, 2, 4 or 8 bytes.
Width widthOfSize(std::int64_t size);
inline Type unsignedOfSize(std::int64_t size) { return unsignedType(widthOfSize(size)); }
inline Type signedOfSize(std::int64_t size) { return signedType(widthOfSize(size)); }

/// An operation's fields, before they are narrowed. A routine too large for them is never entered.
struct Fields {
  std::int64_t result = 0;
  std::int64_t left = 0;
  std::int64_t right = 0;
  std::int64_t extra = 0;
  std::int64_t constant = 0;
};

/// A comparison of two values that are slots or constants.
struct Comparison {
  Type type;
  Relation relation;
  Sense sense;
};

/// Appends operations to a routine. It knows which slots the accumulators mirror, and picks the variants of
/// the handlers that use them.
class CodeBuilder {
 public:
  enum class Label : std::uint32_t {};

  explicit CodeBuilder(Routine& routine) : routine_(routine) {}

  /// Given to the operations that follow.
  Site& site() { return site_; }

  /// An operation that changes no slot and no accumulator.
  void emit(Handler handler, const Fields& fields);
  /// An operation whose result, of this type, goes to the slot `fields.result`.
  void emitProducer(Handler handler, Type type, const Fields& fields);
  /// An operation after which nothing is known of the accumulators.
  void emitOpaque(Handler handler, const Fields& fields);
  void emitStop(Stop reason, Fields fields);
  void emitTrap(Trap trap) { emitStop(Stop::Trap, {.constant = int(trap)}); }

  /// Computes any value into a slot.
  void emitValue(Slot result, const Value& value);
  // The operands of these are slots or constants, of which a binary operation takes at most one.
  void emitBinary(Type type, Operator operation, Slot result, Value left, Value right);
  void emitConversion(Type from, Type to, Slot result, const Value& source);
  void emitBranch(Comparison comparison, Value left, Value right, Label target);
  /// Stores the integer accumulator, after an operation that has changed nothing else.
  void emitAccumulator(Slot result, std::int64_t size);
  void emitJump(Label target);
  /// Fills in the fields of an address; the pointer's width may be less than the value's size.
  Addressing address(const Value& value, Width pointer, Fields& fields) const;
  /// The targets are paired with their keys, and the default comes last.
  void emitCase(Handler handler, const Fields& fields, std::vector<std::pair<std::int64_t, Label>> arms);

  // For --check.
  /// A producer that also gives its result a tag.
  void emitTagged(Handler handler, std::int64_t size, const Fields& fields);
  /// Gives a slot the tag that the translator knows of, or a blank one.
  void emitTag(Slot slot, const Provenance& provenance);
  /// Comes before the push of `size` bytes from the slot `from`, which hold those values.
  void emitPushedTags(std::span<const Value> values, Slot from, std::int64_t size);

  /// Comes before a pop to the slot `to`. Gives the provenance of whatever is popped.
  Provenance emitPoppedTags(Slot to, std::int64_t size);

  [[nodiscard]] Place placeOf(const Value& value, Type type) const;
  /// Makes the latest operation write to `to` instead, if it is what has filled `from`.
  bool redirectResult(const Value& from, Slot to);
  /// Notes that nothing will read what the slots below this one now hold.
  void abandonBelow(Slot slot);
  /// Notes that slots in [from, to) may have changed.
  void forget(Slot from, Slot to);

  Label newLabel();
  void bind(Label label);
  [[nodiscard]] std::int32_t positionOf(Label label) const { return positions_[std::size_t(label)]; }
  /// Resolves the jumps, and fuses neighbours. No operation may follow.
  void finish();

 private:
  /// The slot that an accumulator holds a copy of.
  struct Mirror {
    Slot slot = 0;
    std::int64_t size = 0;
  };
  struct Jump {
    std::int32_t from;
    Label to;
  };

  static std::size_t accumulatorOf(Type type);
  [[nodiscard]] bool mirrors(std::optional<Slot> slot, Type type) const;
  [[nodiscard]] std::int32_t position() const { return static_cast<std::int32_t>(routine_.code.size()); }
  [[nodiscard]] std::int32_t destinationOf(Label label) const;
  [[nodiscard]] const Jump* jumpAt(std::int32_t from) const;
  void forgetAll();
  void resolve(const Jump& jump);

  Routine& routine_;
  Site site_;
  std::array<Mirror, 3> mirrors_;
  std::optional<Type> latestResult_;  ///< If the latest operation has one, and no label follows it.
  bool isLatestTagged_ = false;       ///< Its tag goes wherever its result goes.
  std::vector<Slot> abandoned_;  ///< For each operation, the slot below which nothing is wanted after it.
  std::vector<std::int32_t> positions_;
  std::vector<Jump> jumps_;  ///< By rising position.
  std::vector<std::pair<std::int32_t, std::vector<std::pair<std::int64_t, Label>>>> cases_;
};

}  // namespace cem::interpreter
