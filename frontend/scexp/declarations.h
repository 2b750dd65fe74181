#pragma once

#include <unordered_map>
#include <vector>

#include "frontend/scexp/written_type.h"

namespace cem::scexp {

/// What the names in scope were declared as, by the program or by its headers.
class Declarations {
 public:
  struct Entry {
    WrittenType type;
    bool isTypedef = false;
    unsigned uses = 0;
    bool isEnumerator = false;  ///< Then `type` is `int`, which one with a large value is not.
  };

  /// Forgets the local names that were declared while it lived.
  class Scope {
   public:
    explicit Scope(Declarations& declarations)
        : declarations_(declarations), start_(declarations.locals_.size()) {
      ++declarations_.depth_;
    }
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope();

   private:
    Declarations& declarations_;
    std::size_t start_;
  };

  explicit Declarations(Arena& arena) : arena_(arena) {}

  /// Learns the names and tags of a declaration or a function definition, and ignores anything else.
  void learn(const syntax::Stmt& item);
  void add(const Identifier* name, WrittenType type, bool isTypedef = false);
  /// Adds a name that no other can hide, and that so needs no scope.
  void addUnique(const Identifier* name, WrittenType type) { entries_[name].push_back({type}); }

  /// Null if the name is not declared.
  [[nodiscard]] Entry* find(const Identifier* name);
  /// The typedef of that name, even where a local variable hides it. Else null.
  [[nodiscard]] Entry* findTypedef(const Identifier* name);
  [[nodiscard]] bool isVariable(const Identifier* name);
  /// The struct or union, with its members if they are known. Null if the tag is not declared.
  [[nodiscard]] const syntax::RecordType* findTag(const Identifier* tag) const;
  /// The type with no typedef name at its top.
  [[nodiscard]] WrittenType resolve(WrittenType type) const;
  [[nodiscard]] WrittenType memberOf(WrittenType record, const Identifier* member) const;
  /// Null unless the member is a bit-field.
  [[nodiscard]] const syntax::Expr* widthOf(WrittenType record, const Identifier* member) const;

 private:
  struct Member {
    WrittenType type;
    const syntax::Expr* width = nullptr;
  };
  using Members = std::unordered_map<const Identifier*, Member>;

  void learnTags(const syntax::Type* specifier);
  static void addMembers(const syntax::RecordType& record, Members& members);
  [[nodiscard]] Member findMember(WrittenType record, const Identifier* name) const;

  Arena& arena_;
  std::unordered_map<const Identifier*, std::vector<Entry>> entries_;
  std::unordered_map<const Identifier*, WrittenType> resolvedTypedefs_;
  std::unordered_map<const Identifier*, const syntax::RecordType*> tags_;
  mutable std::unordered_map<const syntax::RecordType*, Members> members_;  ///< Filled on first use.
  std::vector<const Identifier*> locals_;
  std::size_t depth_ = 0;
};

}  // namespace cem::scexp
