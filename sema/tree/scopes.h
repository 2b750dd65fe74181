#pragma once

#include <span>
#include <vector>

#include "sema/tree/symbol.h"

namespace cem {

/// The stack of scopes. An identifier points at its innermost meaning; leaving a scope restores the one
/// before.
class Scopes {
 public:
  /// The declarations of a scope that was left and will be entered again: those of a definition's parameters.
  struct Suspended {
    std::vector<Symbol*> symbols;
    std::vector<Tag*> tags;
  };

  Scopes() = default;
  Scopes(const Scopes&) = delete;
  Scopes& operator=(const Scopes&) = delete;

  void enter() { starts_.push_back({symbols_.size(), tags_.size()}); }
  void leave() {
    for (; symbols_.size() > starts_.back().symbol; symbols_.pop_back())
      symbols_.back()->name->symbol = symbols_.back()->shadowed;
    for (; tags_.size() > starts_.back().tag; tags_.pop_back())
      tags_.back()->name->tag = tags_.back()->shadowed;
    starts_.pop_back();
  }

  void suspend(Suspended& scope) {
    scope.symbols.assign(innermostSymbols().begin(), innermostSymbols().end());
    scope.tags.assign(tags_.begin() + static_cast<std::ptrdiff_t>(starts_.back().tag), tags_.end());
    leave();
  }
  void resume(const Suspended& scope) {
    enter();
    for (Symbol* symbol : scope.symbols) bind(symbol);
    for (Tag* tag : scope.tags) bind(tag);
  }

  void bind(Symbol* symbol) {
    symbol->scopeDepth = depth();
    symbol->shadowed = std::exchange(symbol->name->symbol, symbol);
    symbols_.push_back(symbol);
  }
  void bind(Tag* tag) {
    tag->scopeDepth = depth();
    tag->shadowed = std::exchange(tag->name->tag, tag);
    tags_.push_back(tag);
  }

  [[nodiscard]] std::uint32_t depth() const { return static_cast<std::uint32_t>(starts_.size()); }
  [[nodiscard]] bool isAtFileScope() const { return starts_.empty(); }

  /// The declaration, if it belongs to the innermost scope.
  template <class Declared>
  [[nodiscard]] Declared* ifInnermost(Declared* declared) const {
    return declared != nullptr && declared->scopeDepth == depth() ? declared : nullptr;
  }

  [[nodiscard]] std::span<Symbol* const> symbols() const { return symbols_; }
  [[nodiscard]] std::span<Symbol* const> innermostSymbols() const {
    return symbols().subspan(starts_.back().symbol);
  }
  [[nodiscard]] std::span<Tag* const> innermostTags() const {
    return std::span(tags_).subspan(starts_.back().tag);
  }

 private:
  struct Start {
    std::size_t symbol;
    std::size_t tag;
  };

  std::vector<Symbol*> symbols_;
  std::vector<Tag*> tags_;
  std::vector<Start> starts_;
};

}  // namespace cem
