#include "targets/llvm/avr/instruction.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cassert>
#include <charconv>
#include <utility>

namespace cem::avr {
namespace {

enum class Use : std::uint8_t { None, Read, Write, Both };

/// Its operands, in their order: `d` is `first`, `s` is `second`, `k` the number or the symbol, and `p` the
/// pointer with its displacement. A capital stands for a pair, and `u` for a `first` of the upper half.
struct Form {
  std::string_view name;
  std::string_view operands{};
  Use first = Use::None;
  Places writes = 0;
  Places reads = 0;
};

using enum Use;

constexpr Places chainFlags = carryFlag | zeroFlag;

// clang-format off
constexpr auto forms = std::to_array<Form>({
    {"add", "ds", Both, arithmeticFlags},  {"adc", "ds", Both, arithmeticFlags, carryFlag},
    {"sub", "ds", Both, arithmeticFlags},  {"sbc", "ds", Both, arithmeticFlags, chainFlags},
    {"and", "ds", Both, logicFlags},       {"or", "ds", Both, logicFlags},
    {"eor", "ds", Both, logicFlags},       {"mov", "ds", Write},
    {"cp", "ds", Read, arithmeticFlags},   {"cpc", "ds", Read, arithmeticFlags, chainFlags},
    {"subi", "uk", Both, arithmeticFlags}, {"sbci", "uk", Both, arithmeticFlags, chainFlags},
    {"andi", "uk", Both, logicFlags},      {"ori", "uk", Both, logicFlags},
    {"ldi", "uk", Write},                  {"cpi", "uk", Read, arithmeticFlags},
    {"com", "d", Both, arithmeticFlags},   {"neg", "d", Both, arithmeticFlags},
    {"inc", "d", Both, logicFlags},        {"dec", "d", Both, logicFlags},
    {"lsl", "d", Both, arithmeticFlags},   {"rol", "d", Both, arithmeticFlags, carryFlag},
    {"lsr", "d", Both, arithmeticFlags},   {"ror", "d", Both, arithmeticFlags, carryFlag},
    {"asr", "d", Both, arithmeticFlags},   {"swap", "d", Both},
    {"clr", "d", Write, logicFlags},       {"tst", "d", Read, logicFlags},
    {"bst", "dk", Read, transferFlag},     {"bld", "dk", Both, 0, transferFlag},
    {"movw", "DS", Write},                 {"adiw", "Dk", Both, arithmeticFlags},
    {"sbiw", "Dk", Both, arithmeticFlags}, {"mul", "ds", Read, chainFlags | registers(0, 2)},
    {"ldd", "dp", Write},                  {"std", "pd", Read},
    {"lds", "dk", Write},                  {"sts", "kd", Read},
    {"in", "dk", Write},                   {"out", "kd", Read},
    {"push", "d", Read},                   {"pop", "d", Write},
    {"breq", "k", None, 0, zeroFlag},      {"brne", "k", None, 0, zeroFlag},
    {"brlo", "k", None, 0, carryFlag},     {"brsh", "k", None, 0, carryFlag},
    {"brlt", "k", None, 0, signFlags},     {"brge", "k", None, 0, signFlags},
    {"brmi", "k", None, 0, negativeFlag},  {"brpl", "k", None, 0, negativeFlag},
    {"jmp", "k"},                          {"call", "k", None, lostInCall},
    {}, {}, {}, {}, {},
});
// clang-format on
static_assert(forms.size() == static_cast<std::size_t>(Op::Nothing) + 1);

const Form& formOf(Op op) { return forms[static_cast<std::size_t>(op)]; }

bool takes(const Form& form, std::string_view letters) {
  return form.operands.find_first_of(letters) != std::string_view::npos;
}

int firstWidth(const Form& form) { return takes(form, "D") ? 2 : int{takes(form, "du")}; }
int secondWidth(const Form& form) { return takes(form, "Sp") ? 2 : int{takes(form, "s")}; }

std::optional<int> registerIn(std::string_view text) {
  return text.starts_with('r') ? numberIn(text.substr(1)) : std::nullopt;
}

std::optional<int> pointerIn(std::string_view text) {
  const std::size_t letter = text.find_first_of("XYZ");
  if (letter == std::string_view::npos) return std::nullopt;
  return pointerX + (2 * (text[letter] - 'X'));
}

bool readOperand(Instruction& instruction, char kind, std::string_view text) {
  if (kind == 'k') {
    const std::optional<int> number = numberIn(text);
    if (!number) instruction.text = text;
    instruction.number = number.value_or(0) & (takes(formOf(instruction.op), "u") ? byteMask : ~0);
    return !text.empty();
  }
  if (kind == 'p') {
    const std::optional<int> displacement = text.size() <= 1 ? 0 : numberIn(text.substr(2));
    instruction.second = pointerIn(text.substr(0, 1)).value_or(0);
    instruction.number = displacement.value_or(0);
    return displacement && instruction.second != 0;
  }
  const std::optional<int> number = registerIn(text);
  (kind == 's' || kind == 'S' ? instruction.second : instruction.first) = number.value_or(0);
  return number.has_value();
}

/// Those that no pass changes, but whose effects are known.
std::optional<Instruction> parseOther(std::string_view name, std::array<std::string_view, 2> operands,
                                      std::string_view line) {
  Instruction other{.op = Op::Other, .number = 2, .text = fmt::format("\t{}\n", line)};
  const auto isAmong = [&](std::initializer_list<std::string_view> names) {
    return std::ranges::count(names, name) != 0;
  };
  if (name == "st") std::swap(operands[0], operands[1]);
  const Places data = registers(registerIn(operands[0]).value_or(0));
  if (isAmong({"ld", "st", "lpm", "elpm"})) {
    const Places pointer = registers(pointerIn(operands[1]).value_or(pointerZ), 2);
    other.alsoReads = pointer | (name == "st" ? data : 0);
    other.alsoWrites = (operands[1].size() > 1 ? pointer : 0) | (name == "st" ? 0 : data);
  } else if (isAmong({"muls", "mulsu"})) {
    other.alsoReads = data | registers(registerIn(operands[1]).value_or(0));
    other.alsoWrites = formOf(Op::Mul).writes;
  } else if (isAmong({"ret", "reti"})) {
    other.op = Op::Return;
    other.alsoReads = registers(0, registerCount);
  } else if (isAmong({"icall", "eicall"})) {
    other.alsoReads = registers(0, registerCount);
    other.alsoWrites = lostInCall;
    other.usesStack = true;
  } else if (!isAmong({"sbi", "cbi", "cli", "sei", "nop", "sleep", "wdr"})) {
    return std::nullopt;
  }
  return other;
}

bool isEncodable(const Instruction& instruction) {
  const Form& form = formOf(instruction.op);
  if (takes(form, "u")) return instruction.first >= firstUpperRegister;
  if (form.operands == "Dk") return instruction.first >= firstWordRegister;
  if (!takes(form, "p")) return true;
  // Only the frame can be reached from afar, by moving Y for a while.
  if (instruction.number > largestSmall)
    return instruction.second == pointerY && (instruction.first & ~1) != pointerY;
  return instruction.second >= (instruction.number == 0 ? pointerX : pointerY);
}

/// Whether it reads or writes the status register as a whole.
bool namesStatus(const Instruction& instruction, Op port, Op memory) {
  constexpr int firstPortAddress = 0x20;
  return (instruction.op == port && instruction.has(statusPort)) ||
         (instruction.op == memory && instruction.has(firstPortAddress + statusPort));
}

}  // namespace

std::optional<Instruction> Instruction::parse(std::string_view line) {
  const std::string_view name = line.substr(0, line.find_first_of(" \t"));
  const std::string_view rest = line.substr(name.size());
  const std::size_t comma = std::min(rest.find(','), rest.size());
  const std::array operands{trimmed(rest.substr(0, comma)),
                            trimmed(rest.substr(std::min(comma + 1, rest.size())))};

  std::string_view plainName = name == "rjmp" || name == "rcall" ? name.substr(1) : name;
  if (name == "ld" || name == "st") plainName = name == "ld" ? "ldd" : "std";
  const auto* form = std::ranges::find(forms, plainName, &Form::name);
  if (form == forms.end() || name.empty()) return parseOther(name, operands, line);
  Instruction instruction{.op = static_cast<Op>(form - forms.begin())};
  for (std::size_t index = 0; index < form->operands.size(); ++index) {
    if (!readOperand(instruction, form->operands[index], operands.at(index)))
      return parseOther(name, operands, line);
  }
  instruction.isLong = name == "call" || name == "jmp";
  if (instruction.op == Op::Call) instruction.alsoReads = registers(0, registerCount);
  return instruction;
}

Places Instruction::reads() const {
  const Form& form = formOf(op);
  const bool readsFirst = form.first == Read || form.first == Both;
  return form.reads | alsoReads | (readsFirst ? registers(first, firstWidth(form)) : 0) |
         registers(second, secondWidth(form)) | (namesStatus(*this, Op::In, Op::Lds) ? allFlags : 0);
}

Places Instruction::writes() const {
  const Form& form = formOf(op);
  const bool writesFirst = form.first == Write || form.first == Both;
  return form.writes | alsoWrites | (writesFirst ? registers(first, firstWidth(form)) : 0) |
         (namesStatus(*this, Op::Out, Op::Sts) ? allFlags : 0);
}

bool Instruction::isPure() const { return op < Op::Ldd; }

bool Instruction::isTimed() const {
  if (op == Op::Lds || op == Op::Sts) return text.empty();
  return op == Op::In || op == Op::Out || (op == Op::Other && !usesStack && (isInline || alsoReads == 0));
}

int Instruction::size() const {
  if (op == Op::Other || isBranch()) return std::max(number, isBranch() ? 2 : 0);
  if (op == Op::Label || op == Op::Nothing) return 0;
  return isLong || op == Op::Lds || op == Op::Sts ? 4 : 2;
}

std::optional<Instruction> Instruction::renamed(int from, int to, int count) const {
  const Places old = registers(from, count);
  const Form& form = formOf(op);
  if (((alsoReads | alsoWrites | form.writes) & old) != 0) return std::nullopt;
  Instruction other = *this;
  for (auto [operand, width] :
       {std::pair(&other.first, firstWidth(form)), {&other.second, secondWidth(form)}}) {
    if ((registers(*operand, width) & old) == 0) continue;
    if (width > count) return std::nullopt;
    *operand += to - from;
  }
  return isEncodable(other) ? std::optional(std::move(other)) : std::nullopt;
}

std::string Instruction::print() const {
  if (op == Op::Label) return text + ":\n";
  const Form& form = formOf(op);
  if (form.name.empty()) return text;
  const bool isRelative = (op == Op::Jump || op == Op::Call) && !isLong;
  const bool isPlain = takes(form, "p") && number == 0;
  std::string line =
      fmt::format("\t{}{}", isRelative ? "r" : "", form.name.substr(0, isPlain ? 2 : form.name.size()));
  const char* separator = "\t";
  for (const char kind : form.operands) {
    line += std::exchange(separator, ", ");
    if (kind == 'k') {
      line += text.empty() ? std::to_string(number) : text;
    } else if (kind == 'p') {
      line += "XYZ"[(second - pointerX) / 2];
      if (!isPlain) line += fmt::format("+{}", number);
    } else {
      line += fmt::format("r{}", kind == 's' || kind == 'S' ? second : first);
    }
  }
  return line + "\n";
}

void Instruction::become(Instruction other) {
  other.notes = std::move(notes);
  *this = std::move(other);
}

void compact(Code& code) {
  assert(code.back().op == Op::Label);
  for (std::size_t index = 0; index < code.size(); ++index) {
    if (code[index].op == Op::Nothing) code[index + 1].notes.insert(0, code[index].notes);
  }
  std::erase_if(code, [](const Instruction& instruction) { return instruction.op == Op::Nothing; });
}

int sizeOf(const Code& code) {
  int size = 0;
  for (const Instruction& instruction : code) size += instruction.size();
  return size;
}

std::string_view trimmed(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
  return text.substr(0, text.find_last_not_of(" \t") + 1);
}

std::optional<int> numberIn(std::string_view text) {
  int number = 0;
  const auto [end, failure] = std::from_chars(text.data(), text.data() + text.size(), number);
  return failure == std::errc() && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

}  // namespace cem::avr
