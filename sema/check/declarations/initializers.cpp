// C lets an initialiser leave out inner braces and jump about with designators, so its shape says little
// about the object's. A stack of cursors therefore keeps the place in the object: a value that is too small
// for the current part pushes a cursor into that part, a full part pops one, and a designator builds the
// stack anew. What comes out is flat: scalars and strings, each with its offset.

#include "sema/check/declarations/initializers.h"

#include <algorithm>
#include <ranges>

#include "sema/check/declarations/constant_objects.h"
#include "sema/check/declarations/declarations.h"
#include "sema/check/declarations/type_resolution.h"
#include "sema/check/expressions/conversions.h"
#include "sema/check/expressions/expressions.h"
#include "sema/check/expressions/members.h"
#include "sema/constants/folding.h"
#include "sema/constants/initial_values.h"
#include "utils/support/source_manager.h"

namespace cem {
namespace {

struct Subobject {
  const Type* type;
  std::uint64_t offset;
  const Member* bitField = nullptr;
};

/// An aggregate, and the part of it that the next value is for.
struct Cursor {
  Cursor(const Type* type, std::uint64_t offset) : type(type), offset(offset) { skipPadding(); }

  [[nodiscard]] bool isPastEnd() const {
    return type->isArray() ? type->isComplete && index >= type->length : index >= type->tag->members.size();
  }

  /// Whether nothing can follow the current part.
  [[nodiscard]] bool endsObject() const {
    return type->isRecord() && (type->tag->isUnion() || index + 1 == type->tag->members.size());
  }
  [[nodiscard]] Subobject current() const {
    if (type->isArray()) return {type->base, offset + (index * type->base->size)};
    const Member& member = type->tag->members[index];
    return {member.type, offset + member.offset, member.isBitField ? &member : nullptr};
  }

  void advance() {
    index = type->isRecord() && type->tag->isUnion() ? type->tag->members.size() : index + 1;
    skipPadding();
  }

  void skipPadding() {
    while (type->isRecord() && !isPastEnd() && type->tag->members[index].isPadding()) ++index;
  }

  const Type* type;
  std::uint64_t offset;
  std::uint64_t index = 0;
};

/// A choice among the members of a union.
struct VariantChoice {
  const Type* type;
  std::uint64_t offset;
  std::uint64_t index;
  std::uint64_t indexBefore;
};

bool isAggregate(const Type* type) { return type->isArray() || type->isRecord(); }

bool takesString(const Type* type, const Expr* value) {
  if (!type->isArray() || !value->is(ExprKind::String) || !type->base->isInteger()) return false;
  return value->as<StringExpr>().isWide() ? type->base->size == value->type->base->size
                                          : type->base->isCharacter();
}

/// The compound literal that an expression is or loads, or null.
const Expr* literalIn(const Expr* value) {
  if (value->is(ExprKind::Load)) value = value->operand();
  return value->is(ExprKind::CompoundLiteral) ? value : nullptr;
}

/// Walks an initialiser and the object side by side.
class InitializerWalk {
 public:
  InitializerWalk(Sema& sema, bool isStatic) : sema_(sema), isStatic_(isStatic), values_(sema) {}

  const Initializer* check(Symbol& symbol, const syntax::Expr& initializer) {
    const Type* type = symbol.type;
    isConstexpr_ = symbol.flags.has(Flag::Constexpr);
    if (const auto* list = initializer.tryAs<syntax::InitializerList>()) {
      fillFromList({type, 0}, *list);
    } else if (Expr* value = checkItem(initializer);
               !type->isArray() || fillsWhole(type, value) || value->isError()) {
      fill({type, 0}, value);
    } else {
      sema_.diagnostics.error(initializer.range, "an array of type {} needs a list in braces{}", quoted(type),
                              type->base->isCharacter() ? " or a string" : "");
    }
    if (!type->isComplete) symbol.type = checkedArrayOf(sema_, type->base, openLength_, initializer.range);
    if (type->isComplete && openEnd_ > 0 && !isStatic_)
      sema_.diagnostics.error(initializer.range,
                              "only a static object can have values for a flexible array member");
    if (type->isComplete && openEnd_ > 0 && isStatic_)
      sema_.diagnostics.warning(Warning::Pedantic, initializer.range,
                                "values for a flexible array member are an extension");
    if (overrunsNeighbour_)
      sema_.diagnostics.error(initializer.range,
                              "a flexible array member can have values only at the end of the whole object");
    return sema_.scratch.make<Initializer>(values_.finish(), std::max(symbol.type->size, openEnd_));
  }

 private:
  Expr* checkItem(const syntax::Expr& written) {
    isInParentheses_ = written.kind == syntax::Kind::ParenExpr;
    return checkExpression(sema_, written);
  }

  /// Whether the value is for this subobject, rather than for its first part.
  [[nodiscard]] bool fillsWhole(const Type* type, const Expr* value) const {
    if (type->isArray())
      return takesString(type, value) ||
             (literalIn(value) != nullptr && areCompatibleUnqualified(type, value->type));
    return !type->isRecord() || areSameTags(value->type->tag, type->tag);
  }

  /// Notes that an array of unknown size has at least `length` elements.
  void extend(const Type* array, std::uint64_t offset, std::uint64_t length) {
    if (array->isComplete) return;
    for (const Cursor& outer : cursors_) {
      if (outer.type != array && !outer.endsObject()) overrunsNeighbour_ = true;
    }
    openLength_ = std::max(openLength_, length);
    openEnd_ = std::max(openEnd_, offset + (length * array->base->size));
  }

  void fillWithString(Subobject object, Expr* string) {
    const std::uint64_t length = string->type->length;
    extend(object.type, object.offset, length);
    const Type* type = object.type->isComplete ? object.type : sema_.types.arrayOf(object.type->base, length);
    if (length > type->length + 1)
      sema_.diagnostics.warning(Warning::ExcessInitializers, string->range, "the string is too long for {}",
                                quoted(type));
    if (isInParentheses_)
      sema_.diagnostics.warning(Warning::Pedantic, string->range,
                                "ISO C does not allow parentheses around the string for an array");
    if (string->as<StringExpr>().isWide() && !areCompatibleUnqualified(string->type->base, type->base))
      sema_.diagnostics.warning(Warning::Pedantic, string->range,
                                "ISO C does not allow a wide string for an array of another type");
    values_.add({object.offset, type, nullptr, string});
  }

  void fillWithLiteral(Subobject object, const Expr* literal) {
    if (object.type->isArray()) extend(object.type, object.offset, literal->type->length);
    values_.clear(object.offset, literal->type->size);
    for (InitialValue item : literal->symbol()->initializer->values) {
      item.offset += object.offset;
      add(item);
    }
  }

  void fill(Subobject object, Expr* value) {
    if (takesString(object.type, value)) return fillWithString(object, value);
    if (!object.type->isArray()) {
      Expr* given = valueOf(sema_, value);
      if (object.bitField != nullptr) checkFitsBitField(sema_, given, object.bitField);
      value = convertedAsIfAssigned(sema_, given, object.type, Purpose::Initialization);
      if (isConstexpr_) requireExactValue(sema_, given, value, object.bitField);
    }
    if (value->isError()) return;
    if (const Expr* literal = literalIn(value); literal != nullptr && (isStatic_ || object.type->isArray()))
      return fillWithLiteral(object, literal);
    add({object.offset, object.type, object.bitField, value});
  }

  void add(const InitialValue& item) {
    const Expr* value = item.value;
    if (isStatic_ && value->is(ExprKind::MakeComplex)) {
      const Type* part = value->type->base;
      add({item.offset, part, nullptr, value->left()});
      add({item.offset + part->size, part, nullptr, value->right()});
    } else if (!isStatic_ || value->isConstant() || value->is(ExprKind::String) || isAddressConstant(item)) {
      values_.add(item);
    } else if (!value->is(ExprKind::Unsupported)) {
      sema_.diagnostics.error(value->range, "the initializer of a static object must be a constant");
    }
  }

  [[nodiscard]] bool isAddressConstant(const InitialValue& item) const {
    return item.bitField == nullptr && item.type->size == sema_.model.pointer.size &&
           constantAddress(item.value).has_value();
  }

  void fillFrom(Subobject object, const syntax::Expr& initializer) {
    if (const auto* list = initializer.tryAs<syntax::InitializerList>()) return fillFromList(object, *list);
    fill(object, checkExpression(sema_, initializer));
  }

  void warnOfExcess(const syntax::InitializerItem& item, const Type* type) {
    sema_.diagnostics.warning(Warning::ExcessInitializers, item.value->range,
                              "excess elements in the initializer of {}", quoted(type));
  }

  void fillFromList(Subobject object, const syntax::InitializerList& list) {
    const Type* type = object.type;
    if (type->isError()) return;
    if (object.bitField == nullptr) values_.clear(object.offset, type->size);
    if (list.items.empty()) return;
    const syntax::InitializerItem& first = list.items[0];
    const auto* string =
        first.designators.empty() ? withoutParentheses(*first.value).tryAs<syntax::StringExpr>() : nullptr;
    Expr* text =
        string != nullptr && type->isArray() && type->base->isInteger() ? checkItem(*first.value) : nullptr;
    const bool isBracedString = text != nullptr && (takesString(type, text) || text->isError());
    if (isAggregate(type) && !isBracedString) return fillAggregate(object, list);
    if (!first.designators.empty())
      return sema_.diagnostics.error(first.designators[0].range, "a designator cannot select a part of {}",
                                     quoted(type));
    if (!isBracedString && (!cursors_.empty() || first.value->kind == syntax::Kind::InitializerList) &&
        !sema_.diagnostics.sources().isFromMacro(list.range.first) && sema_.dialect.isoC)
      sema_.diagnostics.warning(Warning::BracedScalarInit, list.range,
                                "too many braces around the value for {}", quoted(type));
    isBracedString ? fill(object, text) : fillFrom(object, *first.value);
    if (list.items.size() > 1) warnOfExcess(list.items[1], type);
  }

  void fillAggregate(Subobject object, const syntax::InitializerList& list) {
    if (sema_.dialect.restricted && object.type->isRecord() && object.type->tag->isUnion()) {
      sema_.diagnostics.warning(Warning::Restricted, list.range, "initializing a union is not in 1978 C");
    }
    const std::size_t root = cursors_.size();
    if (root == 0) sema_.valueStack.reserve(list.items.size());
    cursors_.emplace_back(object.type, object.offset);
    bool hasWarned = false;
    for (const syntax::InitializerItem& item : list.items) {
      if (!item.designators.empty()) {
        leaveDownTo(root + 1);
        if (!fillDesignated(item.designators, *item.value, root)) break;
      } else if (!fillNext(*item.value, root) && !std::exchange(hasWarned, true)) {
        warnOfExcess(item, object.type);
      }
    }
    leaveDownTo(root);
    if (sema_.observer != nullptr) sema_.observer->onInitializer(*object.type, list, root == 0);
  }

  void leaveDownTo(std::size_t depth) {
    cursors_.erase(cursors_.begin() + static_cast<std::ptrdiff_t>(depth), cursors_.end());
  }

  /// Moves past the aggregates that are full. False if the one in braces is.
  bool findRoom(std::size_t root) {
    while (cursors_.back().isPastEnd()) {
      if (cursors_.size() == root + 1) return false;
      cursors_.pop_back();
      cursors_.back().advance();
    }
    return true;
  }

  Subobject enterCurrent() {
    const Cursor& cursor = cursors_.back();
    if (cursor.type->isArray()) {
      extend(cursor.type, cursor.offset, cursor.index + 1);
    } else if (!variants_.empty() && cursor.type->tag->isUnion()) {
      chooseVariant(cursor.type, cursor.offset, cursor.index);
    }
    return cursor.current();
  }

  /// Fills the subobject at the cursor, or the first part of it that the value suits.
  bool fillNext(const syntax::Expr& initializer, std::size_t root) {
    if (const auto* embedded = initializer.tryAs<syntax::EmbedExpr>()) return fillWithBytes(*embedded, root);
    const auto* list = initializer.tryAs<syntax::InitializerList>();
    return fillNextWith(list, list == nullptr ? checkItem(initializer) : nullptr, root);
  }

  /// An array of characters takes the bytes of `#embed` as one string. Anything else takes a number at a
  /// time.
  bool fillWithBytes(const syntax::EmbedExpr& embedded, std::size_t root) {
    for (std::string_view rest = embedded.bytes; !rest.empty();) {
      if (!findRoom(root)) return false;
      Cursor& cursor = cursors_.back();
      const Type* element = cursor.type->isArray() ? cursor.type->base : nullptr;
      if (element == nullptr || !element->isCharacter() || (isConstexpr_ && element->isSigned)) {
        Expr* number = sema_.build.integer(static_cast<unsigned char>(rest[0]), sema_.types.intType());
        number->range = embedded.range;
        if (!fillNextWith(nullptr, number, root)) return false;
        rest.remove_prefix(1);
        continue;
      }
      const std::string_view run =
          rest.substr(0, cursor.type->isComplete ? cursor.type->length - cursor.index : rest.size());
      Expr* string = sema_.build.string(run, sema_.types.arrayOf(element->unqualified, run.size() + 1));
      string->range = embedded.range;
      values_.add({cursor.current().offset, sema_.types.arrayOf(element, run.size()), nullptr, string});
      cursor.index += run.size();
      extend(cursor.type, cursor.offset, cursor.index);
      rest.remove_prefix(run.size());
    }
    return true;
  }

  /// Either the list or the value is null.
  bool fillNextWith(const syntax::InitializerList* list, Expr* value, std::size_t root) {
    while (findRoom(root)) {
      const Subobject object = enterCurrent();
      if (list != nullptr) {
        fillFromList(object, *list);
      } else if (value->isError() || fillsWhole(object.type, value)) {
        fill(object, value);
      } else if (object.type->size == 0 && object.type->isComplete) {
        cursors_.back().advance();
        return false;
      } else {
        cursors_.emplace_back(object.type, object.offset);
        continue;
      }
      cursors_.back().advance();
      return true;
    }
    return false;
  }

  bool selectMember(const syntax::Designator& designator) {
    for (;;) {
      Cursor& cursor = cursors_.back();
      const Member* member = cursor.type->tag->find(designator.member.identifier);
      if (member == nullptr) {
        reportMissingMember(sema_, cursor.type, designator.member);
        return false;
      }
      const auto index = static_cast<std::uint64_t>(member - cursor.type->tag->members.data());
      if (cursor.type->tag->isUnion()) chooseVariant(cursor.type, cursor.offset, index);
      cursor.index = index;
      if (member->name != nullptr) return true;
      const Subobject inner = cursor.current();
      cursors_.emplace_back(inner.type, inner.offset);
    }
  }

  /// A union keeps only the values of the member that was named last.
  void chooseVariant(const Type* type, std::uint64_t offset, std::uint64_t index) {
    const std::uint64_t before = std::exchange(variants_[{offset, type->tag}], index);
    if (before != index) values_.clear(offset, type->size);
    if (choicesInRange_ != nullptr) choicesInRange_->push_back({type, offset, index, before});
  }

  std::optional<std::uint64_t> checkIndex(const syntax::Expr& written, const Type* array) {
    const Expr* index = checkIntegerConstant(sema_, written, "the index in a designator");
    if (index == nullptr) return std::nullopt;
    const std::uint64_t limit =
        array->isComplete ? array->length
                          : sema_.model.greatestObjectSize() / std::max<std::uint64_t>(array->base->size, 1);
    if (index->integer() >= 0 && index->integer() < limit) return index->integer();
    sema_.diagnostics.error(written.range, "index {} is outside an array of type {}",
                            decimalText(index->integer()), quoted(array));
    return std::nullopt;
  }

  /// Follows the designators from the innermost cursor. False after an error.
  bool fillDesignated(syntax::List<syntax::Designator> path, const syntax::Expr& initializer,
                      std::size_t root) {
    const syntax::Designator& designator = path[0];
    const Type* type = cursors_.back().type;
    if (type->isArray() == static_cast<bool>(designator.member))
      return reportWrongDesignator(designator, type);
    if (designator.member)
      return selectMember(designator) && fillSelected(path.subspan(1), initializer, root);

    const std::optional<std::uint64_t> first = checkIndex(*designator.index, type);
    const std::optional<std::uint64_t> last =
        designator.lastIndex != nullptr ? checkIndex(*designator.lastIndex, type) : first;
    if (!first || !last) return false;
    if (*last < *first) {
      sema_.diagnostics.error(designator.range, "the range in the designator is empty");
      return false;
    }
    cursors_.back().index = *last;
    if (*first == *last) return fillSelected(path.subspan(1), initializer, root);
    return fillRange(*last - *first, path.subspan(1), initializer, root);
  }

  /// Fills the element at the cursor and the `count` before it. The initialiser is checked once, for that
  /// last element. What it did there is taken back, and then done to each.
  bool fillRange(std::uint64_t count, syntax::List<syntax::Designator> rest, const syntax::Expr& initializer,
                 std::size_t root) {
    const auto [type, lastOffset, field] = cursors_.back().current();
    const std::vector<InitialValue> earlier = values_.extract(lastOffset, type->size);
    std::vector<VariantChoice> choices;
    std::vector<VariantChoice>* outerChoices = std::exchange(choicesInRange_, &choices);
    const bool isFilled = fillSelected(rest, initializer, root);
    choicesInRange_ = outerChoices;
    if (!isFilled) return false;

    std::vector<InitialValue> added = values_.extract(lastOffset, type->size);
    for (const InitialValue& item : earlier) values_.add(item);
    for (const VariantChoice& choice : std::views::reverse(choices))
      variants_[{choice.offset, choice.type->tag}] = choice.indexBefore;

    for (InitialValue& item : added) {
      if (item.value->hasEffects()) item.value = values_.evaluatedOnce(item.value);
    }
    const bool replacesWhole = rest.empty() && initializer.kind == syntax::Kind::InitializerList;
    for (std::uint64_t distance = count + 1; distance-- > 0;) {
      const std::uint64_t shift = distance * type->size;
      if (replacesWhole) values_.clear(lastOffset - shift, type->size);
      for (const VariantChoice& choice : choices)
        chooseVariant(choice.type, choice.offset - shift, choice.index);
      for (const InitialValue& item : added)
        values_.add({item.offset - shift, item.type, item.bitField, item.value});
    }
    return true;
  }

  bool fillSelected(syntax::List<syntax::Designator> rest, const syntax::Expr& initializer,
                    std::size_t root) {
    if (rest.empty()) {
      fillNext(initializer, root);
      return true;
    }
    const Subobject object = enterCurrent();
    if (!isAggregate(object.type)) return reportWrongDesignator(rest[0], object.type);
    cursors_.emplace_back(object.type, object.offset);
    return fillDesignated(rest, initializer, root);
  }

  bool reportWrongDesignator(const syntax::Designator& designator, const Type* type) {
    if (type->isError()) return false;
    sema_.diagnostics.error(designator.range, "this designator needs {}, not {}",
                            designator.member ? "a struct or union" : "an array", quoted(type));
    return false;
  }

  Sema& sema_;
  bool isStatic_;
  bool isConstexpr_ = false;
  InitialValues values_;
  /// From the object inwards. Those within a pair of braces were entered without any.
  std::vector<Cursor> cursors_;
  /// The chosen member of the union at an offset. One that is not here has its first.
  std::map<std::pair<std::uint64_t, const Tag*>, std::uint64_t> variants_;
  std::vector<VariantChoice>* choicesInRange_ = nullptr;
  bool overrunsNeighbour_ = false;
  bool isInParentheses_ = false;  ///< Of the value at hand.
  std::uint64_t openLength_ = 0;  ///< Of the array of unknown size, if there is one.
  std::uint64_t openEnd_ = 0;
};

}  // namespace

const Initializer* checkInitializer(Sema& sema, Symbol& symbol, const syntax::Expr& initializer) {
  // V7 can declare an array before its struct, which must be there by now.
  if (symbol.type->isArray() && !symbol.type->base->isComplete) symbol.type = symbol.type->base;
  if (!symbol.type->isArray()) requireCompleteObject(sema, symbol);
  const bool isStatic = symbol.kind == SymbolKind::Static;
  const bool outerMode = std::exchange(sema.isInStaticInitializer,
                                       isStatic || (sema.isInStaticInitializer && symbol.name == nullptr));
  const Initializer* result = InitializerWalk(sema, isStatic).check(symbol, initializer);
  sema.isInStaticInitializer = outerMode;
  return result;
}

const Initializer* singleInitializer(Sema& sema, Expr* value, const Type* object) {
  const InitialValue item{0, value->type, nullptr, value};
  return sema.scratch.make<Initializer>(sema.scratch.copy(std::span(&item, 1)), object->size);
}

Expr* checkCompoundLiteral(Sema& sema, const syntax::CompoundLiteralExpr& literal) {
  const syntax::Specifiers& specifiers = literal.type->specifiers;
  const bool isConstexpr = specifiers.constexprLocation.isValid();
  auto [type, sizes] = resolveLiteralType(sema, *literal.type);
  if (isConstexpr) type = constantObjectType(sema, type, specifiers);
  if (type->hasVariableSize() || type->isFunction())
    return sema.fail(literal.type->range, "a compound literal cannot have type {}", quoted(type));
  const bool isStatic = isConstexpr || specifiers.storage == syntax::Storage::Static ||
                        (sema.function == nullptr && sema.unevaluatedDepth == 0 && sema.prototypeDepth == 0);
  auto* symbol = sema.scratch.make<Symbol>(
      Symbol{.kind = isStatic ? SymbolKind::Static : SymbolKind::Automatic,
             .location = literal.range.first,
             .alignment = readSpecifierAttributes(sema, literal.type->specifiers).alignment,
             .type = type});
  if (!specifiers.alignments.empty())
    checkAlignmentIsKept(sema, type, symbol->alignment, specifiers.alignments[0]->range);
  symbol->isRegister = specifiers.storage == syntax::Storage::Register;
  if (isConstexpr) symbol->flags.add(Flag::Constexpr);
  if (specifiers.threadLocalLocation.isValid()) {
    if (!isStatic)
      return sema.fail(specifiers.threadLocalLocation, "a thread-local compound literal must be 'static'");
    symbol->flags.add(Flag::ThreadLocal);
  }
  symbol->initializer = checkInitializer(sema, *symbol, *literal.initializer);
  Expr* object = sema.build.compoundLiteral(symbol);
  return sizes == nullptr ? object
                          : sema.build.dereference(sema.build.sequence(sizes, sema.build.addressOf(object)));
}

}  // namespace cem
