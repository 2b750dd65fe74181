#include "preprocessor/expander.h"

#include <algorithm>

#include "preprocessor/directives.h"
#include "preprocessor/stray_tokens.h"
#include "utils/support/expansion_map.h"

namespace cem {
namespace {

bool namesMacro(const Token& token) { return token.isName() && token.identifier->macro != nullptr; }

bool startsDirective(const Token& token) { return token.is(Tok::Hash) && token.has(Token::StartOfLine); }

/// +1 for a bracket that opens, -1 for one that closes.
int bracketStep(Tok kind, bool countsAllBrackets) {
  switch (kind) {
    case Tok::LeftParen: return 1;
    case Tok::RightParen: return -1;
    case Tok::LeftBracket:
    case Tok::LeftBrace: return countsAllBrackets ? 1 : 0;
    case Tok::RightBracket:
    case Tok::RightBrace: return countsAllBrackets ? -1 : 0;
    default: return 0;
  }
}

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
      budget_(environment.diagnostics) {}

// Reading

inline bool Expander::readFromContext(Token& token) {
  for (; !contexts_.empty(); popContext()) {
    Context& context = contexts_.back();
    if (context.next == context.end) continue;
    token = *context.next;
    context.next += token.is(Tok::EndOfFile) ? 0 : 1;
    token.loc.raw += context.shift;
    token.flags |= std::exchange(spacing_, 0);
    return true;
  }
  return false;
}

inline void Expander::read(Token& token) {
  while (!readFromContext(token)) {
    token = files_.lexer().next();
    if (startsDirective(token)) {
      directives_.run(token);
    } else if (!token.is(Tok::Comment)) {
      token.flags |= std::exchange(spacing_, 0);
      return;
    }
  }
}

void Expander::popContext() {
  if (Macro* macro = contexts_.back().macro) macro->isActive = false;
  contexts_.pop_back();
}

TokenList& Expander::storageOfNextContext() {
  if (storage_.size() <= contexts_.size()) storage_.resize(contexts_.size() + 1);
  return storage_[contexts_.size()];
}

Token* Expander::fill(std::span<Token> batch) {
  Lexer& lexer = files_.lexer();
  Token* token = batch.data();
  for (Token* const end = token + batch.size(); token != end;) {
    if (!readFromContext(*token)) {
      const bool hasSpacing = spacing_ != 0;
      while (lexer.nextIsOrdinary(*token) && !hasSpacing) {
        if (++token == end) return end;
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
    if (namesMacro(*token) ? !expand(*token) : !token->is(Tok::Stray) || settleStray(*token)) ++token;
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
  TokenList& storage = storageOfNextContext();
  storage.assign(tokens.begin(), tokens.end());
  contexts_.push_back({storage.data(), storage.data() + storage.size(), nullptr, 0});
}

Expander::Enclosure::Enclosure(Expander& expander, const Token* tokens, std::size_t countWithEnd)
    : expander_(expander),
      outerContexts_(expander.contexts_.size()),
      outerSpacing_(std::exchange(expander.spacing_, 0)) {
  expander.contexts_.push_back({tokens, tokens + countWithEnd, nullptr, 0});
  ++expander.enclosures_;
}

Expander::Enclosure::~Enclosure() {
  while (expander_.contexts_.size() > outerContexts_) expander_.popContext();
  expander_.spacing_ = outerSpacing_;
  --expander_.enclosures_;
}

void Expander::expandLine(std::span<const Token> line, TokenList& result) {
  const Enclosure enclosure(*this, line.data(), line.size());
  while (!result.emplace_back(next()).is(Tok::EndOfFile)) {
  }
}

// Replacing

bool Expander::expand(Token& name) {
  Macro& macro = *name.identifier->macro;
  if (name.has(Token::NeverExpand)) return false;
  if (macro.isActive) [[unlikely]] {
    warnOfRecursion(name);
    name.flags |= Token::NeverExpand;
    return false;
  }
  if (nesting_ == arguments_.size()) [[unlikely]] {
    if (nesting_ == preprocessorNestingLimit) {
      environment_.diagnostics.fatal(name.loc, "macro arguments are nested deeper than the limit of {}",
                                     preprocessorNestingLimit);
    }
    arguments_.push_back(std::make_unique<MacroArguments>());
  }
  MacroArguments& arguments = *arguments_[nesting_];
  const Nesting nested(nesting_);
  if (macro.builtin != BuiltinMacro::None) [[unlikely]]
    return expandBuiltin(name, macro.builtin);

  const MacroBody& body = macros_.bodyOf(macro);
  SourceLoc last = name.loc;
  if (body.isFunctionLike) {
    if (!isLeftParenNext()) return false;
    const std::optional<SourceLoc> close = collectArguments(name, body, arguments);
    if (!close) return true;
    fitArguments(name, macro, arguments, *close);
    for (const std::uint32_t index : body.expandedParameters) expandArgument(arguments, index);
    last = *close;
  }
  pushReplacement(name, macro, arguments, last);
  return true;
}

/// Looks past the ends of replacements, but not past a directive or the end of a file.
bool Expander::isLeftParenNext() {
  for (; !contexts_.empty(); popContext()) {
    const Context& context = contexts_.back();
    if (context.next != context.end) return context.next->is(Tok::LeftParen);
  }
  return files_.lexer().isAt('(') || files_.lexer().peek().is(Tok::LeftParen);
}

/// Reads from `(` to `)`, and gives the place of the latter.
std::optional<SourceLoc> Expander::collectArguments(const Token& name, const MacroBody& body,
                                                    MacroArguments& arguments) {
  const bool countsAllBrackets = environment_.dialect().characterMacros;
  const std::size_t lastArgument = body.isVariadic ? body.parameters.size() - 1 : SIZE_MAX;
  arguments.clear();
  Token token = nextUnexpanded();
  for (int depth = 0;;) {
    read(token);
    if (token.isName()) {
      // The context that makes the macro active may be gone by the time that this token is rescanned.
      const Macro* macro = token.identifier->macro;
      if (macro != nullptr && macro->isActive && !token.has(Token::NeverExpand)) expand(token);
    } else if (depth == 0 && token.is(Tok::RightParen)) {
      break;
    } else if (depth == 0 && token.is(Tok::Comma) && arguments.count() != lastArgument) {
      arguments.endArgument(token.loc);
      continue;
    } else if (token.is(Tok::EndOfFile)) {
      environment_.diagnostics.error(
          name.loc, "unterminated use of macro '{}': {}", name.text(),
          countsAllBrackets ? "its arguments must balance (), [] and {}" : "no ')' closes its arguments");
      if (enclosures_ == 0) throw Abandoned();
      return std::nullopt;
    } else if (token.is(Tok::LineMarker)) {
      continue;
    } else {
      depth = std::max(0, depth + bracketStep(token.kind, countsAllBrackets));
    }
    if (token.has(Token::StartOfLine))
      token.flags = (token.flags & ~Token::StartOfLine) | Token::LeadingSpace;
    arguments.add(token);
  }
  arguments.endArgument(token.loc);
  budget_.spend(arguments.tokenCount());
  return token.loc;
}

/// Sees to it that each parameter has an argument.
void Expander::fitArguments(const Token& name, const Macro& macro, MacroArguments& arguments,
                            SourceLoc close) {
  const MacroBody& body = *macro.body;
  const std::size_t wanted = body.parameters.size();
  const bool isEmpty = arguments.tokenCount() == 1;
  arguments.omitsVariadic =
      body.isVariadic && (arguments.count() + 1 == wanted || (isEmpty && !environment_.dialect().strict));
  if (body.isVariadic && arguments.count() + 1 == wanted) arguments.endArgument(close);
  if (arguments.count() == wanted || (wanted == 0 && isEmpty)) return;

  const std::size_t least = body.isVariadic ? wanted - 1 : wanted;
  environment_.diagnostics.error(
      Site(name.loc, {name.loc, close}), "macro '{}' takes {}{} argument{}, but is given {}", name.text(),
      body.isVariadic ? "at least " : "", least, least == 1 ? "" : "s", isEmpty ? 0 : arguments.count());
  environment_.diagnostics.note(macro.location, "macro '{}' is defined here", name.text());
  // With zeros for the missing arguments, or the extra ones dropped, the parser may well find no more faults.
  while (arguments.count() < wanted) {
    arguments.add(environment_.synthesize(Tok::Number, "0", close));
    arguments.endArgument(close);
  }
}

void Expander::expandArgument(MacroArguments& arguments, std::size_t index) {
  const std::span<const Token> written = arguments.written(index);
  if (std::ranges::none_of(written, namesMacro)) return;
  const Enclosure enclosure(*this, written.data(), written.size() + 1);
  arguments.expandWith(index, [&](TokenList& expanded) {
    for (Token token; readFromContext(token) && !token.is(Tok::EndOfFile);) {
      if (!namesMacro(token) || !expand(token)) expanded.push_back(token);
    }
  });
}

void Expander::pushReplacement(const Token& name, Macro& macro, const MacroArguments& arguments,
                               SourceLoc last) {
  const MacroBody& body = *macro.body;
  spacing_ |= name.flags & Token::spacingFlags;
  if (body.tokens.empty()) return;
  budget_.spend(body.tokens.size());
  std::span<const Token> tokens = body.tokens;
  std::uint32_t shift = environment_.sources.expansions().addExpansion(body.number, {name.loc, last});
  if (!body.isVerbatim) {
    TokenList& storage = storageOfNextContext();
    Substitution(environment_, budget_, body, arguments, std::exchange(shift, 0)).run(storage);
    tokens = storage;
  }
  contexts_.push_back({tokens.data(), tokens.data() + tokens.size(), &macro, shift});
  macro.isActive = true;
}

void Expander::warnOfRecursion(const Token& name) {
  if (!environment_.diagnostics.isEnabled(Warning::RecursiveMacro)) return;
  const Macro& macro = *name.identifier->macro;
  if (macro.isFromSystem || (macro.body->isFunctionLike && !isLeftParenNext())) return;
  environment_.diagnostics.warning(Warning::RecursiveMacro, name.loc,
                                   "macro '{}' is used recursively, and is not expanded again", name.text());
}

}  // namespace cem
