#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "sema/constants/wide.h"
#include "sema/types/type.h"

namespace cem {

struct Expr;
struct Function;
struct Initializer;

/// The attributes that are either there or not.
enum class Flag : std::uint8_t {
  // Back ends are told of these.
  Weak,
  Used,
  NoReturn,
  ReturnsTwice,
  Inline,
  AlwaysInline,
  NoInline,
  Cold,
  Const,
  Pure,
  Malloc,
  ThreadLocal,
  // These are the front end's.
  Packed,
  Unused,
  GnuInline,
  TransparentUnion,
  Deprecated,
  WarnUnusedResult,
  Common,
  NoCommon,
  Wrapping,  ///< Signed arithmetic wraps in this function.
  Retain,
  Indirect,  ///< An `ifunc`, whose resolver is its alias.
  WeakReference,
  StackProtector,
  NoStackProtector,
  NoInstrumentation,
  FloatEnvironment,
  Uninitialized,
  MustTail,
  InspectsArguments,  ///< Its body asks about the call, so each call may need a copy of its own.
  Constexpr,
  Naked,
  ArrayParameter,  ///< It was declared as an array.
  Sentinel,
  RealignsStack,
  StackPointer,  ///< A variable at file scope that names that register.
};

class FlagSet {
 public:
  [[nodiscard]] bool has(Flag flag) const { return (bits_ >> static_cast<unsigned>(flag) & 1U) != 0; }
  [[nodiscard]] bool isEmpty() const { return bits_ == 0; }
  void add(Flag flag) { bits_ |= std::uint64_t{1} << static_cast<unsigned>(flag); }
  void add(FlagSet others) { bits_ |= others.bits_; }

 private:
  std::uint64_t bits_ = 0;
};

/// The attributes with arguments, which few declarations have.
struct AttributeValues {
  std::string_view asmName;
  std::string_view alias;
  std::string_view section;
  std::string_view visibility;
  std::int32_t constructorPriority = -1;
  std::int32_t destructorPriority = -1;
  std::string_view formatKind;    ///< `printf`, `scanf`, ...
  std::uint32_t formatIndex = 0;  ///< These count from 1.
  std::uint32_t firstFormatted = 0;
  std::int64_t address = -1;  ///< Of a variable that stands for a device's register.
  std::string_view threadModel{};
  std::string_view version{};    ///< Of `symver`.
  std::string_view callError{};  ///< What to say of a call that is not optimised away.
  std::string_view callWarning{};
  std::array<std::uint16_t, 2> sizeArguments{};  ///< Of `alloc_size`. These count from 1.
  std::uint16_t formatSource = 0;                ///< The argument that `format_arg` names.
  std::string_view features{};                   ///< Of `target`, as in a `mes 146`.
  std::string_view uncheckedRules{};             ///< Of `no_sanitize`, with commas between them.
  std::uint64_t nonNullArguments = 0;            ///< A bit for each.
  bool returnsNonNull = false;
  std::string_view handler{};  ///< The kind of interrupt that a native target's function handles.
};

enum class SymbolKind : std::uint8_t { Automatic, Static, Function, Typedef, Enumerator };
enum class Linkage : std::uint8_t { None, Internal, External };

/// What an ordinary identifier means, or a temporary, which has no name.
struct Symbol {
  [[nodiscard]] std::string_view text() const { return name != nullptr ? name->name() : std::string_view(); }
  [[nodiscard]] std::string_view linkName() const {
    return values != nullptr && !values->asmName.empty() ? values->asmName : text();
  }
  [[nodiscard]] bool isAlias() const { return values != nullptr && !values->alias.empty(); }
  /// Whether the body is only for calls in this file, while another file defines the function (C17 6.7.4).
  [[nodiscard]] bool isInlineOnly() const {
    return linkage == Linkage::External && flags.has(Flag::Inline) && !needsExternalDefinition;
  }

  SymbolKind kind = SymbolKind::Automatic;
  Linkage linkage = Linkage::None;
  bool isParameter : 1 = false;
  bool isRegister : 1 = false;
  bool isAddressTaken : 1 = false;
  bool isUsed : 1 = false;
  bool isDefined : 1 = false;
  bool isTentative : 1 = false;
  bool isImplicit : 1 = false;  ///< Declared only by a call.
  bool needsExternalDefinition : 1 = false;
  FlagSet flags{};
  SourceLoc location{};
  std::uint32_t alignment = 0;  ///< Where an attribute asks for more than the type's.
  Identifier* name = nullptr;
  const Type* type = nullptr;
  /// A declaration in a block stands for this one at file scope. A variable array or an over-aligned local
  /// lies where this pointer points.
  Symbol* target = nullptr;
  const Expr* constant = nullptr;  ///< The value of an enumerator, or of a `const` number.
  const AttributeValues* values = nullptr;
  /// Of a static object without linkage, which is emitted when it is used, and of a small `const` one with
  /// it.
  const Initializer* initializer = nullptr;
  const Function* body = nullptr;  ///< Of an inline function, which is emitted when it is used.

  std::uint32_t scopeDepth = 0;
  /// Kept for lowering: the index of its record for this symbol, plus one.
  mutable std::uint32_t loweringIndex = 0;
  Symbol* shadowed = nullptr;
  /// Kept for lint: how often it is named, and how many of those are no real use.
  mutable std::uint32_t mentions = 0;
  mutable std::uint32_t idleMentions = 0;
};

}  // namespace cem
