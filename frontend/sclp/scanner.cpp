#include <algorithm>
#include <utility>

#include "frontend/sclp/token.h"
#include "frontend/sexp/mistyped_quote.h"
#include "utils/support/unicode.h"

namespace cem::sclp {
namespace {

constexpr std::string_view digits = "0123456789";

bool isDigit(char character) { return character >= '0' && character <= '9'; }
bool isLetter(char character) {
  return character == '_' || (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');
}

class Scanner {
 public:
  Scanner(const SourceFile& file, Diagnostics& diagnostics)
      : file_(file), rest_(file.text), diagnostics_(diagnostics) {}

  std::vector<Token> scanAll() {
    for (skipBlanks(); !rest_.empty(); skipBlanks()) {
      const char first = rest_.front();
      if (isLetter(first)) {
        scanWord();
      } else if (isDigit(first) || (first == '.' && rest_.size() > 1 && isDigit(rest_[1]))) {
        scanNumber();
      } else if (first == '"') {
        scanString();
      } else {
        scanMark();
      }
    }
    // An error at the end of the file is shown after the last token, and not on an empty line.
    tokens_.push_back({TokenKind::End, true, tokens_.empty() ? file_.start : tokens_.back().end(), {}});
    return std::move(tokens_);
  }

 private:
  [[nodiscard]] SourceLoc here() const { return file_.start.advancedBy(file_.text.size() - rest_.size()); }
  /// The length up to and with the next `closer` from `from` on, or else to the end of the file.
  [[nodiscard]] std::size_t lengthThrough(std::string_view closer, std::size_t from = 0) const {
    const std::size_t found = rest_.find(closer, from);
    return found == std::string_view::npos ? rest_.size() : found + closer.size();
  }
  [[nodiscard]] std::size_t wordLength(bool withPoints) const {
    const auto isPart = [&](char next) {
      return isLetter(next) || isDigit(next) || (withPoints && next == '.');
    };
    return static_cast<std::size_t>(std::find_if_not(rest_.begin(), rest_.end(), isPart) - rest_.begin());
  }

  void take(TokenKind kind, std::size_t length) {
    tokens_.push_back({kind, std::exchange(startsLine_, false), here(), rest_.substr(0, length)});
    rest_.remove_prefix(length);
  }

  void refuse(std::size_t length, std::string_view message) {
    diagnostics_.error(here(), "{}", message);
    rest_.remove_prefix(length);
  }

  void skipBlanks() {
    for (;;) {
      const std::size_t blanks = std::min(rest_.find_first_not_of(" \t\n\v\f\r"), rest_.size());
      const std::size_t length = rest_.starts_with("//") ? lengthThrough("\n") : blanks;
      if (length == 0) return;
      startsLine_ = startsLine_ || rest_.substr(0, length).find('\n') != std::string_view::npos;
      rest_.remove_prefix(length);
    }
  }

  void scanWord() {
    const std::string_view word = rest_.substr(0, wordLength(false));
    const auto* keyword = std::find_if(tokenFacts.begin(), tokenFacts.end(),
                                       [&](const TokenFacts& facts) { return facts.spelling == word; });
    take(keyword == tokenFacts.end() ? TokenKind::Name : keyword->kind, word.size());
  }

  /// number:
  ///   digit+ | digit+ '.' digit* | '.' digit+
  void scanNumber() {
    const std::string_view word = rest_.substr(0, wordLength(true));
    const std::size_t other = word.find_first_not_of(digits);
    if (other == std::string_view::npos) {
      take(TokenKind::IntConstant, word.size());
    } else if (word[other] == '.' && word.find_first_not_of(digits, other + 1) == std::string_view::npos) {
      take(TokenKind::FloatConstant, word.size());
    } else {
      refuse(word.size(), fmt::format("'{}' is not a number: {}", word, ruleBrokenBy(word, other)));
    }
  }

  static std::string_view ruleBrokenBy(std::string_view word, std::size_t firstNonDigit) {
    const std::string_view after = word.substr(firstNonDigit + 1);
    const bool hasExponent = (word[firstNonDigit] == 'e' || word[firstNonDigit] == 'E') &&
                             after.find_first_not_of(digits) == std::string_view::npos;
    if (word[firstNonDigit] == '.' || hasExponent)
      return "a float is written only in decimal point format, as in 1.5";
    return "an int has only decimal digits, and a name must begin with a letter";
  }

  void scanString() {
    const std::size_t closer = rest_.find('"', 1);
    if (closer == std::string_view::npos) {
      refuse(lengthThrough("\n"), "this string has no closing '\"'");
      explainEscapedQuote();
      sexp::noteMistypedQuote(file_, diagnostics_);
      return;
    }
    if (rest_.substr(0, closer).find('\n') != std::string_view::npos)
      diagnostics_.warning(Warning::Sclp, here(), "this string goes on past the end of its line");
    take(TokenKind::StringConstant, closer + 1);
  }

  void explainEscapedQuote() {
    const auto found = std::find_if(tokens_.begin(), tokens_.end(), [](const Token& token) {
      return token.kind == TokenKind::StringConstant && token.text.ends_with("\\\"");
    });
    if (found != tokens_.end())
      diagnostics_.note(found->location.advancedBy(found->text.size() - 1), "{}", noEscapes);
  }

  void scanMark() {
    const auto* mark = std::find_if(tokenFacts.begin(), tokenFacts.end(), [&](const TokenFacts& facts) {
      return !facts.spelling.empty() && rest_.starts_with(facts.spelling);
    });
    if (rest_.starts_with("/*")) {
      refuse(lengthThrough("*/", 2),
             "there are no '/* */' comments: a comment runs from '//' to the end of its line");
    } else if (mark != tokenFacts.end()) {
      take(mark->kind, mark->spelling.size());
    } else {
      refuseCharacter();
    }
  }

  void refuseCharacter() {
    const char character = rest_.front();
    if (character == '#') {
      refuse(lengthThrough("\n"), "there is no preprocessor: a program is a single file");
    } else if (character == '\'') {
      refuse(std::min(lengthThrough("'", 1), lengthThrough("\n")),
             "there are no character constants: a string stands in double quotes");
    } else if (character == '\\') {
      refuse(1, fmt::format("stray '\\': {}", noEscapes));
    } else if (character == '.') {
      refuse(1, "there is no operator '.': there are no structures or other user-defined types");
    } else if (std::string_view("%^|~").find(character) != std::string_view::npos) {
      refuse(1, fmt::format("there is no operator '{}': the arithmetic ones are +, -, * and /", character));
    } else {
      std::string_view after = rest_;
      takeUtf8(after);
      refuse(rest_.size() - after.size(), describeStrayCharacter(rest_));
    }
  }

  static constexpr std::string_view noEscapes =
      "there is no escape character, so a string cannot hold a double quote";

  const SourceFile& file_;
  std::string_view rest_;
  Diagnostics& diagnostics_;
  std::vector<Token> tokens_;
  bool startsLine_ = true;
};

}  // namespace

std::vector<Token> scan(const SourceFile& file, Diagnostics& diagnostics) {
  return Scanner(file, diagnostics).scanAll();
}

}  // namespace cem::sclp
