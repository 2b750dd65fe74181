// Macro expansion works on a stack of token lists, called contexts. The next token comes from the top one, or
// from the file if the stack is empty. When that token names a macro, its arguments are collected and
// expanded by themselves, and the replacement is pushed. Reading then simply goes on, which is the rescan
// that C asks for.
//
// Two marks stop recursion. A macro is active while its replacement is on the stack, and a name that is read
// while its macro is active is flagged NeverExpand for good. So after `#define A A + 1`, `A` gives `A + 1`,
// wherever that inner `A` is carried later.

#include "preprocessor/expander.h"

#include <algorithm>
#include <cassert>

#include "preprocessor/directives.h"
#include "preprocessor/stray_tokens.h"
#include "utils/support/expansion_map.h"

namespace cem {
namespace {

constexpr Identifier notAName;

/// Whether a token is a name cannot be predicted, so this takes no branch on it.
const Macro* macroNamedBy(const Token& token) {
  return (token.isName() ? token.identifier : &notAName)->macro;
}

bool namesMacro(const Token& token) { return macroNamedBy(token) != nullptr; }

/// Whether a token of a context can be handed on just as it is.
bool isOrdinary(const Token& token) {
  return !token.is(Tok::EndOfFile) && !token.is(Tok::Stray) && !namesMacro(token);
}

bool startsDirective(const Token& token) { return token.is(Tok::Hash) && token.has(Token::StartOfLine); }

/// For each kind of token, 1 if it opens a bracket that hides a comma from a macro, and -1 if it closes one.
using BracketSteps = std::array<std::int8_t, tokenKindCount>;

constexpr BracketSteps bracketSteps(std::initializer_list<std::pair<Tok, Tok>> brackets) {
  BracketSteps steps{};
  for (const auto& [opener, closer] : brackets) {
    steps[static_cast<std::size_t>(opener)] = 1;
    steps[static_cast<std::size_t>(closer)] = -1;
  }
  return steps;
}

constexpr BracketSteps parenthesisSteps = bracketSteps({{Tok::LeftParen, Tok::RightParen}});
constexpr BracketSteps allBracketSteps = bracketSteps({{Tok::LeftParen, Tok::RightParen},
                                                       {Tok::LeftBracket, Tok::RightBracket},
                                                       {Tok::LeftBrace, Tok::RightBrace}});

/// Raises a count while it lives.
class Nesting {
 public:
  explicit Nesting(std::size_t& depth) : depth_(++depth) {}
  Nesting(const Nesting&) = delete;
  Nesting& operator=(const Nesting&) = delete;
  ~Nesting() { --depth_; }

 private:
  std::size_t& depth_;
};

}  // namespace

Expander::Expander(PreprocessorEnvironment& environment, FileStack& files, MacroTable& macros,
                   Directives& directives)
    : environment_(environment),
      files_(files),
      macros_(macros),
      directives_(directives),
      expansions_(environment.sources.expansions()),
      budget_(environment.diagnostics) {}

// Reading

inline void Expander::pushContext(std::span<const Token> tokens, Macro* macro, std::uint32_t shift) {
  beneath_.push_back(context_);
  context_ = {tokens.data(), tokens.data() + tokens.size(), macro, shift};
}

inline void Expander::popContext() {
  assert(!beneath_.empty());
  if (context_.macro != nullptr) context_.macro->isActive = false;
  spacing_ |= context_.finalSpacing;
  context_ = beneath_.back();
  beneath_.pop_back();
}

TokenBuffer& Expander::storageOfNextContext() {
  if (storage_.size() <= beneath_.size()) storage_.resize(beneath_.size() + 1);
  return storage_[beneath_.size()];
}

inline bool Expander::readFromContext(Token& token) {
  for (; context_.next == context_.end; popContext()) {
    if (beneath_.empty()) return false;
  }
  const Token& next = *context_.next;
  if (!next.is(Tok::EndOfFile)) ++context_.next;
  token = next;
  token.loc.raw = next.loc.raw + context_.shift;
  token.flags = next.flags | std::exchange(spacing_, 0);
  return true;
}

inline void Expander::read(Token& token) {
  while (!readFromContext(token)) {
    files_.lexer().next(token);
    if (startsDirective(token)) [[unlikely]] {
      if (nesting_ > 0)
        environment_.diagnostics.warning(Warning::Pedantic, token.loc,
                                         "ISO C does not allow a directive among a macro's arguments");
      directives_.run(token);
    } else if (!token.is(Tok::Comment)) {
      token.flags |= std::exchange(spacing_, 0);
      return;
    }
  }
}

/// Moves up to `most` ordinary tokens out of the top context, and gives their end.
inline Token* Expander::copyOrdinary(Token* token, std::size_t most) {
  const Token* next = context_.next;
  const Token* const end = next + std::min(most, static_cast<std::size_t>(context_.end - next));
  for (const std::uint32_t shift = context_.shift; next != end && isOrdinary(*next); ++next, ++token) {
    *token = *next;
    token->loc.raw = next->loc.raw + shift;
  }
  context_.next = next;
  return token;
}

Token* Expander::fill(std::span<Token> batch) {
  Lexer& lexer = files_.lexer();
  Token* token = batch.data();
  for (Token* const end = token + batch.size(); token != end;) {
    if (!readFromContext(*token)) {
      if (spacing_ != 0) {
        lexer.next(*token);
      } else if (token = lexer.fillWhileOrdinary(token, end); token == end) {
        break;
      }
      if (startsDirective(*token) || token->is(Tok::EndOfFile)) {
        // The parser first gets what came before, so that messages come in order.
        if (token != batch.data()) {
          lexer.putBack(*token);
          break;
        }
        if (!settleFileToken(*token)) continue;
        return token + 1;
      }
      token->flags |= std::exchange(spacing_, 0);
      budget_.start(token->loc);
    }
    if (namesMacro(*token) ? expand(*token) : token->is(Tok::Stray) && !settleStray(*token)) continue;
    ++token;
    token = copyOrdinary(token, static_cast<std::size_t>(end - token));
  }
  return token;
}

/// Acts on a directive's `#` or a file's end. True at the end of the translation unit.
bool Expander::settleFileToken(Token& token) {
  spacing_ = 0;
  budget_.start(token.loc);
  if (token.is(Tok::EndOfFile)) return !directives_.leaveFile();
  directives_.run(token);
  return false;
}

/// False if the token is replaced by others, which may be none.
bool Expander::settleStray(const Token& token) {
  reportStray(token, environment_);
  if (environment_.makesText()) return true;
  insert(guessAtStray(token, environment_));
  return false;
}

Token Expander::nextUnexpanded() {
  Token token;
  read(token);
  return token;
}

Token Expander::next() {
  Token token;
  do {
    read(token);
  } while (namesMacro(token) && expand(token));
  return token;
}

void Expander::insert(std::span<const Token> tokens) {
  TokenBuffer& storage = storageOfNextContext();
  storage.truncate(0);
  storage.add(tokens);
  pushContext(storage.tokens(), nullptr, 0);
}

Expander::Enclosure::Enclosure(Expander& expander, const Token* tokens, std::size_t countWithEnd)
    : expander_(expander),
      outerContexts_(expander.beneath_.size()),
      outerSpacing_(std::exchange(expander.spacing_, 0)) {
  assert(countWithEnd > 0 && tokens[countWithEnd - 1].is(Tok::EndOfFile));
  expander.pushContext({tokens, countWithEnd}, nullptr, 0);
  ++expander.enclosures_;
}

Expander::Enclosure::~Enclosure() {
  while (expander_.beneath_.size() > outerContexts_) expander_.popContext();
  expander_.spacing_ = outerSpacing_;
  --expander_.enclosures_;
}

void Expander::expandLine(std::span<const Token> line, TokenList& result) {
  const Enclosure enclosure(*this, line.data(), line.size());
  while (!result.emplace_back(next()).is(Tok::EndOfFile)) {
  }
}

// Replacing

/// `arguments` may be null if the body is verbatim. `last` is the last token of the macro's use.
inline void Expander::pushReplacement(const Token& name, Macro& macro, const MacroArguments* arguments,
                                      SourceLoc last) {
  const MacroBody& body = *macro.body;
  assert(!macro.isActive && (body.isVerbatim || arguments != nullptr));
  spacing_ |= name.flags & Token::spacingFlags;
  if (body.tokens.empty()) return;
  budget_.spend(body.tokens.size());
  const std::uint32_t shift = expansions_.addExpansion(body.number, {name.loc, last});
  if (body.isVerbatim) {
    pushContext(body.tokens, &macro, shift);
  } else {
    TokenBuffer& storage = storageOfNextContext();
    const std::uint8_t finalSpacing =
        Substitution(environment_, budget_, body, *arguments, shift).run(storage);
    pushContext(storage.tokens(), &macro, 0);
    context_.finalSpacing = finalSpacing;
  }
  macro.isActive = true;
}

bool Expander::expand(Token& name) {
  assert(namesMacro(name));
  Macro& macro = *name.identifier->macro;
  if (name.has(Token::NeverExpand)) return false;
  if (macro.isActive) [[unlikely]] {
    warnOfRecursion(name);
    name.flags |= Token::NeverExpand;
    return false;
  }
  if (macro.builtin != BuiltinMacro::None) return expandWithArguments(name, macro);
  const MacroBody& body = macros_.bodyOf(macro);
  if (body.isFunctionLike && !isLeftParenNext()) return false;
  if (!body.isVerbatim) return expandWithArguments(name, macro);
  const std::optional<SourceLoc> last = body.isFunctionLike ? skipArguments(body) : name.loc;
  if (!last) return expandWithArguments(name, macro);
  pushReplacement(name, macro, nullptr, *last);
  return true;
}

/// Looks past the ends of replacements, but not past a directive or the end of a file.
bool Expander::isLeftParenNext() {
  for (; context_.next == context_.end; popContext()) {
    if (beneath_.empty()) return files_.lexer().isAt('(') || files_.lexer().peek().is(Tok::LeftParen);
  }
  return context_.next->is(Tok::LeftParen);
}

/// Assertions and traces that are turned off drop their arguments, which then need not become tokens.
std::optional<SourceLoc> Expander::skipArguments(const MacroBody& body) {
  if (!beneath_.empty() || !files_.lexer().isAt('(') || environment_.dialect().characterMacros)
    return std::nullopt;
  return files_.lexer().skipArguments(body.parameters.size());
}

bool Expander::expandWithArguments(Token& name, Macro& macro) {
  if (nesting_ == arguments_.size()) [[unlikely]] {
    if (nesting_ == preprocessorNestingLimit) {
      environment_.diagnostics.fatal(name.loc, "macro arguments are nested deeper than the limit of {}",
                                     preprocessorNestingLimit);
    }
    arguments_.push_back(std::make_unique<MacroArguments>());
  }
  MacroArguments& arguments = *arguments_[nesting_];
  const Nesting nested(nesting_);
  if (macro.builtin != BuiltinMacro::None) return expandBuiltin(name, macro.builtin);

  const MacroBody& body = *macro.body;
  SourceLoc last = name.loc;
  if (body.isFunctionLike) {
    const std::optional<SourceLoc> close = collectArguments(name, body, arguments);
    if (!close) return true;
    if (body.isVariadic || arguments.count() != body.parameters.size())
      fitArguments(name, macro, arguments, *close);
    for (const std::uint32_t index : body.expandedParameters) {
      if (arguments.namesMacro(index)) expandArgument(arguments, index);
    }
    last = *close;
  }
  pushReplacement(name, macro, &arguments, last);
  return true;
}

/// Reads from `(` to `)`, and gives the place of the latter.
std::optional<SourceLoc> Expander::collectArguments(const Token& name, const MacroBody& body,
                                                    MacroArguments& arguments) {
  const BracketSteps& steps = environment_.dialect().characterMacros ? allBracketSteps : parenthesisSteps;
  const std::size_t lastArgument = body.isVariadic ? body.parameters.size() - 1 : SIZE_MAX;
  arguments.clear();
  read(*arguments.written.room(1));
  bool hasMacro = false;
  for (int depth = 0;;) {
    Token& token = *arguments.written.room(1);
    read(token);
    if (const Macro* macro = macroNamedBy(token)) {
      hasMacro = true;
      // The context that makes the macro active may be gone by the time that this token is rescanned.
      if (macro->isActive) expand(token);
    } else if (depth == 0 &&
               (token.is(Tok::RightParen) || (token.is(Tok::Comma) && arguments.count() != lastArgument))) {
      const bool isLast = token.is(Tok::RightParen);
      arguments.endArgument(token.loc, std::exchange(hasMacro, false));
      if (isLast) break;
      continue;
    } else if (token.is(Tok::EndOfFile)) [[unlikely]] {
      reportUnterminated(name);
      return std::nullopt;
    } else if (token.is(Tok::LineMarker)) [[unlikely]] {
      continue;
    }
    depth = std::max(0, depth + steps[static_cast<std::size_t>(token.kind)]);
    if (token.has(Token::StartOfLine))
      token.flags = (token.flags & ~Token::StartOfLine) | Token::LeadingSpace;
    arguments.written.setEnd(&token + 1);
  }
  budget_.spendOnArguments(arguments.written.size());
  return arguments.written.back().loc;
}

void Expander::reportUnterminated(const Token& name) {
  environment_.diagnostics.error(name.loc, "unterminated use of macro '{}': {}", name.text(),
                                 environment_.dialect().characterMacros
                                     ? "its arguments must balance (), [] and {}"
                                     : "no ')' closes its arguments");
  // Outside an enclosure it has swallowed the rest of the file.
  if (enclosures_ == 0) throw Abandoned();
}

/// Sees to it that each parameter has an argument.
void Expander::fitArguments(const Token& name, const Macro& macro, MacroArguments& arguments,
                            SourceLoc close) {
  const MacroBody& body = *macro.body;
  const std::size_t wanted = body.parameters.size();
  const bool isEmpty = arguments.written.size() == 1;
  arguments.omitsVariadic =
      body.isVariadic && (arguments.count() + 1 == wanted || (isEmpty && !environment_.dialect().strict));
  if (body.isVariadic && arguments.count() + 1 == wanted) {
    arguments.endArgument(close, false);
    if (!macro.isFromSystem && !environment_.dialect().hasC23())
      environment_.diagnostics.warning(Warning::Pedantic, close,
                                       "leaving out the argument for '...' needs C23");
  }
  if (arguments.count() == wanted || (wanted == 0 && isEmpty)) return;

  const std::size_t least = body.isVariadic ? wanted - 1 : wanted;
  environment_.diagnostics.error(
      Site(name.loc, {name.loc, close}), "macro '{}' takes {}{} argument{}, but is given {}", name.text(),
      body.isVariadic ? "at least " : "", least, least == 1 ? "" : "s", isEmpty ? 0 : arguments.count());
  environment_.diagnostics.note(macro.location, "macro '{}' is defined here", name.text());
  // With zeros for the missing arguments, or the extra ones dropped, the parser may well find no more faults.
  while (arguments.count() < wanted) {
    arguments.written.add(environment_.synthesize(Tok::Number, "0", close));
    arguments.endArgument(close, false);
  }
}

void Expander::expandArgument(MacroArguments& arguments, std::size_t index) {
  const std::span<const Token> written = arguments.asWritten(index);
  const Enclosure enclosure(*this, written.data(), written.size() + 1);
  TokenBuffer& expansions = arguments.expansions;
  const std::size_t first = expansions.size();
  for (Token token; readFromContext(token) && !token.is(Tok::EndOfFile);) {
    if (namesMacro(token) && expand(token)) continue;
    expansions.add(token);
    const auto rest = static_cast<std::size_t>(context_.end - context_.next);
    expansions.setEnd(copyOrdinary(expansions.room(rest), rest));
  }
  arguments.endExpansion(index, first);
}

void Expander::warnOfRecursion(const Token& name) {
  if (!environment_.diagnostics.isEnabled(Warning::RecursiveMacro)) return;
  const Macro& macro = *name.identifier->macro;
  if (macro.isFromSystem || (macro.body->isFunctionLike && !isLeftParenNext())) return;
  environment_.diagnostics.warning(Warning::RecursiveMacro, name.loc,
                                   "macro '{}' is used recursively, and is not expanded again", name.text());
}

}  // namespace cem
