#include "frontend/sexp/writer.h"

#include <fmt/core.h>

#include "frontend/sexp/atoms.h"
#include "utils/support/unicode.h"

namespace cem::sexp {
namespace {

bool needsBars(std::string_view name) {
  return name.empty() || name == "." || name.front() == '#' || classifyWord(name) != Kind::Symbol ||
         name.find_first_of(" ()\"'`,;|\\") != std::string_view::npos ||
         findStrayCharacter(name) != std::string_view::npos;
}

void writeCharacter(std::string& out, char32_t code) {
  out += "#\\";
  for (const CharacterName& known : characterNames) {
    if (static_cast<char32_t>(known.character) != code) continue;
    out += known.name;
    return;
  }
  if (code < ' ') {
    out += fmt::format("u{:04X}", static_cast<std::uint32_t>(code));
  } else {
    appendUtf8(out, code);
  }
}

/// Writes until the text has reached a size.
class Writer {
 public:
  Writer(std::string& out, std::string_view emptyList, std::size_t sizeLimit)
      : out_(out), emptyList_(emptyList), sizeLimit_(sizeLimit) {}

  void writeSexpr(Sexp value) {
    switch (kindOf(value)) {
      case Kind::Nil: out_ += emptyList_; break;
      case Kind::Pair: writeList("(", value); break;
      case Kind::Vector: writeList("#(", contents(value)); break;
      case Kind::Prefab: writeList("#s(", contents(value)); break;
      case Kind::Symbol: writeName(chars(value)); break;
      case Kind::String: writeString(out_, chars(value)); break;
      case Kind::Integer: out_ += std::to_string(number(value)); break;
      case Kind::BigInteger:
      case Kind::Float: out_ += chars(value); break;
      case Kind::Character: writeCharacter(out_, static_cast<char32_t>(number(value))); break;
      case Kind::Boolean: out_ += number(value) != 0 ? "#t" : "#f"; break;
      case Kind::Foreign: out_ += "#<function>"; break;
    }
  }

 private:
  void writeName(std::string_view name) {
    if (name == emptyList_) {
      out_ += fmt::format("|{}|", name);
    } else {
      writeSymbol(out_, name);
    }
  }

  void writeList(std::string_view opener, Sexp rest) {
    out_ += opener;
    for (; isPair(rest); rest = cdr(rest)) {
      if (out_.size() > sizeLimit_) return;
      writeSexpr(car(rest));
      if (cdr(rest) != nil) out_ += ' ';
    }
    if (rest != nil) {
      out_ += ". ";
      writeSexpr(rest);
    }
    out_ += ')';
  }

  std::string& out_;
  std::string_view emptyList_;
  std::size_t sizeLimit_;
};

}  // namespace

void write(std::string& out, Sexp value, std::string_view emptyList) {
  Writer(out, emptyList, std::string::npos).writeSexpr(value);
}

std::string toString(Sexp value) {
  std::string text;
  write(text, value);
  return text;
}

std::string excerpt(Sexp value, std::size_t longest) {
  std::string text;
  Writer(text, "()", longest).writeSexpr(value);
  if (text.size() <= longest) return text;
  std::size_t end = 0;
  for (std::string_view rest = text; text.size() - rest.size() <= longest; takeUtf8(rest))
    end = text.size() - rest.size();
  return text.substr(0, end) + "...";
}

void writeString(std::string& out, std::string_view text) {
  out += '"';
  for (const char character : text) {
    if (const std::size_t index = escapedCharacters.find(character); index != std::string_view::npos) {
      out += {'\\', escapeLetters[index]};
    } else if (isControl(character)) {
      out += fmt::format("\\{:03o}", static_cast<int>(character));
    } else {
      out += character;
    }
  }
  out += '"';
}

std::string quoteForC(std::string_view text, char quote) {
  std::string literal(1, quote);
  for (const char character : text) {
    const std::size_t index = escapedCharacters.find(character);
    if (character == quote || character == '\\' || (character == '?' && literal.back() == '?')) {
      literal += {'\\', character};
    } else if (!isControl(character) && isAscii(character)) {
      literal += character;
    } else if (index != std::string_view::npos && escapeLetters[index] != 'e') {
      literal += {'\\', escapeLetters[index]};
    } else {
      literal += fmt::format("\\{:03o}", static_cast<unsigned char>(character));
    }
  }
  return literal + quote;
}

void writeSymbol(std::string& out, std::string_view name) {
  if (!needsBars(name)) {
    out += name;
    return;
  }
  out += '|';
  for (const char character : name) {
    if (character == '|') {
      out += "|\\||";
    } else {
      out += character;
    }
  }
  out += '|';
}

}  // namespace cem::sexp
