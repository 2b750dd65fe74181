#pragma once

// The internal form of S-expressions. Only a Heap makes cells, and only the functions here look inside them.

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "utils/support/arena.h"
#include "utils/support/source_location.h"

namespace cem::sexp {

enum class Kind : std::uint8_t {
  Nil,
  Pair,
  Symbol,
  String,
  Integer,     ///< One that fits 64 bits with its sign.
  BigInteger,  ///< Any other, kept as decimal text.
  Float,       ///< Kept as it was written, so that no digit is lost.
  Character,
  Boolean,
  Vector,   ///< `#(...)`
  Prefab,   ///< Racket's `#s(key field...)`
  Foreign,  ///< An object of the program that uses the cells, such as a Lisp function.
};

class Cell;

/// An S-expression. The empty list is the null pointer.
using Sexp = const Cell*;
constexpr Sexp nil = nullptr;

class Cell {
  friend class Heap;
  friend class ListBuilder;

  friend Kind kindOf(Sexp value);
  friend SourceRange rangeOf(Sexp value);
  friend Sexp car(Sexp list);
  friend Sexp cdr(Sexp list);
  friend std::string_view chars(Sexp atom);
  friend std::int64_t number(Sexp atom);
  friend Sexp contents(Sexp value);
  friend const void* foreign(Sexp value);

  Cell(Kind kind, SourceRange range) : kind_(kind), range_(range) {}

  Kind kind_;
  SourceRange range_;
  const void* pointer_ = nullptr;  ///< The first of a pair, the characters of an atom, or the contents.
  union {
    Sexp rest;
    std::int64_t number;  ///< Or the count of the characters.
  } second_{};
};

inline Kind kindOf(Sexp value) { return value == nil ? Kind::Nil : value->kind_; }
inline bool isPair(Sexp value) { return kindOf(value) == Kind::Pair; }
inline bool isList(Sexp value) { return value == nil || isPair(value); }
inline bool isSymbol(Sexp value) { return kindOf(value) == Kind::Symbol; }

/// Where the value was read: a list from `(` to `)`, and the rest of a list from its first element on.
inline SourceRange rangeOf(Sexp value) { return value == nil ? SourceRange{} : value->range_; }

/// Both give nil for anything but a pair.
inline Sexp car(Sexp list) { return isPair(list) ? static_cast<Sexp>(list->pointer_) : nil; }
inline Sexp cdr(Sexp list) { return isPair(list) ? list->second_.rest : nil; }

/// The text of a Symbol, String, BigInteger or Float.
inline std::string_view chars(Sexp atom) {
  return {static_cast<const char*>(atom->pointer_), static_cast<std::size_t>(atom->second_.number)};
}
/// The value of an Integer, the code point of a Character, or 0 or 1 for a Boolean.
inline std::int64_t number(Sexp atom) { return atom->second_.number; }
/// The list inside a Vector or a Prefab.
inline Sexp contents(Sexp value) { return static_cast<Sexp>(value->pointer_); }
inline const void* foreign(Sexp value) { return value->pointer_; }

inline bool isSymbol(Sexp value, std::string_view name) { return isSymbol(value) && chars(value) == name; }
/// Whether the value is a list that starts with the symbol `head`.
inline bool startsWith(Sexp value, std::string_view head) { return isSymbol(car(value), head); }

/// The count of a list's elements.
std::size_t length(Sexp list);
/// Whether the value is a list that ends in nil and not in a dotted atom.
bool isProperList(Sexp value);
/// What follows the first `count` elements.
Sexp drop(Sexp list, std::size_t count);
inline Sexp nth(Sexp list, std::size_t index) { return car(drop(list, index)); }
std::vector<Sexp> toVector(Sexp list);

/// Lets `for (Sexp element : Elements(list))` walk a list.
class Elements {
 public:
  struct End {};

  explicit Elements(Sexp list) : rest_(list) {}

  [[nodiscard]] Elements begin() const { return *this; }
  [[nodiscard]] static End end() { return {}; }
  Sexp operator*() const { return car(rest_); }
  void operator++() { rest_ = cdr(rest_); }
  bool operator==(End /*end*/) const { return !isPair(rest_); }

 private:
  Sexp rest_;
};

/// Makes cells, which live as long as its arena. Text is copied.
class Heap {
 public:
  explicit Heap(Arena& arena) : arena_(arena) {}

  Sexp cons(Sexp first, Sexp rest, SourceRange range = {}) { return newPair(first, rest, range); }
  Sexp list(std::span<const Sexp> elements, SourceRange range = {});
  /// A Symbol, String, BigInteger or Float.
  Sexp newText(Kind kind, std::string_view text, SourceRange range = {});
  /// An Integer, Character or Boolean.
  Sexp newNumber(Kind kind, std::int64_t value, SourceRange range = {});
  /// A Vector or a Prefab around a list, or a Foreign around any object.
  Sexp newWrapper(Kind kind, const void* inside, SourceRange range = {});

  Sexp symbol(std::string_view name, SourceRange range = {}) { return newText(Kind::Symbol, name, range); }
  Sexp integer(std::int64_t value) { return newNumber(Kind::Integer, value); }

  /// The bytes that have gone into cells and their text.
  [[nodiscard]] std::size_t bytesUsed() const { return bytesUsed_; }

 private:
  friend class ListBuilder;

  Cell* newCell(Kind kind, SourceRange range);
  Cell* newPair(Sexp first, Sexp rest, SourceRange range);

  Arena& arena_;
  std::size_t bytesUsed_ = 0;
};

/// Builds a list from its front, in constant time for each element.
class ListBuilder {
 public:
  explicit ListBuilder(Heap& heap) : heap_(heap) {}

  void append(Sexp element, SourceRange range = {});
  void appendAll(Sexp list);
  [[nodiscard]] bool isEmpty() const { return first_ == nullptr; }
  /// The list, with `tail` after its last element.
  Sexp finish(Sexp tail = nil, SourceRange range = {});

 private:
  Heap& heap_;
  Cell* first_ = nullptr;
  Cell* last_ = nullptr;
};

}  // namespace cem::sexp
