#pragma once

// The rules of --check. A row of the table is all that the option, the manual and a report know of a rule.
// The code that tests it asks a CheckSet whether it is on, and reports it with `Fault::of(rule, detail)`.

#include <array>
#include <cstdint>
#include <string_view>

#include "targets/runtime/trap.h"

namespace cem {

// The enumerator, the name in --check=NAME, whether plain --check has it, EM's nearest trap, and the message.
// clang-format off
#define CEM_CHECK_RULES(ROW)                                                                                  \
  ROW(SignedOverflow,  "signed-overflow",  true, IntegerOverflow, "signed overflow: {}")                      \
  ROW(Shift,           "shift",            true, RangeBound,      "shift out of range: {}")                   \
  ROW(NegativeShift,   "negative-shift",   true, IntegerOverflow, "left shift of a negative value: {}")       \
  ROW(FloatConversion, "float-conversion", true, Conversion,      "conversion out of range: {}")              \
  ROW(Null,            "null",             true, MemoryFault,     "null pointer access{}")                    \
  ROW(Alignment,       "alignment",        true, BadPointer,      "misaligned access: {}")                    \
  ROW(Index,           "index",            true, RangeBound,      "array index out of bounds: {}")            \
  ROW(ConstantWrite,   "constant-write",   true, BadPointer,      "write to a string literal or other constant at {}") \
  ROW(HeapBounds,      "heap-bounds",      true, BadPointer,      "heap access out of bounds: {}")            \
  ROW(UseAfterFree,    "use-after-free",   true, BadPointer,      "use after free: {}")                       \
  ROW(DoubleFree,      "double-free",      true, BadPointer,      "double free of {}")                        \
  ROW(InvalidFree,     "invalid-free",     true, BadPointer,      "invalid free: {}")                         \
  ROW(StackBounds,     "stack-bounds",     true, BadPointer,      "stack access out of bounds: {}")           \
  ROW(GlobalBounds,    "global-bounds",    true, BadPointer,      "global access out of bounds: {}")          \
  ROW(MemberBounds,    "member-bounds",    true, BadPointer,      "member access out of bounds: {}")          \
  ROW(UseAfterReturn,  "use-after-return", true, BadPointer,      "use after return: {}")                     \
  ROW(UseAfterScope,   "use-after-scope",  true, BadPointer,      "use after the end of a block: {}")         \
  ROW(Uninitialized,   "uninitialized",    true, BadPointer,      "an uninitialized value {}")                \
  ROW(VariadicArgument, "variadic-argument", true, BadPointer,    "wrong variable argument: {}")              \
  ROW(FunctionType,    "function-type",    true, BadPointer,      "call through the wrong type: {}")          \
  ROW(Overlap,         "overlap",          true, BadPointer,      "source and destination overlap: {}")       \
  ROW(Bool,            "bool",             true, RangeBound,      "a _Bool holds {}, which is neither 0 nor 1") \
  ROW(PointerSubtraction, "pointer-subtraction", true, BadPointer, "subtraction of unrelated pointers: {}")   \
  ROW(PointerOverflow, "pointer-overflow", true, BadPointer,      "pointer overflow: {}")                     \
  ROW(NonNull,         "nonnull",          true, BadPointer,      "{} is null, but is declared not to be")    \
  ROW(ArrayLength,     "array-length",     true, RangeBound,      "the length of an array is not positive: {}") \
  ROW(Builtin,         "builtin",          true, RangeBound,      "invalid argument of a builtin: {}")        \
  ROW(Leak,            "leak",             false, Heap,           "memory leak: {} allocated here")           \
  ROW(Narrowing,       "narrowing",        false, Conversion,     "a value is lost: {}")
// clang-format on

enum class CheckRule : std::uint8_t {
#define CEM_ROW(rule, name, isDefault, trap, message) rule,
  CEM_CHECK_RULES(CEM_ROW)
#undef CEM_ROW
};

struct CheckRuleInfo {
  CheckRule rule;
  std::string_view name;
  bool isDefault;
  Trap trap;
  std::string_view message;  ///< The particulars of a finding take the place of `{}`.
};

inline constexpr std::array checkRules{
#define CEM_ROW(rule, name, isDefault, trap, message) \
  CheckRuleInfo{CheckRule::rule, name, isDefault, Trap::trap, message},
    CEM_CHECK_RULES(CEM_ROW)
#undef CEM_ROW
};

constexpr const CheckRuleInfo& infoOfRule(CheckRule rule) { return checkRules[std::size_t(rule)]; }

class CheckSet {
 public:
  /// The rules of plain --check.
  static constexpr CheckSet defaults() {
    CheckSet set;
    for (const CheckRuleInfo& info : checkRules) set.set(info.rule, info.isDefault);
    return set;
  }

  [[nodiscard]] constexpr bool has(CheckRule rule) const { return isOn_[std::size_t(rule)]; }
  constexpr void set(CheckRule rule, bool isOn) { isOn_[std::size_t(rule)] = isOn; }

 private:
  std::array<bool, checkRules.size()> isOn_{};
};

/// What the lists of --check=NAME,no-NAME,... come to.
struct CheckChoices {
  /// Applies a list, in which the last word on a rule counts. Throws Error at a name that is no rule's.
  void choose(std::string_view list);

  CheckSet rules = CheckSet::defaults();
  CheckSet named{};         ///< Those asked for by name, which hold even in a dialect that has no such rule.
  bool listsLeaks = true;   ///< Even if they are no fault.
  bool keepsGoing = false;  ///< A finding is reported once, and does not end the program.
};

}  // namespace cem
