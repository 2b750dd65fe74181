#pragma once

#include <cstdint>
#include <vector>

#include "preprocessor/dialect.h"
#include "utils/support/identifier.h"

namespace cem::syntax {

/// What the parser knows of ordinary identifiers: which are typedef names. Sema sees a declaration only when
/// it is complete, so the parser keeps `Identifier::isTypedefName` true to the scopes on its own.
class NameScopes {
 public:
  /// Takes back, when it ends, what was declared during its life.
  class Scope {
   public:
    explicit Scope(NameScopes& names) : names_(names), start_(names.bindings_.size()) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() {
      while (names_.bindings_.size() > start_) names_.undoLastBinding();
    }

   private:
    NameScopes& names_;
    std::size_t start_;
  };

  NameScopes(IdentifierTable& identifiers, const Dialect& dialect);

  /// Declares an object, a function or an enumerator.
  void declare(Identifier* identifier) { bind(identifier, 0, false); }

  /// `keywords` is as in PrimitiveType if the name stands for such a type, and else 0.
  void declareTypedef(Identifier* identifier, std::uint32_t keywords);

  /// The keywords behind a type name that the compiler predefines, such as `__builtin_va_list`, or `int` in
  /// the CEM dialect. 0 for any other name, and for one that the program has redefined.
  [[nodiscard]] std::uint32_t predefinedKeywords(const Identifier* identifier) const {
    for (const Predefined& type : predefined_) {
      if (type.identifier == identifier)
        return type.mayBeHidden && isDeclared(identifier) ? 0 : type.keywords;
    }
    return 0;
  }

  [[nodiscard]] static bool isDeclared(const Identifier* identifier) { return identifier->isDeclared; }

  /// Those below search, and serve only obsolete forms and the recovery from errors.
  [[nodiscard]] std::uint32_t typedefKeywords(const Identifier* identifier) const;
  /// The typedef name in scope that `name` may be a misspelling of, or nothing.
  [[nodiscard]] std::string_view similarTypedef(std::string_view name) const;

 private:
  struct Binding {
    Identifier* identifier;
    std::uint32_t keywords;
    bool hidesTypedef;
    bool hidesDeclaration;
  };

  struct Predefined {
    const Identifier* identifier;
    std::uint32_t keywords;
    bool mayBeHidden = false;
  };

  void bind(Identifier* identifier, std::uint32_t keywords, bool isTypedef) {
    bindings_.push_back({identifier, keywords, std::exchange(identifier->isTypedefName, isTypedef),
                         std::exchange(identifier->isDeclared, true)});
  }

  void undoLastBinding() {
    const Binding& last = bindings_.back();
    last.identifier->isTypedefName = last.hidesTypedef;
    last.identifier->isDeclared = last.hidesDeclaration;
    bindings_.pop_back();
  }

  std::vector<Binding> bindings_;
  std::vector<Predefined> predefined_;
};

}  // namespace cem::syntax
