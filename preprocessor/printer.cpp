#include "preprocessor/printer.h"

#include <algorithm>
#include <cctype>

#include "preprocessor/directives.h"
#include "preprocessor/embed.h"
#include "preprocessor/token_text.h"

namespace cem {
namespace {

bool isInWord(char letter) { return letter == '_' || std::isalnum(static_cast<unsigned char>(letter)) != 0; }

/// Writes tokens so that reading the text back gives the same tokens on the same lines.
class TextPrinter {
 public:
  TextPrinter(const SourceManager& sources, LineMarkers markers, const Dialect& dialect)
      : sources_(sources), markers_(markers), isAssembly_(dialect.assembly) {}

  void print(const Token& token) {
    if (token.is(Tok::LineMarker)) {
      mark(token.loc, static_cast<FileChange>(token.value()));
      return;
    }
    if (token.is(Tok::Embed)) {
      text_ += embeddedText(token.text());
      return;
    }
    // A pragma has a line to itself.
    const bool needsNewLine = token.is(Tok::Directive) || previous_.is(Tok::Directive);
    if (needsNewLine) endLine();
    if (needsNewLine || token.has(Token::StartOfLine)) moveTo(token);
    if (isLineEmpty()) {
      if (token.is(Tok::Hash)) text_ += ' ';
    } else if (text_.back() != ' ' && (token.has(Token::LeadingSpace) || wouldJoin(token))) {
      text_ += ' ';
    }
    text_ += token.text();
    if (token.is(Tok::Comment)) line_ += static_cast<std::uint32_t>(std::ranges::count(token.text(), '\n'));
    previous_ = token;
  }

  std::string finish() {
    endLine();
    return std::move(text_);
  }

 private:
  /// A gap of more lines than this is written as a marker.
  static constexpr std::uint32_t longestGap = 8;
  static constexpr std::uint32_t longestIndent = 200;

  [[nodiscard]] bool isLineEmpty() const { return text_.empty() || text_.back() == '\n'; }

  void endLine() {
    if (isLineEmpty()) return;
    if (text_.back() == '\\') text_ += "/**/";  // It must not become a splice.
    text_ += '\n';
    ++line_;
  }

  void mark(SourceLoc location, FileChange change) {
    endLine();
    const Position position = sources_.position(location);
    file_ = position.file;
    line_ = position.line;
    if (markers_ == LineMarkers::Omit) return;
    text_ += fmt::format("# {} {}", line_, quoteText(file_));
    if (change != FileChange::Renumbered) text_ += fmt::format(" {}", static_cast<int>(change));
    text_ += sources_.isInSystemHeader(location) ? " 3\n" : "\n";
  }

  void moveTo(const Token& token) {
    const Position position = sources_.position(token.loc);
    if (previous_.is(Tok::Comment) && !isLineEmpty() && position.line == line_ && position.file == file_)
      return;
    endLine();
    if (position.file != file_ || position.line - line_ > longestGap) mark(token.loc, FileChange::Renumbered);
    if (markers_ == LineMarkers::Write) text_.append(position.line - line_, '\n');
    line_ = position.line;
    if (token.has(Token::LeadingSpace) && !token.is(Tok::Directive))
      text_.append(std::min(position.column - 1, longestIndent), ' ');
  }

  /// Whether the token, written straight after the previous one, would be read as part of it.
  bool wouldJoin(const Token& token) {
    const bool wereNeighbours = previous_.end() == token.loc && !previous_.has(Token::Synthesized);
    if (wereNeighbours || previous_.is(Tok::String) || previous_.is(Tok::Comment)) return false;
    const std::string_view left = previous_.text();
    const std::string_view right = token.text();
    if (left == "/" && (right[0] == '/' || right[0] == '*')) return true;
    // An assembler has other tokens than C, so only two words are kept apart.
    if (isAssembly_) return isInWord(left.back()) && isInWord(right[0]);
    if ((left == "." && right[0] == '.') || (left == "%:" && right[0] == '%') || left == "\\") return true;
    pair_.assign(left).append(right.substr(0, scannerLookahead)).append(scanPadding, '\0');
    return scanToken(pair_.c_str(), {}).length != left.size();
  }

  const SourceManager& sources_;
  LineMarkers markers_;
  bool isAssembly_;
  std::string text_;
  std::string_view file_;
  std::uint32_t line_ = 1;  ///< Of `file_`, that the text's last line stands for.
  Token previous_;
  std::string pair_;
};

void forEachToken(Preprocessor& preprocessor, auto visit) {
  Token token;
  for (preprocessor.next(token); !token.is(Tok::EndOfFile); preprocessor.next(token)) visit(token);
}

std::string_view classOfToken(Tok kind) {
  if (isKeyword(kind)) return "keyword";
  if (isPunctuator(kind)) return "punctuator";
  if (isPragma(kind)) return "pragma";
  return spelling(kind).substr(0, spelling(kind).find(' '));
}

}  // namespace

std::string printPreprocessed(Preprocessor& preprocessor, LineMarkers markers) {
  return printPreprocessedAs({}, preprocessor, markers);
}

std::string printPreprocessedAs(const Dialect& dialect, Preprocessor& preprocessor, LineMarkers markers) {
  TextPrinter printer(preprocessor.sources(), markers, dialect);
  forEachToken(preprocessor, [&](const Token& token) { printer.print(token); });
  return printer.finish();
}

std::string printMacros(Preprocessor& preprocessor) {
  forEachToken(preprocessor, [](const Token&) {});
  return preprocessor.macroDefinitions();
}

std::string printTokens(Preprocessor& preprocessor) {
  std::string text;
  forEachToken(preprocessor, [&](const Token& token) {
    if (token.is(Tok::LineMarker)) return;
    const Position position = preprocessor.sources().position(token.loc);
    std::string shown = token.is(Tok::PragmaPack) ? fmt::format("#pragma pack({})", token.value())
                                                  : std::string(token.text());
    if (token.is(Tok::Embed)) shown = embeddedText(shown);
    text += fmt::format("{}:{}:{}: {} {}\n", position.file, position.line, position.column,
                        classOfToken(token.kind), shown);
  });
  return text;
}

}  // namespace cem
