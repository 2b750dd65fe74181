#include "preprocessor/macro_table.h"

#include <algorithm>

#include "preprocessor/character_tables.h"

namespace cem {
namespace {

constexpr auto builtinMacroNames = std::to_array<std::pair<std::string_view, BuiltinMacro>>({
    {"__BASE_FILE__", BuiltinMacro::BaseFile},
    {"__COUNTER__", BuiltinMacro::Counter},
    {"__DATE__", BuiltinMacro::Date},
    {"__FILE__", BuiltinMacro::File},
    {"__FILE_NAME__", BuiltinMacro::FileName},
    {"__has_attribute", BuiltinMacro::HasAttribute},
    {"__has_builtin", BuiltinMacro::HasBuiltin},
    {"__has_c_attribute", BuiltinMacro::HasCAttribute},
    {"__has_embed", BuiltinMacro::HasEmbed},
    {"__has_include", BuiltinMacro::HasInclude},
    {"__has_include_next", BuiltinMacro::HasIncludeNext},
    {"__INCLUDE_LEVEL__", BuiltinMacro::IncludeLevel},
    {"__LINE__", BuiltinMacro::Line},
    {"_Pragma", BuiltinMacro::Pragma},
    {"__TIME__", BuiltinMacro::Time},
    {"__TIMESTAMP__", BuiltinMacro::Timestamp},
});

std::string replacementText(std::span<const Token> tokens, const MacroBody& body) {
  std::string text;
  bool isPasted = false;
  for (std::size_t index = 0; index < tokens.size(); ++index) {
    const Token& token = tokens[index];
    if (index != 0 && (isPasted || token.has(Token::LeadingSpace))) text += ' ';
    if (token.has(Token::Stringify)) text += '#';
    if (token.is(Tok::Optional)) {
      text += fmt::format("__VA_OPT__({})", replacementText(tokens.subspan(index + 1, token.value()), body));
      index += token.value();
    } else {
      text += token.is(Tok::Parameter) ? body.parameters[token.value()]->name() : token.text();
    }
    isPasted = token.has(Token::PasteNext);
    if (isPasted) text += " ##";
  }
  return text;
}

}  // namespace

MacroTable::MacroTable(PreprocessorEnvironment& environment) : environment_(environment) {
  for (const auto& [name, builtin] : builtinMacroNames) {
    Macro* macro = environment.identifiers.intern(name)->macro = environment.arena.make<Macro>();
    macro->builtin = builtin;
  }
}

void MacroTable::define(const Token& name, std::string_view text, const SourceFile& file, bool isFromSystem) {
  // glibc defines `__attribute__` away for a compiler that it does not know, which would change layouts.
  if (isFromSystem && name.is(Tok::Attribute)) return;
  Macro& macro = *environment_.arena.make<Macro>(&file, nullptr, name.loc, BuiltinMacro::None, isFromSystem);
  if (!isFromSystem && !check(macro, text)) return;
  Macro* earlier = std::exchange(name.identifier->macro, &macro);
  if (earlier != nullptr && !isFromSystem) checkRedefinition(name, *earlier, macro);
}

/// A user wants to hear of a fault at once, but only what could be at fault has to be read for that.
bool MacroTable::check(Macro& macro, std::string_view text) {
  if (!text.empty() && !isBlank(text[0]) && !text.starts_with('(') && !text.starts_with("/*") &&
      !text.starts_with("//") && !text.starts_with('\\') && environment_.dialect().hasC99() &&
      !environment_.dialect().assembly)
    environment_.diagnostics.warning(environment_.diagnostics.kindOfBreach(Warning::InvalidToken),
                                     macro.location, "a space must follow the name of a macro");
  if (text.find('#') == std::string_view::npos && text.find("__VA_") == std::string_view::npos)
    return !text.starts_with('(') || checkMacroParameters(macro, environment_, scratch_);
  macro.body = parseMacro(macro, environment_, scratch_);
  return macro.body != nullptr;
}

void MacroTable::checkRedefinition(const Token& name, Macro& earlier, Macro& later) {
  Diagnostics& diagnostics = environment_.diagnostics;
  if (earlier.builtin != BuiltinMacro::None) {
    diagnostics.warning(diagnostics.kindOfBreach(Warning::BuiltinMacroRedefined), name.loc,
                        "redefining the built-in macro '{}'", name.text());
    return;
  }
  const MacroBody& first = bodyOf(earlier);
  const MacroBody& second = bodyOf(later);
  const bool sameParameters = parametersText(first) == parametersText(second);
  if (sameParameters && replacementText(first.tokens, first) == replacementText(second.tokens, second))
    return;
  diagnostics.warning(Warning::MacroRedefined, name.loc, "macro '{}' redefined with {}", name.text(),
                      sameParameters ? "a different replacement" : "different parameters");
  diagnostics.note(earlier.location, "the previous definition is here");
}

void MacroTable::pop(Identifier& name) {
  const auto latest =
      std::find_if(saved_.rbegin(), saved_.rend(), [&](auto saved) { return saved.first == &name; });
  if (latest == saved_.rend()) return;
  name.macro = latest->second;
  saved_.erase(std::next(latest).base());
}

const MacroBody& MacroTable::parseLate(Macro& macro) {
  macro.body = parseMacro(macro, environment_, scratch_);
  if (macro.body == nullptr) macro.body = environment_.arena.make<MacroBody>();
  return *macro.body;
}

std::string MacroTable::parametersText(const MacroBody& body) const {
  if (!body.isFunctionLike) return "";
  std::string text = "(";
  for (const Identifier* parameter : body.parameters) {
    if (parameter != body.parameters.front()) text += ',';
    if (parameter != environment_.variadicName) text += parameter->name();
  }
  return text + (body.isVariadic ? "...)" : ")");
}

std::string MacroTable::definitionOf(const Identifier& name) {
  if (name.macro->builtin != BuiltinMacro::None) return fmt::format("#define {} /* built in */", name.name());
  const MacroBody& body = bodyOf(*name.macro);
  return fmt::format("#define {}{} {}", name.name(), parametersText(body),
                     replacementText(body.tokens, body));
}

}  // namespace cem
