// Each name has a stack of declarations, of which the last is in scope. Local names are also listed in the
// order of their declaration, so that the end of a scope knows which stacks to pop.

#include "frontend/scexp/declarations.h"

#include <cassert>

namespace cem::scexp {

Declarations::Scope::~Scope() {
  assert(declarations_.depth_ > 0 && declarations_.locals_.size() >= start_);
  --declarations_.depth_;
  for (auto& locals = declarations_.locals_; locals.size() > start_; locals.pop_back())
    declarations_.entries_[locals.back()].pop_back();
}

void Declarations::learn(const syntax::Stmt& item) {
  if (const auto* function = item.tryAs<syntax::FunctionDefinition>())
    add(function->declarator.name.identifier, {function->specifiers, function->declarator});
  const auto* declaration = item.tryAs<syntax::Declaration>();
  if (declaration == nullptr) return;
  const syntax::Specifiers& specifiers = declaration->specifiers;
  learnTags(specifiers.type);
  for (const syntax::Declarator& declarator : declaration->declarators)
    add(declarator.name.identifier, {specifiers, declarator}, specifiers.storage == syntax::Storage::Typedef);
}

void Declarations::learnTags(const syntax::Type* specifier) {
  if (specifier == nullptr) return;
  if (const auto* enumeration = specifier->tryAs<syntax::EnumType>()) {
    const WrittenType integer(syntax::make<syntax::PrimitiveType>(arena_, {}, bit(syntax::Primitive::Int)));
    for (const syntax::Enumerator& enumerator : enumeration->enumerators) {
      add(enumerator.name.identifier, integer);
      find(enumerator.name.identifier)->isEnumerator = true;
    }
  }
  const auto* record = specifier->tryAs<syntax::RecordType>();
  if (record == nullptr) return;
  members_.erase(record);
  if (record->tag && (record->hasBody || !tags_.contains(record->tag.identifier)))
    tags_[record->tag.identifier] = record;
  for (const syntax::Stmt* member : record->members) {
    if (const auto* declaration = member->tryAs<syntax::Declaration>())
      learnTags(declaration->specifiers.type);
  }
}

void Declarations::add(const Identifier* name, WrittenType type, bool isTypedef) {
  if (isTypedef) resolvedTypedefs_[name] = resolve(type);
  entries_[name].push_back({type, isTypedef});
  if (depth_ > 0) locals_.push_back(name);
}

Declarations::Entry* Declarations::find(const Identifier* name) {
  const auto found = entries_.find(name);
  return found == entries_.end() || found->second.empty() ? nullptr : &found->second.back();
}

Declarations::Entry* Declarations::findTypedef(const Identifier* name) {
  return resolvedTypedefs_.contains(name) && find(name) != nullptr ? &entries_[name].front() : nullptr;
}

bool Declarations::isVariable(const Identifier* name) {
  const Entry* entry = find(name);
  return entry != nullptr && !entry->isTypedef;
}

const syntax::RecordType* Declarations::findTag(const Identifier* tag) const {
  const auto found = tags_.find(tag);
  return found == tags_.end() ? nullptr : found->second;
}

WrittenType Declarations::resolve(WrittenType type) const {
  const auto* named = type.tryAs<syntax::NamedType>();
  const auto found =
      named == nullptr ? resolvedTypedefs_.end() : resolvedTypedefs_.find(named->name.identifier);
  return found == resolvedTypedefs_.end() ? type : found->second.qualified(type.qualifiers, arena_);
}

WrittenType Declarations::memberOf(WrittenType record, const Identifier* member) const {
  const WrittenType type = findMember(record, member).type;
  return type ? type.qualified(resolve(record).qualifiers, arena_) : type;
}

const syntax::Expr* Declarations::widthOf(WrittenType record, const Identifier* member) const {
  return findMember(record, member).width;
}

Declarations::Member Declarations::findMember(WrittenType record, const Identifier* name) const {
  const auto* definition = resolve(record).tryAs<syntax::RecordType>();
  if (definition != nullptr && !definition->hasBody) definition = findTag(definition->tag.identifier);
  if (definition == nullptr) return {};
  const auto [entry, isNew] = members_.try_emplace(definition);
  if (isNew) addMembers(*definition, entry->second);
  const auto found = entry->second.find(name);
  return found == entry->second.end() ? Member() : found->second;
}

/// The members of an anonymous struct or union count as those of the record around it.
void Declarations::addMembers(const syntax::RecordType& record, Members& members) {
  for (const syntax::Stmt* item : record.members) {
    const auto* declaration = item->tryAs<syntax::Declaration>();
    if (declaration == nullptr) continue;
    for (const syntax::Declarator& declarator : declaration->declarators)
      members.emplace(declarator.name.identifier,
                      Member{{declaration->specifiers, declarator}, declarator.bitWidth});
    const auto* inner = WrittenType(declaration->specifiers.type).tryAs<syntax::RecordType>();
    if (declaration->declarators.empty() && inner != nullptr && !inner->tag) addMembers(*inner, members);
  }
}

}  // namespace cem::scexp
