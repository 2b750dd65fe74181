#include <fmt/core.h>

#include <charconv>

#include "em/format/decoders.h"
#include "em/format/text_syntax.h"
#include "em/instructions.h"
#include "utils/support/unicode.h"

namespace cem::em {
namespace {

class TextReader {
 public:
  TextReader(std::string_view text, ModuleBuilder& builder) : text_(text), builder_(builder) {}

  void run() {
    while (position_ < text_.size()) {
      readLine();
      if (!atLineEnd()) fail("expected the end of the line");
      skipLine();
    }
  }

 private:
  /// line: [label | blank mnemonic [operand {',' operand}]] [';' comment]
  void readLine() {
    const std::size_t lineStart = position_;
    if (atLineEnd()) return;
    if (peek() == '#') return readLineMarker();
    if (position_ == lineStart) return readLabel();

    const std::size_t start = position_;
    const std::string_view mnemonic = takeWhile(text::continuesName);
    const std::optional<Opcode> opcode = opcodeNamed(mnemonic);
    if (mnemonic.empty()) fail("expected an instruction; a label must start its line");
    if (!isAscii(peek())) fail("expected a blank");
    if (!opcode) throw MalformedInput{start, fmt::format("unknown instruction '{}'", mnemonic)};
    if (isInstruction(*opcode)) return builder_.addInstruction(*opcode, readOptionalOperand(), start);

    arguments_.clear();
    do {
      const Operand argument = readOptionalOperand();
      if (argument.kind == OperandKind::None) break;
      arguments_.push_back(argument);
    } while (accept(','));
    builder_.addPseudo(*opcode, arguments_, start);
  }

  /// A lone `#`, and the lines that a preprocessor leaves behind, are comments.
  void readLineMarker() {
    const std::size_t start = position_++;
    if (!atLineEnd() && !text::isDigit(peek()) && takeWhile(text::continuesName) != "line") {
      throw MalformedInput{start, "this EM needs the preprocessor; run it through 'cem -E -x c' first"};
    }
    takeWhile([](char character) { return character != '\n'; });
  }

  void readLabel() {
    const std::size_t start = position_;
    Operand label = readOperand();
    if (label.kind == OperandKind::Integer) {
      label = ModuleBuilder::label(label.value, start);
    } else if (label.kind != OperandKind::Data || label.value != 0) {
      throw MalformedInput{start, "expected a label"};
    }
    if (!atLineEnd() && label.kind == OperandKind::Data &&
        opcodeNamed(builder_.module.symbol(label.index).name)) {
      throw MalformedInput{start, "an instruction must be indented; only a label starts its line"};
    }
    builder_.add({Opcode::Label, label.kind, label.index, label.value}, start);
  }

  /// A `?` stands for an operand that is left out.
  Operand readOptionalOperand() { return atLineEnd() || accept('?') ? Operand{} : readOperand(); }

  /// operand: '*' digits | '$' name | data-label [sum] | string | typed-constant | sum
  Operand readOperand() {
    const std::size_t start = position_;
    if (accept('*')) return ModuleBuilder::label(readFactor(), start);
    if (accept('$')) return builder_.symbol(OperandKind::Procedure, readName(), start);
    if (peek() == '"') return builder_.module.string(readQuoted() + '\0');
    if (peek() == '\'') return builder_.module.string(readQuoted());
    if (peek() == '.' || peek() == text::quotedDataMark || text::startsName(peek())) return readDataLabel();
    if (const std::optional<Operand> constant = readTypedConstant()) return *constant;
    return Operand::integer(readSum());
  }

  Operand readDataLabel() {
    const std::size_t start = position_;
    std::string name;
    if (accept('.')) {
      if (!text::isDigit(peek())) fail("expected the number of a data label");
      name = "." + std::string(takeWhile(text::isDigit));
    } else {
      accept(text::quotedDataMark);
      name = readName();
    }
    Operand label = builder_.symbol(OperandKind::Data, name, start);
    if (!atLineEnd() && (peek() == '+' || peek() == '-')) label.value = readSum();
    return label;
  }

  std::string readName() {
    if (!isAscii(peek())) fail("expected a name");
    return peek() == '"' ? readQuoted() : std::string(takeWhile(text::continuesName));
  }

  /// typed-constant: ['+' | '-'] number ('I' | 'U' | 'F') [factor]
  /// Reads nothing if the number has no letter after it.
  std::optional<Operand> readTypedConstant() {
    const std::size_t start = position_;
    std::string digits = accept('-') ? "-" : "";
    accept('+');
    skipBlanks();
    digits += takeWhile([](char character) { return text::isDigit(character) || character == '.'; });
    if (peek() == 'e' || peek() == 'E') {
      digits += text_[position_++];
      if (peek() == '+' || peek() == '-') digits += text_[position_++];
      digits += takeWhile(text::isDigit);
    }
    for (const auto& [letter, kind] :
         {std::pair{'I', OperandKind::Signed}, std::pair{'U', OperandKind::Unsigned},
          std::pair{'F', OperandKind::Float}}) {
      if (!accept(letter)) continue;
      const std::int64_t size = atLineEnd() || peek() == ',' ? builder_.module.wordSize : readSum();
      return builder_.typedConstant(kind, digits, size, start);
    }
    if (digits.find_first_of(".eE") != std::string::npos) fail("a floating constant needs 'F' and its size");
    position_ = start;
    return std::nullopt;
  }

  /// sum: product {('+' | '-') product}
  std::int64_t readSum() {
    std::int64_t sum = readProduct();
    while (true) {
      const bool adds = accept('+');
      if (!adds && !accept('-')) return sum;
      const std::int64_t term = readProduct();
      if (adds ? __builtin_add_overflow(sum, term, &sum) : __builtin_sub_overflow(sum, term, &sum))
        failOnOverflow();
    }
  }

  /// product: factor {('*' | '/' | '%') factor}
  std::int64_t readProduct() {
    std::int64_t product = readFactor();
    while (accept('*') || accept('/') || accept('%')) {
      const char operation = text_[position_ - 1];
      const std::int64_t factor = readFactor();
      if (operation == '*' || (operation == '/' && factor == -1)) {
        if (__builtin_mul_overflow(product, factor, &product)) failOnOverflow();
      } else if (factor == 0) {
        fail("division by zero");
      } else {
        product = operation == '/' ? product / factor : (factor == -1 ? 0 : product % factor);
      }
    }
    return product;
  }

  /// factor: {'+' | '-'} (digits | '(' sum ')')
  /// Digits can fill 64 bits without a sign.
  std::int64_t readFactor() {
    constexpr int deepestNesting = 256;
    bool isNegated = false;
    while (accept('+') || accept('-')) isNegated ^= text_[position_ - 1] == '-';
    std::uint64_t value = 0;
    if (accept('(')) {
      if (++nesting_ > deepestNesting) fail("the expression is nested too deeply");
      value = static_cast<std::uint64_t>(readSum());
      --nesting_;
      if (!accept(')')) fail("expected ')'");
    } else {
      const std::string_view digits = takeWhile(text::isDigit);
      if (digits.empty()) fail("expected a number");
      if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc{})
        failOnOverflow();
    }
    return static_cast<std::int64_t>(isNegated ? 0 - value : value);
  }

  std::string readQuoted() {
    const std::size_t start = position_;
    const char quote = text_[position_++];
    std::string bytes;
    while (peek() != quote) {
      if (peek() == '\n') failOnOpenString(start);
      const char character = text_[position_++];
      bytes += character == '\\' && peek() != '\n' ? readEscape() : character;
    }
    ++position_;
    return bytes;
  }

  char readEscape() {
    constexpr int octal = 8;
    constexpr std::size_t longestOctal = 3;
    const std::string_view digits = text_.substr(position_, longestOctal);
    unsigned value = 0;
    const auto [stop, fault] = std::from_chars(digits.data(), digits.data() + digits.size(), value, octal);
    if (fault == std::errc{}) {
      position_ += static_cast<std::size_t>(stop - digits.data());
      return static_cast<char>(value);
    }
    const char letter = text_[position_++];
    const std::size_t escape = text::escapeLetters.find(letter);
    return escape == std::string_view::npos ? letter : text::escapedCharacters[escape];
  }

  /// The text ends as if with a line end.
  [[nodiscard]] char peek() const { return position_ < text_.size() ? text_[position_] : '\n'; }

  template <class Predicate>
  std::string_view takeWhile(Predicate belongs) {
    const std::size_t start = position_;
    while (position_ < text_.size() && belongs(text_[position_])) ++position_;
    return text_.substr(start, position_ - start);
  }

  void skipBlanks() {
    takeWhile([](char character) {
      return character == ' ' || character == '\t' || character == '\r' || character == '\f' ||
             character == '\v';
    });
  }

  void skipLine() { position_ = std::min(text_.find('\n', position_), text_.size()) + 1; }

  bool atLineEnd() {
    skipBlanks();
    return peek() == '\n' || peek() == ';';
  }

  bool accept(char character) {
    skipBlanks();
    if (peek() != character) return false;
    ++position_;
    return true;
  }

  /// A character that EM never has is a better reason than what was expected in its place.
  [[noreturn]] void fail(std::string reason) const {
    if (!isAscii(peek())) reason = describeStrayCharacter(text_.substr(position_));
    throw MalformedInput{position_, std::move(reason)};
  }
  [[noreturn]] void failOnOpenString(std::size_t start) const {
    for (std::string_view rest = text_.substr(start, position_ - start); !rest.empty(); takeUtf8(rest)) {
      if (nameOfLookalike(rest).ends_with("quote"))
        throw MalformedInput{position_ - rest.size(), describeStrayCharacter(rest)};
    }
    throw MalformedInput{start, "the string does not end on its line"};
  }
  [[noreturn]] void failOnOverflow() const { fail("the constant does not fit 64 bits"); }

  std::string_view text_;
  ModuleBuilder& builder_;
  std::size_t position_ = 0;
  int nesting_ = 0;
  std::vector<Operand> arguments_;
};

}  // namespace

void decodeText(std::string_view text, ModuleBuilder& builder) { TextReader(text, builder).run(); }

}  // namespace cem::em
