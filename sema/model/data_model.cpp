#include "sema/model/data_model.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <optional>

#include "utils/support/error.h"

namespace cem {
namespace {

struct SizeLetter {
  char letter;
  std::string_view type;
  Measure DataModel::* measure;
};

constexpr std::array<SizeLetter, 9> sizeLetters{{
    {'w', "the word", &DataModel::word},
    {'s', "short", &DataModel::shortInteger},
    {'i', "int", &DataModel::integer},
    {'l', "long", &DataModel::longInteger},
    {'q', "long long", &DataModel::longLong},
    {'p', "a pointer", &DataModel::pointer},
    {'f', "float", &DataModel::singleFloat},
    {'d', "double", &DataModel::doubleFloat},
    {'x', "long double", &DataModel::longDouble},
}};

/// A word of a description, which is there when the flag has that value.
struct ModelTrait {
  std::string_view word;
  bool DataModel::* flag;
  bool value;
};

constexpr auto modelTraits = std::to_array<ModelTrait>({
    {"unsigned-char", &DataModel::charIsSigned, false},
    {"unsigned-wchar", &DataModel::wideCharIsSigned, false},
    {"big-endian", &DataModel::isBigEndian, true},
    {"short-enums", &DataModel::hasShortEnums, true},
    {"short-wchar", &DataModel::hasShortWideChar, true},
    {"unsigned-bit-fields", &DataModel::hasUnsignedBitFields, true},
    {"long-int32", &DataModel::hasLongInt32, true},
    {"packed", &DataModel::packsRecords, true},
    {"pdp-endian", &DataModel::hasSwappedWords, true},
});
constexpr std::string_view packLimitPrefix = "pack=";

constexpr std::array<std::string_view, 5> bitFieldRuleNames{"left", "right", "sysv", "arm", "avr"};
constexpr std::uint32_t greatestModelAlignment = 64;

std::optional<std::uint32_t> takeNumber(std::string_view& text) {
  std::uint32_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error == std::errc::result_out_of_range)
    throw Error(fmt::format("-V: the number in '{}' is too large", text));
  if (error != std::errc()) return std::nullopt;
  text.remove_prefix(static_cast<std::size_t>(end - text.data()));
  return number;
}

template <class... Arguments>
void requireOfModel(bool holds, fmt::format_string<const Arguments&...> rule, const Arguments&... arguments) {
  if (!holds) throw Error("-V: " + fmt::format(rule, arguments...));
}

void validateAlignment(std::uint32_t alignment, std::string_view type) {
  requireOfModel(std::has_single_bit(alignment) && alignment <= greatestModelAlignment,
                 "the alignment of {} is {}, which is not a power of two up to {}", type, alignment,
                 greatestModelAlignment);
}

void validateIntegers(const DataModel& model) {
  const std::uint32_t intSize = model.integer.size;
  const std::uint32_t shortSize = model.shortInteger.size;
  const std::uint32_t longSize = model.longInteger.size;
  const std::uint32_t pointerSize = model.pointer.size;
  requireOfModel(intSize == 2 || intSize == 4 || intSize == 8, "the size of int must be 2, 4 or 8, not {}",
                 intSize);
  requireOfModel(intSize == model.word.size, "the size of int ({}) must equal the word size ({})", intSize,
                 model.word.size);
  requireOfModel(shortSize <= intSize, "the size of short ({}) may not exceed the size of int ({})",
                 shortSize, intSize);
  requireOfModel(intSize <= longSize, "the size of int ({}) may not exceed the size of long ({})", intSize,
                 longSize);
  requireOfModel(longSize <= 8, "the size of long may not exceed 8, but is {}", longSize);
  requireOfModel(longSize <= model.longLong.size && model.longLong.size <= 8,
                 "the size of long long ({}) must lie between that of long ({}) and 8", model.longLong.size,
                 longSize);
  requireOfModel(pointerSize == shortSize || pointerSize == intSize || pointerSize == longSize,
                 "the size of a pointer ({}) must equal that of short ({}), int ({}) or long ({})",
                 pointerSize, shortSize, intSize, longSize);
  requireOfModel(pointerSize >= 2, "the size of a pointer must be at least 2");
}

void validateFloats(const DataModel& model) {
  const std::uint32_t single = model.singleFloat.size;
  const std::uint32_t twice = model.doubleFloat.size;
  const std::uint32_t extended = model.longDouble.size;
  requireOfModel(single == 4 || single == 8, "the size of float must be 4 or 8, not {}", single);
  requireOfModel(single <= twice && twice <= 8,
                 "the size of double ({}) must lie between that of float ({}) and 8", twice, single);
  requireOfModel(twice <= extended &&
                     extended <= (model.machine().wideFloat != FloatFormat::Double ? quadMeasure.size : 8),
                 "the size of long double ({}) must lie between that of double ({}) and 8", extended, twice);
}

}  // namespace

void DataModel::applySizes(std::string_view specification) {
  const DataModel before = *this;
  const auto gives = [&](char letter) { return specification.find(letter) != std::string_view::npos; };
  std::string_view rest = specification;
  while (!rest.empty()) {
    const char letter = rest.front();
    rest.remove_prefix(1);
    if (letter == 'r') {
      bitFieldRule = BitFieldRule::Right;
      continue;
    }
    const std::optional<std::uint32_t> size = takeNumber(rest);
    std::optional<std::uint32_t> alignment;
    if (rest.starts_with('.')) {
      rest.remove_prefix(1);
      alignment = takeNumber(rest);
    }
    if (letter == 'S' || letter == 'U') {
      std::uint32_t& initial = letter == 'S' ? structAlignment : unionAlignment;
      initial = alignment.value_or(size.value_or(initial));
      continue;
    }
    const auto* row = std::ranges::find(sizeLetters, letter, &SizeLetter::letter);
    if (row == sizeLetters.end()) {
      throw Error(fmt::format("-V{}: '{}' names no type; the letters are s i l q p f d x w S U and r",
                              specification, letter));
    }
    Measure& measure = this->*row->measure;
    measure.size = size.value_or(measure.size);
    // An array needs an alignment that divides the size, so a default that has become too large shrinks.
    measure.alignment = alignment.value_or(std::min(measure.alignment, std::max(measure.size, 1U)));
  }
  if (gives('i') && !gives('w')) word = integer;
  if (gives('w') && !gives('i')) integer = word;
  if (gives('d') && !gives('x') && before.longDouble == before.doubleFloat) longDouble = doubleFloat;
  if (machine().isNative() && *this != before)
    throw Error(fmt::format("-V cannot change the {} model, which is the system's ABI; start from -mem48",
                            machine().name));
}

void DataModel::applyBitFieldRule(std::string_view rule) {
  const auto* name = std::ranges::find(bitFieldRuleNames, rule);
  if (name == bitFieldRuleNames.end()) {
    throw Error(
        fmt::format("unknown bit-field rule '{}'; the rules are left, right, sysv, arm and avr", rule));
  }
  bitFieldRule = static_cast<BitFieldRule>(name - bitFieldRuleNames.begin());
}

void DataModel::validate() const {
  validateIntegers(*this);
  validateFloats(*this);
  for (const SizeLetter& row : sizeLetters) {
    const Measure measure = this->*row.measure;
    const bool isPaddedX87 = row.letter == 'x' && floatFormat(measure.size) == FloatFormat::Extended;
    requireOfModel(std::has_single_bit(measure.size) || isPaddedX87,
                   "the size of {} is {}, which is not a power of two", row.type, measure.size);
    validateAlignment(measure.alignment, row.type);
    requireOfModel(measure.alignment <= measure.size, "the alignment of {} ({}) may not exceed its size ({})",
                   row.type, measure.alignment, measure.size);
  }
  validateAlignment(structAlignment, "a struct");
  validateAlignment(unionAlignment, "a union");
}

std::string DataModel::sizes() const {
  std::string text;
  for (const SizeLetter& row : sizeLetters) {
    text += fmt::format("{}{}.{}", row.letter, (this->*row.measure).size, (this->*row.measure).alignment);
  }
  return text + fmt::format("S.{}U.{}", structAlignment, unionAlignment);
}

std::string_view DataModel::bitFieldRuleName() const {
  return bitFieldRuleNames[static_cast<std::size_t>(bitFieldRule)];
}

std::string DataModel::describe() const {
  std::string text = fmt::format("{} {}", sizes(), bitFieldRuleName());
  for (const ModelTrait& trait : modelTraits) {
    if (this->*trait.flag == trait.value) text.append(" ").append(trait.word);
  }
  if (packLimit != 0) text += fmt::format(" {}{}", packLimitPrefix, packLimit);
  if (!machine().name.empty()) text.append(" ").append(machine().name);
  return text;
}

DataModel DataModel::fromDescription(std::string_view description) {
  const auto takeWord = [&] {
    const std::string_view word = description.substr(0, description.find(' '));
    description.remove_prefix(std::min(word.size() + 1, description.size()));
    return word;
  };
  DataModel model;
  model.applySizes(takeWord());
  model.applyBitFieldRule(takeWord());
  while (!description.empty()) {
    const std::string_view word = takeWord();
    if (const Machine* named = machineNamed(word)) {
      model.setMachine(*named);
      continue;
    }
    if (word.starts_with(packLimitPrefix)) {
      std::string_view digits = word.substr(packLimitPrefix.size());
      model.packLimit = takeNumber(digits).value_or(0);
      validateAlignment(model.packLimit, "a packed member");
      continue;
    }
    const auto* trait = std::ranges::find(modelTraits, word, &ModelTrait::word);
    if (trait == modelTraits.end())
      throw Error(fmt::format("the data model has the unknown trait '{}'", word));
    model.*trait->flag = trait->value;
  }
  model.validate();
  return model;
}

bool DataModel::linksWith(const DataModel& other) const {
  const auto essenceOf = [](DataModel model) {
    for (const ModelTrait& trait : modelTraits) {
      if (trait.flag != &DataModel::isBigEndian) model.*trait.flag = false;
    }
    model.packLimit = 0;
    // The files of earlier versions name no portable machine, and those for `avr` follow Clang's layout.
    if (!model.machine().isNative()) model.setMachine(portableMachine);
    if (model.integer.alignment == 1) {
      model.shortInteger.alignment = 1;
      if (model.bitFieldRule == BitFieldRule::SystemV) model.bitFieldRule = BitFieldRule::Avr;
    }
    return model;
  };
  return essenceOf(*this) == essenceOf(other);
}

void DataModel::setMachine(const Machine& chosen) {
  isHost = &chosen == &hostMachine;
  record = isHost ? &portableMachine : &chosen;
}

Measure DataModel::measureOf(IntegerRank rank) const {
  const std::array<Measure, 5> measures{Measure{1, 1}, shortInteger, integer, longInteger, longLong};
  return measures[static_cast<std::size_t>(rank)];
}

IntegerRank DataModel::sizeRank() const {
  return pointer.size <= integer.size && !machine().hasLongSizes ? IntegerRank::Int : IntegerRank::Long;
}

IntegerRank DataModel::leastRank(std::uint32_t size) const {
  for (const IntegerRank rank :
       {IntegerRank::Char, IntegerRank::Short, IntegerRank::Int, IntegerRank::Long}) {
    if (measureOf(rank).size >= size) return rank;
  }
  return IntegerRank::LongLong;
}

FloatFormat DataModel::floatFormat(std::uint64_t size) const {
  if (size > sizeof(double)) return machine().wideFloat;
  return size == sizeof(double) ? FloatFormat::Double : FloatFormat::Single;
}

std::uint32_t DataModel::greatestAlignment() const {
  std::uint32_t greatest = std::max({structAlignment, unionAlignment, machine().stackAlignment});
  for (const SizeLetter& row : sizeLetters) greatest = std::max(greatest, (this->*row.measure).alignment);
  return greatest;
}

std::uint64_t DataModel::greatestObjectSize() const {
  // Layout counts in bits, which must fit in 64.
  constexpr std::uint32_t mostAddressBits = 60;
  return (std::uint64_t{1} << std::min(pointer.size * 8, mostAddressBits)) - 1;
}

}  // namespace cem
