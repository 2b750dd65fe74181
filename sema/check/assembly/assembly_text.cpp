#include "sema/check/assembly/assembly_text.h"

#include <bit>
#include <cctype>
#include <charconv>

#include "sema/check/assembly/constraints.h"
#include "sema/constants/literals.h"

namespace cem {
namespace {

class AssemblyTextReader {
 public:
  AssemblyTextReader(Sema& sema, const syntax::AsmStmt& statement, std::span<const Type* const> operandTypes,
                     std::size_t firstLabel)
      : sema_(sema),
        statement_(statement),
        operandTypes_(operandTypes),
        firstLabel_(firstLabel),
        rest_(stringValue(sema, *statement.text)) {
    rest_ = rest_.substr(0, rest_.find('\0'));
  }

  std::optional<std::string> read() {
    const bool hasDialects =
        statement_.isExtended && sema_.model.machine().processor.instructions->hasDialects;
    while (!rest_.empty()) {
      const char letter = take();
      if (letter == '%' && statement_.isExtended) {
        if (!readEscape()) return std::nullopt;
      } else if (hasDialects && (letter == '{' || (isInChoice_ && (letter == '|' || letter == '}')))) {
        if (letter == '{' && isInChoice_) return fail("alternatives in braces cannot nest in 'asm'");
        isInChoice_ = letter != '}';
        result_ += letter == '|' ? "$|" : letter == '{' ? "$(" : "$)";
      } else {
        result_.append(letter == '$' ? 2 : 1, letter);
      }
    }
    return isInChoice_ ? fail("a '{' in 'asm' is not closed; write '%{' for the character") : result_;
  }

 private:
  char take() {
    const char letter = rest_.front();
    rest_.remove_prefix(1);
    return letter;
  }

  std::optional<std::string> fail(std::string_view message) {
    sema_.diagnostics.error(statement_.text->range, "{}", message);
    return std::nullopt;
  }

  /// What follows `%`: one of `%{|}=`, or letter? (digit+ | '[' name ']').
  bool readEscape() {
    if (!rest_.empty() && std::string_view("%{|}=").find(rest_[0]) != std::string_view::npos) {
      const char letter = take();
      result_ += letter == '=' ? "${:uid}" : std::string(1, letter);
      return true;
    }
    const bool hasModifier = !rest_.empty() && std::isalpha(static_cast<unsigned char>(rest_[0])) != 0;
    const std::string modifier = hasModifier ? std::string{':', take()} : "";
    const std::optional<std::size_t> number = rest_.starts_with('[') ? readName() : readNumber();
    if (number && modifier == ":z" && addSizeSuffix(*number)) return true;
    if (number) result_ += fmt::format("${{{}{}}}", *number, modifier);
    return number.has_value();
  }

  /// LLVM lacks this modifier.
  bool addSizeSuffix(std::size_t number) {
    const std::string_view suffixes = sema_.model.machine().processor.instructions->sizeSuffixes;
    if (number >= operandTypes_.size() || operandTypes_[number]->isFloating()) return false;
    const auto index = static_cast<std::size_t>(std::countr_zero(operandTypes_[number]->size));
    if (index < suffixes.size()) result_ += suffixes[index];
    return index < suffixes.size();
  }

  std::optional<std::size_t> readName() {
    const std::size_t close = rest_.find(']');
    if (close == std::string_view::npos) {
      fail("the name of an operand of 'asm' lacks its ']'");
      return std::nullopt;
    }
    const std::string_view name = rest_.substr(1, close - 1);
    rest_.remove_prefix(close + 1);
    if (const auto number = operandNamed(statement_, name)) return number;
    for (std::size_t index = 0; index < statement_.labels.size(); ++index) {
      if (statement_.labels[index].text() == name) return firstLabel_ + index;
    }
    fail(fmt::format("this 'asm' has no operand named '{}'", name));
    return std::nullopt;
  }

  std::optional<std::size_t> readNumber() {
    std::size_t number = 0;
    const auto [end, failure] = std::from_chars(rest_.begin(), rest_.end(), number);
    rest_ = {end, rest_.end()};
    if (failure == std::errc() && number < firstLabel_ + statement_.labels.size()) return number;
    fail(failure == std::errc()
             ? fmt::format("this 'asm' has no operand {}", number)
             : "'%' in 'asm' needs the number of an operand; write '%%' before a register");
    return std::nullopt;
  }

  Sema& sema_;
  const syntax::AsmStmt& statement_;
  std::span<const Type* const> operandTypes_;
  std::size_t firstLabel_;
  std::string_view rest_;
  std::string result_;
  bool isInChoice_ = false;
};

}  // namespace

std::optional<std::string> checkAssemblyText(Sema& sema, const syntax::AsmStmt& statement,
                                             std::span<const Type* const> operandTypes,
                                             std::size_t firstLabel) {
  return AssemblyTextReader(sema, statement, operandTypes, firstLabel).read();
}

}  // namespace cem
