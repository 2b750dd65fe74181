// ACK's printf is C89's, formats each number in 16 bytes, and on CP/M lacks floats. Its snprintf leaves a cut
// text without an end. A module keeps them as long as it can be seen that all its formats suit them.

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <unordered_map>

#include "em/instructions.h"
#include "em/link/linkage.h"
#include "em/verify/stack_analysis.h"
#include "targets/ack/ack_module.h"
#include "utils/support/error.h"

namespace cem {
namespace {

struct Formatter {
  std::string_view name;
  std::int64_t argumentsBeforeFormat;  ///< Each has the size of a pointer.

  [[nodiscard]] bool scans() const { return name.ends_with("scanf"); }
};

// clang-format off
constexpr auto formatters = std::to_array<Formatter>({
  {"printf", 0},  {"fprintf", 1},  {"sprintf", 1},  {"snprintf", 2},
  {"vprintf", 0}, {"vfprintf", 1}, {"vsprintf", 1}, {"vsnprintf", 2},
  {"scanf", 0},   {"fscanf", 1},   {"sscanf", 1},   {"vfscanf", 1},
});
// clang-format on

bool hasLengthOfC99(std::string_view conversion) {
  return conversion.find_first_of("jzt") < conversion.size() - 1 ||
         conversion.find("hh") != std::string_view::npos || conversion.find("ll") != std::string_view::npos;
}

FormatNeeds needsOfConversion(std::string_view conversion) {
  if (std::string_view("aAeEfFgG").find(conversion.back()) != std::string_view::npos)
    return FormatNeeds::Floats;
  const std::string_view precision = conversion.substr(std::min(conversion.find('.'), conversion.size()));
  const bool mayBeLong = conversion.back() != 's' && !precision.empty() &&
                         (precision[1] == '*' || precision.find_first_not_of("0123456789", 1) > 2);
  return mayBeLong || hasLengthOfC99(conversion) ? FormatNeeds::Integers : FormatNeeds::Nothing;
}

/// As `mayHave` in the library's `ack/field.h` reads it.
std::uint64_t bitOfCharacter(char character) {
  constexpr int half = 32;
  return std::uint64_t{1} << ((character & (half - 1)) + (character >= 'A' ? half : 0));
}

/// The instruction that pushed what lies `depth` bytes under the top of the stack at `index`, if only one can
/// have.
const em::Line* pusherOf(const em::Module& module, std::size_t index, std::int64_t depth) {
  while (index-- > 0) {
    if (module.lines[index].isInstructionLabel()) break;
    if (!em::isInstruction(module.lines[index].opcode)) continue;
    const std::optional<em::StackEffect> effect = em::stackEffect(module, module.lines, index);
    if (!effect) break;
    if (effect->pushed > depth) return &module.lines[index];
    depth += effect->popped - effect->pushed;
  }
  return nullptr;
}

class FormatSurvey {
 public:
  explicit FormatSurvey(const em::Module& module) : module_(module), strings_(constantTextsOf(module, true)) {
    const std::vector<em::Linkage> linkages = em::linkageOf(module);
    for (em::SymbolId symbol = 0; symbol < linkages.size(); ++symbol) {
      const auto* formatter = std::ranges::find(formatters, module.symbol(symbol).name, &Formatter::name);
      if (formatter != formatters.end() && module.symbol(symbol).isProcedure && !linkages[symbol].isDefined)
        used_.emplace_back(symbol, formatter);
    }
  }

  [[nodiscard]] const auto& used() const { return used_; }

  /// After `needs`.
  [[nodiscard]] std::uint64_t characters() const { return characters_; }

  FormatNeeds needs() {
    FormatNeeds most = FormatNeeds::Nothing;
    for (const auto& [symbol, formatter] : used_) {
      for (std::size_t index = 0; index < module_.lines.size(); ++index) {
        if (mentions(module_.lines[index], symbol)) most = std::max(most, needsOfUse(index, *formatter));
      }
    }
    return most;
  }

 private:
  [[nodiscard]] bool mentions(const em::Line& line, em::SymbolId symbol) const {
    const em::Operand name = em::Operand::procedure(symbol);
    return em::isStorage(line.opcode) ? std::ranges::count(module_.arguments(line), name) != 0
                                      : line.operand() == name;
  }

  [[nodiscard]] std::optional<std::string_view> formatAt(std::size_t index,
                                                         const Formatter& formatter) const {
    if (module_.lines[index].opcode != em::Opcode::Cal) return std::nullopt;
    const em::Line* pusher = pusherOf(module_, index, formatter.argumentsBeforeFormat * module_.pointerSize);
    if (pusher == nullptr || pusher->opcode != em::Opcode::Lae || pusher->value != 0) return std::nullopt;
    const auto text = strings_.find(pusher->index);
    return text == strings_.end() ? std::nullopt : std::optional<std::string_view>(text->second);
  }

  /// Whatever a format says, it can only convert the arguments that follow it.
  [[nodiscard]] FormatNeeds mostNeedsOfArguments(std::size_t index, const Formatter& formatter) const {
    const em::Line& pop = module_.lines[index + 1 < module_.lines.size() ? index + 1 : index];
    if (module_.lines[index].opcode != em::Opcode::Cal || pop.opcode != em::Opcode::Asp ||
        formatter.name.starts_with('v'))
      return FormatNeeds::Floats;
    const std::int64_t bytes = pop.value - (formatter.argumentsBeforeFormat + 1) * module_.pointerSize;
    if (bytes <= 0) return FormatNeeds::Nothing;
    return bytes < std::int64_t{sizeof(double)} ? FormatNeeds::Integers : FormatNeeds::Floats;
  }

  FormatNeeds needsOfUse(std::size_t index, const Formatter& formatter) {
    const std::optional<std::string_view> format = formatAt(index, formatter);
    if (!format && formatter.scans()) return FormatNeeds::Nothing;
    if (!format) {
      const FormatNeeds most = mostNeedsOfArguments(index, formatter);
      if (most != FormatNeeds::Nothing) characters_ = FormatUse{}.characters;
      return most;
    }
    FormatNeeds most = FormatNeeds::Nothing;
    for (const std::string_view conversion : conversionsIn(*format)) {
      if (!formatter.scans()) {
        most = std::max(most, needsOfConversion(conversion));
        for (const char character : conversion) characters_ |= bitOfCharacter(character);
      } else if (hasLengthOfC99(conversion)) {
        throw Error(fmt::format("{}: ACK's {} cannot read '%{}'", module_.name, formatter.name, conversion));
      }
    }
    return most;
  }

  const em::Module& module_;
  std::unordered_map<em::SymbolId, std::string> strings_;
  std::vector<std::pair<em::SymbolId, const Formatter*>> used_;
  std::uint64_t characters_ = 0;
};

}  // namespace

std::vector<std::string_view> conversionsIn(std::string_view format) {
  std::vector<std::string_view> conversions;
  for (std::size_t start = format.find('%'); start != std::string_view::npos;) {
    const std::size_t letter = format.find_first_not_of("-+ #0123456789.*hljztL", start + 1);
    if (letter == std::string_view::npos) break;
    conversions.push_back(format.substr(start + 1, letter - start));
    start = format.find('%', letter + 1);
  }
  return conversions;
}

std::unordered_map<em::SymbolId, std::string> constantTextsOf(const em::Module& module, bool takesWritable) {
  std::unordered_map<em::SymbolId, std::string> strings;
  em::SymbolId label = em::noSymbol;
  for (const em::Line& line : module.lines) {
    if (line.isDataLabel()) label = line.index;
    // The literals of old dialects can be written to, but have no names.
    if (line.opcode != em::Opcode::Rom &&
        (line.opcode != em::Opcode::Con || !takesWritable || !module.symbol(label).name.empty()))
      continue;
    for (const em::Operand& value : module.arguments(line)) {
      if (value.kind == em::OperandKind::String) strings[label] += module.text(value);
    }
  }
  return strings;
}

FormatUse chooseFormatters(em::Module& module) {
  FormatSurvey survey(module);
  const FormatNeeds needs = survey.needs();
  for (const auto& [symbol, formatter] : survey.used()) {
    const bool keepsEngine = needs == FormatNeeds::Nothing;
    if (formatter->scans() || (keepsEngine && !formatter->name.ends_with("snprintf"))) continue;
    const std::string name =
        fmt::format("{}{}{}", copiedPrefix, keepsEngine ? "ended_" : "", formatter->name);
    replaceSymbol(module, symbol, module.procedureNamed(name));
  }
  return {needs, survey.characters()};
}

}  // namespace cem
