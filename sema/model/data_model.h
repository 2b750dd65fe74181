#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "sema/model/machine.h"
#include "utils/support/byte_order.h"

namespace cem {

/// A size and an alignment, in bytes.
struct Measure {
  bool operator==(const Measure&) const = default;

  std::uint32_t size = 0;
  std::uint32_t alignment = 1;
};

enum class BitFieldRule : std::uint8_t {
  Left,     ///< A run of fields starts a new word, and fills it from the most significant bit.
  Right,    ///< The same, from the least significant bit.
  SystemV,  ///< A field takes the next free bit, unless it would leave an aligned unit of its type.
  Arm,      ///< As SystemV, and unnamed fields align the struct too.
  Avr,      ///< A field takes the next free bit, whatever its type.
};

/// The integer types that can stand behind `size_t` and its kin.
enum class IntegerRank : std::uint8_t { Char, Short, Int, Long, LongLong };

/// The target machine, with the sizes and rules that the command line gives it. The defaults are those of
/// `em44`.
struct DataModel {
  /// Applies the text after `-V`. Throws Error if it is malformed.
  void applySizes(std::string_view specification);
  /// Applies `left`, `right`, `sysv`, `arm` or `avr`, the text after `-fbit-fields=`. Throws Error on any
  /// other.
  void applyBitFieldRule(std::string_view rule);
  /// Throws an Error that names the rule, if EM cannot describe such a machine.
  void validate() const;

  /// The text after `-V` that gives these sizes.
  [[nodiscard]] std::string sizes() const;
  [[nodiscard]] std::string_view bitFieldRuleName() const;
  /// The whole model as a line of text, which EM modules carry.
  [[nodiscard]] std::string describe() const;
  static DataModel fromDescription(std::string_view description);

  /// Whether files of the two can be one program. As with GCC, they may differ in what a flag such as
  /// `-fshort-enums` sets, which matters only to the types that they share.
  [[nodiscard]] bool linksWith(const DataModel& other) const;

  [[nodiscard]] const Machine& machine() const { return isHost ? hostMachine : *record; }
  void setMachine(const Machine& chosen);
  /// The machine's. The model `arm` has no record of its own, and is known by its rule for bit-fields.
  [[nodiscard]] const Devices& devices() const {
    return bitFieldRule == BitFieldRule::Arm && &machine() == &portableMachine ? armDevices
                                                                               : machine().devices;
  }
  [[nodiscard]] ByteOrder byteOrder() const {
    if (isBigEndian) return ByteOrder::Big;
    return hasSwappedWords ? ByteOrder::SwappedWords : ByteOrder::Little;
  }

  [[nodiscard]] std::uint32_t wordSize() const { return word.size; }
  [[nodiscard]] std::uint64_t roundToWords(std::uint64_t size) const {
    return (size + word.size - 1) & ~std::uint64_t{word.size - 1};
  }
  [[nodiscard]] Measure measureOf(IntegerRank rank) const;
  /// The rank of `size_t`, `ptrdiff_t` and `intptr_t`: the first from `int` on that holds a pointer.
  [[nodiscard]] IntegerRank sizeRank() const;
  /// The rank of `wchar_t`.
  [[nodiscard]] IntegerRank wideCharRank() const {
    return hasShortWideChar ? IntegerRank::Short : IntegerRank::Int;
  }
  /// The lowest rank with at least `size` bytes.
  [[nodiscard]] IntegerRank leastRank(std::uint32_t size) const;
  /// The rank of `char16_t` or `char32_t`, which is that of `uint_least16_t` or `uint_least32_t`.
  [[nodiscard]] IntegerRank unicodeRank(std::uint32_t size) const {
    if (size == sizeof(char32_t) && hasLongInt32) return IntegerRank::Long;
    return measureOf(leastRank(size)).size == integer.size ? IntegerRank::Int : leastRank(size);
  }
  [[nodiscard]] FloatFormat floatFormat(std::uint64_t size) const;
  [[nodiscard]] std::uint32_t greatestAlignment() const;
  [[nodiscard]] std::uint64_t greatestObjectSize() const;

  bool operator==(const DataModel&) const = default;

  Measure word{4, 4};
  Measure shortInteger{2, 2};
  Measure integer{4, 4};
  Measure longInteger{4, 4};
  Measure longLong{8, 4};
  Measure pointer{4, 4};
  Measure singleFloat{4, 4};
  Measure doubleFloat{8, 4};
  Measure longDouble{8, 4};
  std::uint32_t structAlignment = 1;
  std::uint32_t unionAlignment = 1;
  BitFieldRule bitFieldRule = BitFieldRule::Left;
  bool charIsSigned = true;
  bool wideCharIsSigned = true;
  bool isBigEndian = false;
  // Only machine() and setMachine() use these two. The first is how released clients ask for `hostMachine`.
  bool isHost = false;
  const Machine* record = &portableMachine;

  bool hasShortEnums = false;         ///< An enum has the smallest type that holds its values.
  bool hasShortWideChar = false;      ///< `wchar_t` is a `short`.
  bool hasUnsignedBitFields = false;  ///< Where their declarations do not say `signed`.
  bool hasLongInt32 = false;          ///< `int32_t` is `long`, although `int` would do.
  bool packsRecords = false;          ///< As if each had the attribute `packed`.
  std::uint32_t packLimit = 0;        ///< What holds where no `#pragma pack` does, or 0.
  bool hasSwappedWords = false;       ///< As on the PDP-11, unless it is big-endian.
  bool hasAckBitFields = false;       ///< They take as many words as in ACK's own compiler.
};

/// The alignment of `__int128` and `_Float128`, and what `aligned` means on the host without a number.
constexpr Measure quadMeasure{16, 16};

}  // namespace cem
