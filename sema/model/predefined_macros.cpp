// The predefined macros are ordinary `#define` lines that the preprocessor reads first. They have GCC's
// names, so one set of headers serves every model: <stdint.h> and <float.h> hold no numbers of their own.

#include "sema/model/predefined_macros.h"

#include <algorithm>
#include <array>
#include <initializer_list>
#include <string_view>

#include "preprocessor/dialect.h"
#include "sema/model/data_model.h"
#include "sema/model/instruction_set.h"

namespace cem {
namespace {

constexpr std::string_view commonMacros = R"(#define __cem__ 1
#define __CHAR_BIT__ 8
#define __SCHAR_MAX__ 127
#define __SCHAR_WIDTH__ 8
#define __FLT_RADIX__ 2
#define __FLT_EVAL_METHOD__ 0
#define __ORDER_LITTLE_ENDIAN__ 1234
#define __ORDER_BIG_ENDIAN__ 4321
#define __ORDER_PDP_ENDIAN__ 3412
#define __SIG_ATOMIC_TYPE__ int
#define __USER_LABEL_PREFIX__
#define __ATOMIC_RELAXED 0
#define __ATOMIC_CONSUME 1
#define __ATOMIC_ACQUIRE 2
#define __ATOMIC_RELEASE 3
#define __ATOMIC_ACQ_REL 4
#define __ATOMIC_SEQ_CST 5
)";

// glibc defines __attribute__ away unless it sees GCC. CMake and Meson take the version for a list of what a
// compiler can do, and refuse C17 below 8 and C23 below 9. It is that of the GCC which judges cem's tests.
constexpr std::string_view isoMacros = R"(#define __STDC__ 1
#define __STDC_HOSTED__ 1
#define __STDC_UTF_16__ 1
#define __STDC_UTF_32__ 1
#define __STDC_EMBED_NOT_FOUND__ 0
#define __STDC_EMBED_FOUND__ 1
#define __STDC_EMBED_EMPTY__ 2
#define __GNUC__ 12
#define __GNUC_MINOR__ 2
#define __GNUC_PATCHLEVEL__ 0
#define __VERSION__ "cem"
#define __NO_INLINE__ 1
#define __FINITE_MATH_ONLY__ 0
)";

struct IntegerSpelling {
  std::string_view signedName;
  std::string_view unsignedName;
  std::string_view suffix;    ///< Of a constant.
  std::string_view modifier;  ///< Of a printf conversion, as a string literal.
};

/// Indexed by IntegerRank.
constexpr std::array<IntegerSpelling, 5> integerSpellings{{
    {"__signed__ char", "unsigned char", "", R"("hh")"},
    {"short int", "short unsigned int", "", R"("h")"},
    {"int", "unsigned int", "", R"("")"},
    {"long int", "long unsigned int", "L", R"("l")"},
    {"long long int", "long long unsigned int", "LL", R"("ll")"},
}};

/// The macros of <float.h> for one format, without the prefix that names the type.
struct FloatCharacteristic {
  std::string_view name;
  bool isFloating;
  std::array<std::string_view, 6> values;  ///< Indexed by FloatFormat.
};

// Each floating value has just the digits that identify it in its format.
constexpr std::array<FloatCharacteristic, 14> floatCharacteristics{{
    {"MANT_DIG", false, {"24", "53", "64", "11", "113", "106"}},
    {"DIG", false, {"6", "15", "18", "3", "33", "31"}},
    {"DECIMAL_DIG", false, {"9", "17", "21", "5", "36", "33"}},
    {"MIN_EXP", false, {"(-125)", "(-1021)", "(-16381)", "(-13)", "(-16381)", "(-968)"}},
    {"MAX_EXP", false, {"128", "1024", "16384", "16", "16384", "1024"}},
    {"MIN_10_EXP", false, {"(-37)", "(-307)", "(-4931)", "(-4)", "(-4931)", "(-291)"}},
    {"MAX_10_EXP", false, {"38", "308", "4932", "4", "4932", "308"}},
    {"HAS_DENORM", false, {"1", "1", "1", "1", "1", "1"}},
    {"HAS_INFINITY", false, {"1", "1", "1", "1", "1", "1"}},
    {"HAS_QUIET_NAN", false, {"1", "1", "1", "1", "1", "1"}},
    {"MIN",
     true,
     {"1.17549435e-38", "2.2250738585072014e-308", "3.36210314311209350626e-4932", "0x1p-14", "0x1p-16382",
      "0x1p-969"}},
    {"MAX",
     true,
     {"3.40282347e+38", "1.7976931348623157e+308", "1.18973149535723176502e+4932", "65504.0",
      "0x1.ffffffffffffffffffffffffffffp16383", "0x1.fffffffffffff7ffffffffffff8p1023"}},
    {"EPSILON",
     true,
     {"1.19209290e-7", "2.2204460492503131e-16", "1.08420217248550443401e-19", "0x1p-10", "0x1p-112",
      "0x1p-1074"}},
    {"DENORM_MIN",
     true,
     {"1.40129846e-45", "4.9406564584124654e-324", "3.64519953188247460253e-4951", "0x1p-24", "0x1p-16494",
      "0x1p-1074"}},
}};

/// Builds the text by appending pieces, since this runs at every start.
class MacroWriter {
 public:
  MacroWriter(const DataModel& model, const Dialect& dialect) : model_(model), dialect_(dialect) {}

  std::string write() && {
    constexpr std::size_t usualLength = 8192;
    text_.reserve(usualLength);
    text_ += commonMacros;
    text_ += model_.machine().macros;
    writeDialect();
    writeMachine();
    writeAtomics();
    writeSizes();
    writeStandardIntegers();
    writeLibraryIntegers();
    for (const std::uint32_t size : {1U, 2U, 4U, 8U}) writeSizedIntegers(size);
    writeFloat("FLT", model_.floatFormat(model_.singleFloat.size), "F");
    writeFloat("DBL", model_.floatFormat(model_.doubleFloat.size), "");
    writeFloat("LDBL", model_.floatFormat(model_.longDouble.size), "L");
    if (dialect_.isoC) writeInterchangeFloats();
    return std::move(text_);
  }

 private:
  using Pieces = std::initializer_list<std::string_view>;

  void define(Pieces name, Pieces value) {
    text_ += "#define ";
    for (const std::string_view piece : name) text_ += piece;
    text_ += ' ';
    for (const std::string_view piece : value) text_ += piece;
    text_ += '\n';
  }
  void defineNumber(Pieces name, std::uint32_t value) { define(name, {std::to_string(value)}); }
  void defineIf(bool condition, std::string_view name) {
    if (condition) define({name}, {"1"});
  }

  void writeDialect() {
    if (dialect_.seventhEdition) {
      defineIf(true, "__CEM_V7__");
      defineIf(true, "unix");
      defineIf(model_.integer.size == 2 && model_.pointer.size == 2, "pdp11");
    }
    if (!dialect_.isoC) return;
    text_ += isoMacros;
    if (dialect_.standardVersion != 0)
      define({"__STDC_VERSION__"}, {std::to_string(dialect_.standardVersion), "L"});
    defineIf(dialect_.strict, "__STRICT_ANSI__");
    defineIf(true, dialect_.gnuInline ? "__GNUC_GNU_INLINE__" : "__GNUC_STDC_INLINE__");
  }

  void writeMachine() {
    const bool isLp64 = sizeOf(IntegerRank::Int) == 4 && model_.pointer.size == 8;
    defineIf(isLp64, "__LP64__");
    defineIf(isLp64, "_LP64");
    if (!dialect_.strict) text_ += model_.machine().plainMacros;
    if (const InstructionSet* instructions = model_.machine().processor.instructions) {
      for (const std::string& name : FeatureSet::baseline(*instructions).macros()) define({name}, {"1"});
      defineIf(!instructions->flagConditions.empty(), "__GCC_ASM_FLAG_OUTPUTS__");
    }
    defineIf(!model_.charIsSigned, "__CHAR_UNSIGNED__");
    constexpr std::array<std::string_view, 3> orders{"LITTLE", "BIG", "PDP"};
    define({"__BYTE_ORDER__"},
           {"__ORDER_", orders[static_cast<std::size_t>(model_.byteOrder())], "_ENDIAN__"});
    if (const Devices& devices = model_.devices(); !devices.family.empty())
      define({"__cem_", devices.family, "__"}, {"1"});
    defineIf(model_.devices().hasProgramMemory, "__FLASH");
    define({"__FLOAT_WORD_ORDER__"}, {"__BYTE_ORDER__"});
    defineNumber({"__BIGGEST_ALIGNMENT__"}, model_.greatestAlignment());
  }

  void writeAtomics() {
    if (!model_.machine().hasThreads) return;
    const std::uint32_t widest = model_.machine().widestAtomic;
    const auto writeLocking = [&](Pieces types, std::uint32_t size) {
      for (const std::string_view type : types)
        define({"__GCC_ATOMIC_", type, "_LOCK_FREE"}, {size <= widest ? "2" : "1"});
    };
    writeLocking({"BOOL", "CHAR", "CHAR16_T", "CHAR32_T", "WCHAR_T", "SHORT", "INT", "LONG", "POINTER"},
                 model_.longInteger.size);
    writeLocking({"LLONG"}, model_.longLong.size);
    for (std::uint32_t size = 1; size <= widest; size *= 2)
      define({"__GCC_HAVE_SYNC_COMPARE_AND_SWAP_", std::to_string(size)}, {"1"});
    define({"__GCC_ATOMIC_TEST_AND_SET_TRUEVAL"}, {"1"});
  }

  /// Each size under GCC's name and, where it has one, under ACK's.
  void writeSizes() {
    const auto writeSize = [&](std::string_view type, std::string_view ackLetter, std::uint32_t size) {
      defineNumber({"__SIZEOF_", type, "__"}, size);
      if (!ackLetter.empty()) defineNumber({"_EM_", ackLetter, "SIZE"}, size);
    };
    writeSize("SHORT", "S", model_.shortInteger.size);
    writeSize("INT", "W", model_.integer.size);
    writeSize("LONG", "L", model_.longInteger.size);
    writeSize("LONG_LONG", "LL", model_.longLong.size);
    writeSize("POINTER", "P", model_.pointer.size);
    writeSize("FLOAT", "F", model_.singleFloat.size);
    writeSize("DOUBLE", "D", model_.doubleFloat.size);
    writeSize("LONG_DOUBLE", "", model_.longDouble.size);
    writeSize("SIZE_T", "", sizeOf(model_.sizeRank()));
    writeSize("PTRDIFF_T", "", sizeOf(model_.sizeRank()));
    writeSize("WCHAR_T", "", sizeOf(model_.wideCharRank()));
    writeSize("WINT_T", "", sizeOf(IntegerRank::Int));
  }

  void writeStandardIntegers() {
    const auto writeRange = [&](std::string_view name, IntegerRank rank) {
      writeMaximum(name, rank, true);
      defineNumber({"__", name, "_WIDTH__"}, sizeOf(rank) * 8);
    };
    writeRange("SHRT", IntegerRank::Short);
    writeRange("INT", IntegerRank::Int);
    writeRange("LONG", IntegerRank::Long);
    writeRange("LONG_LONG", IntegerRank::LongLong);
    defineNumber({"__BITINT_MAXWIDTH__"},
                 8 * (model_.machine().hasQuadTypes ? quadMeasure : model_.longLong).size);
  }

  void writeLibraryIntegers() {
    const IntegerRank widest = rankOfSize(model_.longLong.size, IntegerRank::Long);
    writeInteger("SIZE", model_.sizeRank(), false);
    writeInteger("PTRDIFF", model_.sizeRank(), true);
    writeInteger("WCHAR", model_.wideCharRank(), model_.wideCharIsSigned);
    define({"__WCHAR_MIN__"}, {model_.wideCharIsSigned ? "(-__WCHAR_MAX__ - 1)" : "0U"});
    writeInteger("WINT", IntegerRank::Int, false);
    define({"__WINT_MIN__"}, {"0U"});
    define({"__CHAR16_TYPE__"}, {spellingOf(model_.unicodeRank(2)).unsignedName});
    if (dialect_.hasC23()) define({"__CHAR8_TYPE__"}, {"unsigned char"});
    define({"__CHAR32_TYPE__"}, {spellingOf(model_.unicodeRank(4)).unsignedName});
    writeIntegerPair("INTPTR", model_.sizeRank());
    writeModifier("INTPTR", model_.sizeRank());
    writeIntegerPair("INTMAX", widest);
    writeModifier("INTMAX", widest);
    writeConstantMakers("INTMAX", widest);
    for (const std::string_view name : {"SIZE", "PTRDIFF", "INTPTR"})
      defineNumber({"__", name, "_WIDTH__"}, sizeOf(model_.sizeRank()) * 8);
    defineNumber({"__WCHAR_WIDTH__"}, sizeOf(model_.wideCharRank()) * 8);
    for (const std::string_view name : {"WINT", "SIG_ATOMIC"})
      define({"__", name, "_WIDTH__"}, {"__INT_WIDTH__"});
    defineNumber({"__INTMAX_WIDTH__"}, sizeOf(widest) * 8);
  }

  /// The types of <stdint.h> that have at least `size` bytes, or exactly so many.
  void writeSizedIntegers(std::uint32_t size) {
    IntegerRank rank = model_.leastRank(size);
    if (sizeOf(rank) < size) return;
    // As in GCC for 16-bit machines, int16_t is int where it can be.
    if (sizeOf(rank) == sizeOf(IntegerRank::Int)) rank = IntegerRank::Int;
    if (model_.hasLongInt32 && size == sizeOf(IntegerRank::Long)) rank = IntegerRank::Long;
    const std::string bits = std::to_string(size * 8);
    if (sizeOf(rank) == size) writeIntegerPair("INT" + bits, rank);
    writeIntegerPair("INT_LEAST" + bits, rank);
    writeModifier("INT_LEAST" + bits, rank);
    defineNumber({"__INT_LEAST", bits, "_WIDTH__"}, sizeOf(rank) * 8);
    writeConstantMakers("INT" + bits, rank);
    if (model_.machine().isNative()) return writeIntegerPair("INT_FAST" + bits, nativeFastRank(size, rank));
    if (size > 4) return;
    // The compilers whose int32_t is long make each of these an int.
    const IntegerRank fast =
        model_.hasLongInt32 && size <= sizeOf(IntegerRank::Int) ? IntegerRank::Int : rank;
    writeIntegerPair("INT_FAST" + bits, fast);
    writeModifier("INT_FAST" + bits, fast);
  }

  /// As the platform's <stdint.h> has it. glibc takes a whole register for all but a byte.
  [[nodiscard]] IntegerRank nativeFastRank(std::uint32_t size, IntegerRank least) const {
    const bool isGlibc = !model_.machine().platform.dynamicLinker.empty();
    if (isGlibc) return size == 1 ? least : std::max(least, model_.sizeRank());
    return model_.hasLongInt32 && size <= sizeOf(IntegerRank::Int) ? IntegerRank::Int : least;
  }

  void writeIntegerPair(const std::string& name, IntegerRank rank) {
    writeInteger(name, rank, true);
    writeInteger("U" + name, rank, false);
  }

  void writeInteger(std::string_view name, IntegerRank rank, bool isSigned) {
    const IntegerSpelling& spelling = spellingOf(rank);
    // A bit-field of type int16_t stays signed where one of a plain int does not.
    const bool saysSigned = isSigned && model_.hasUnsignedBitFields && rank != IntegerRank::Char;
    define({"__", name, "_TYPE__"},
           {saysSigned ? "__signed__ " : "", isSigned ? spelling.signedName : spelling.unsignedName});
    writeMaximum(name, rank, isSigned);
  }

  void writeMaximum(std::string_view name, IntegerRank rank, bool isSigned) {
    constexpr std::string_view ones = "fffffffffffffff";
    define({"__", name, "_MAX__"}, {isSigned ? "0x7" : "0xf", ones.substr(0, (sizeOf(rank) * 2) - 1),
                                    isSigned ? "" : unsignedSuffix(rank), spellingOf(rank).suffix});
  }

  void writeModifier(std::string_view name, IntegerRank rank) {
    // Only cem's own <inttypes.h> reads these.
    if (!model_.machine().isNative()) define({"__", name, "_MODIFIER__"}, {spellingOf(rank).modifier});
  }

  void writeConstantMakers(std::string_view name, IntegerRank rank) {
    const std::string_view suffix = spellingOf(rank).suffix;
    const auto writeMaker = [&](std::string_view prefix, std::string_view sign) {
      const bool pastes = dialect_.isoC && !(sign.empty() && suffix.empty());
      if (pastes) {
        define({prefix, name, "_C(c)"}, {"c##", sign, suffix});
      } else {
        define({prefix, name, "_C(c)"}, {"c"});
      }
    };
    writeMaker("__", "");
    writeMaker("__U", unsignedSuffix(rank));
  }

  void writeInterchangeFloats() {
    if (model_.singleFloat.size == sizeof(float)) writeFloat("FLT32", FloatFormat::Single, "F32");
    if (model_.longDouble.size >= sizeof(double)) {
      writeFloat("FLT64", FloatFormat::Double, "F64");
      writeFloat("FLT32X", FloatFormat::Double, "F32x");
    }
    if (model_.longDouble.size > sizeof(double) && model_.machine().wideFloat != FloatFormat::DoubleDouble)
      writeFloat("FLT64X", model_.machine().wideFloat, "F64x");
    if (!model_.machine().hasQuadTypes && !model_.machine().hasQuadFloat) return;
    writeFloat("FLT16", FloatFormat::Half, "F16");
    writeFloat("FLT128", FloatFormat::Quad, "F128");
  }

  void writeFloat(std::string_view type, FloatFormat storedAs, std::string_view suffix) {
    const auto format = static_cast<std::size_t>(storedAs);
    for (const FloatCharacteristic& row : floatCharacteristics)
      define({"__", type, "_", row.name, "__"}, {row.values[format], row.isFloating ? suffix : ""});
    if (type == "LDBL") define({"__DECIMAL_DIG__"}, {"__LDBL_DECIMAL_DIG__"});
  }

  [[nodiscard]] std::uint32_t sizeOf(IntegerRank rank) const { return model_.measureOf(rank).size; }
  [[nodiscard]] IntegerRank rankOfSize(std::uint32_t size, IntegerRank lowest) const {
    return std::max(model_.leastRank(size), lowest);
  }
  /// A type narrower than int promotes to int, and so must its constants.
  [[nodiscard]] std::string_view unsignedSuffix(IntegerRank rank) const {
    return sizeOf(rank) < sizeOf(IntegerRank::Int) ? "" : "U";
  }
  static const IntegerSpelling& spellingOf(IntegerRank rank) {
    return integerSpellings[static_cast<std::size_t>(rank)];
  }

  const DataModel& model_;
  const Dialect& dialect_;
  std::string text_;
};

}  // namespace

std::string predefinedMacros(const DataModel& model, const Dialect& dialect) {
  return MacroWriter(model, dialect).write();
}

}  // namespace cem
