// Type specifications.
//
// typespec:
//   word | '(' prefix* core ')'
// core:
//   word | typespec | ('struct' | 'union' | 'enum') tag
//   'array' typespec length* | 'function' typespec parameter*

#include <algorithm>
#include <array>
#include <optional>

#include "frontend/ast/c_printer.h"
#include "frontend/scexp/translator.h"
#include "frontend/sexp/writer.h"

namespace cem::scexp {

using namespace sexp;
using syntax::Expr;
using syntax::Primitive;
using syntax::Storage;

namespace {

template <class Meaning>
using Word = std::pair<std::string_view, Meaning>;

constexpr auto primitiveWords = std::to_array<Word<Primitive>>({
    {"void", Primitive::Void},
    {"char", Primitive::Char},
    {"short", Primitive::Short},
    {"int", Primitive::Int},
    {"long", Primitive::Long},
    {"float", Primitive::Float},
    {"double", Primitive::Double},
    {"signed", Primitive::Signed},
    {"unsigned", Primitive::Unsigned},
    {"_Bool", Primitive::Bool},
    {"_Complex", Primitive::Complex},
});
constexpr auto qualifierWords = std::to_array<Word<syntax::Qualifier>>({
    {"const", syntax::Qualifier::Const},
    {"volatile", syntax::Qualifier::Volatile},
    {"restrict", syntax::Qualifier::Restrict},
});
constexpr auto storageWords = std::to_array<Word<Storage>>({
    {"static", Storage::Static},
    {"extern", Storage::Extern},
    {"register", Storage::Register},
    {"auto", Storage::Auto},
});

template <class Meaning, std::size_t Count>
std::optional<Meaning> meaningOf(Sexp word, const std::array<Word<Meaning>, Count>& words) {
  for (const auto& [name, meaning] : words) {
    if (isSymbol(word, name)) return meaning;
  }
  return std::nullopt;
}

bool isPointerWord(Sexp word) { return isSymbol(word, "pointer") || isSymbol(word, "*"); }
bool isTagWord(Sexp word) {
  return isSymbol(word, "struct") || isSymbol(word, "union") || isSymbol(word, "enum");
}

bool isPrefix(Sexp word) {
  return isPointerWord(word) || isSymbol(word, "inline") || meaningOf(word, primitiveWords) ||
         meaningOf(word, qualifierWords) || meaningOf(word, storageWords);
}

/// Whether the keywords are among those of some type of C99 (6.7.2).
bool goTogether(std::uint32_t keywords) {
  constexpr auto fullest = std::to_array<std::uint32_t>({
      bit(Primitive::Void),
      bit(Primitive::Bool),
      bit(Primitive::Float) | bit(Primitive::Complex),
      bit(Primitive::Double) | bit(Primitive::Long) | bit(Primitive::Complex),
  });
  constexpr auto fullestIntegers = std::to_array<std::uint32_t>({
      bit(Primitive::Char),
      bit(Primitive::Int) | bit(Primitive::Short),
      bit(Primitive::Int) | bit(Primitive::Long),
      bit(Primitive::Int) | bit(Primitive::LongLong),
  });
  const auto isWithin = [&](std::uint32_t full) { return (keywords & ~full) == 0; };
  return std::any_of(fullest.begin(), fullest.end(), isWithin) ||
         std::any_of(fullestIntegers.begin(), fullestIntegers.end(), [&](std::uint32_t full) {
           return isWithin(full | bit(Primitive::Signed)) || isWithin(full | bit(Primitive::Unsigned));
         });
}

/// The keywords with one more, or none if they make no type.
std::uint32_t withKeyword(std::uint32_t keywords, Primitive next) {
  if (next == Primitive::Long && (keywords & bit(next)) != 0) {
    keywords &= ~bit(next);
    next = Primitive::LongLong;
  }
  return (keywords & bit(next)) == 0 && goTogether(keywords | bit(next)) ? keywords | bit(next) : 0;
}

}  // namespace

Translator::TypeSpec Translator::translateTypeSpec(Sexp written) {
  const Expander::Form form(expander_, written);
  if (isSymbol(*form)) return {translateNamedType(*form)};
  if (!isPair(*form)) throw FormError(site(), "expected a type, not {}", excerpt(*form));
  std::vector<Sexp> prefixes;
  Sexp core = *form;
  for (; cdr(core) != nil && isPrefix(car(core)); core = cdr(core)) prefixes.push_back(car(core));
  expander_.deepen(prefixes.size());
  TypeSpec spec = translateCoreType(core);
  for (; !prefixes.empty(); prefixes.pop_back()) applyPrefix(prefixes.back(), spec);
  return spec;
}

WrittenType Translator::translateType(Sexp form) {
  const TypeSpec spec = translateTypeSpec(form);
  if (spec.storage != Storage::None || spec.isInline)
    throw FormError(expander_.siteOf(form), "only a variable or a function can have a storage class");
  return spec.type;
}

const syntax::TypeName* Translator::translateTypeName(Sexp form) {
  return arena_.make<syntax::TypeName>(translateTypeSpec(form).type.declaring({}, expander_.siteOf(form)));
}

/// A type that a C macro such as `va_arg` takes. To the macro it is only text, and so it passes for a name.
const Expr* Translator::typeAsArgument(Sexp form) {
  return build_.make<syntax::NameExpr>(identifiers_.intern(ast::toC(*translateTypeName(form))));
}

Translator::TypeSpec Translator::translateCoreType(Sexp words) {
  if (isTagWord(car(words))) return {translateTaggedType(words)};
  if (startsWith(words, "array")) return translateArrayType(cdr(words));
  if (startsWith(words, "function")) return translateFunctionType(cdr(words));
  if (cdr(words) != nil) {
    throw FormError(expander_.siteOf(car(words)),
                    "{} is not a qualifier; a type's name comes last, as in (* char)", excerpt(car(words)));
  }
  return translateTypeSpec(car(words));
}

WrittenType Translator::translateNamedType(Sexp word) {
  if (const auto keyword = meaningOf(word, primitiveWords))
    return WrittenType(build_.make<syntax::PrimitiveType>(bit(*keyword)));
  if (isPrefix(word)) throw FormError(site(), "'{0}' needs a type after it, as in ({0} char)", chars(word));
  const syntax::Name name = nameOf(word, "a type");
  // The variables in scope here do not hide the types of a later function.
  const Declarations::Entry* entry =
      function_.looksAhead ? declarations_.findTypedef(name.identifier) : declarations_.find(name.identifier);
  const syntax::RecordType* record = declarations_.findTag(name.identifier);
  if (record != nullptr && (entry == nullptr || !entry->isTypedef))
    return WrittenType(build_.make<syntax::RecordType>(record->isUnion, false, name));
  if (entry != nullptr && !entry->isTypedef)
    throw FormError(site(), "expected a type, but '{}' is not one", chars(word));
  if (entry == nullptr && name.identifier->macro == nullptr) return translateLaterType(name);
  const WrittenType type(build_.make<syntax::NamedType>(name));
  if (entry == nullptr) learnTypeMacro(type, name.identifier);
  return type;
}

/// A name that is not declared so far. C lets a tag come before its definition, but not a typedef name, so a
/// prototype spells that one out. Any other name may be that of a header which this machine lacks.
WrittenType Translator::translateLaterType(syntax::Name name) {
  const auto later = laterTypes_.find(name.identifier);
  if (later != laterTypes_.end() && function_.looksAhead) {
    const Sexp definition = later->second;
    laterTypes_.erase(later);  // As in `(deftype node (* node))`, where the second is a tag.
    const WrittenType type = translateType(definition);
    laterTypes_.emplace(name.identifier, definition);
    return type;
  }
  if (!laterStructs_.contains(name.identifier)) return WrittenType(build_.make<syntax::NamedType>(name));
  return WrittenType(build_.make<syntax::RecordType>(false, false, name));
}

/// A macro such as `bool` serves as a typedef name for what it expands to.
void Translator::learnTypeMacro(WrittenType type, const Identifier* name) {
  const auto* typeName = arena_.make<syntax::TypeName>(type.declaring({}, site()));
  const Expr* expansion = headers_.expand(*build_.make<syntax::MeasureExpr>(false, nullptr, typeName));
  const auto* measure = expansion == nullptr ? nullptr : expansion->tryAs<syntax::MeasureExpr>();
  if (measure != nullptr && measure->type != nullptr)
    declarations_.add(name, {measure->type->specifiers, measure->type->declarator}, true);
}

WrittenType Translator::translateTaggedType(Sexp words) {
  if (length(words) != 2) throw FormError(site(), "expected ({} NAME)", chars(car(words)));
  const syntax::Name tag = nameOf(nth(words, 1), "a tag");
  if (startsWith(words, "enum")) return WrittenType(build_.make<syntax::EnumType>(false, tag));
  return WrittenType(build_.make<syntax::RecordType>(startsWith(words, "union"), false, tag));
}

/// With no length, the first value gives it. With several, the array has as many dimensions.
Translator::TypeSpec Translator::translateArrayType(Sexp arguments) {
  if (arguments == nil) throw FormError(site(), "expected (array TYPE LENGTH)");
  expander_.deepen(length(drop(arguments, 2)));
  TypeSpec spec = translateTypeSpec(car(arguments));
  std::vector<const Expr*> lengths;
  for (const Sexp form : Elements(cdr(arguments))) lengths.push_back(constant(form, "an array's length"));
  if (lengths.empty()) lengths.push_back(nullptr);
  for (; !lengths.empty(); lengths.pop_back())
    spec.type = spec.type.under(build_.make<syntax::ArrayType>(spec.type.derived, lengths.back()));
  return spec;
}

Translator::TypeSpec Translator::translateFunctionType(Sexp arguments) {
  if (arguments == nil) throw FormError(site(), "expected (function RESULT-TYPE ARGUMENT-TYPE...)");
  TypeSpec spec = translateTypeSpec(car(arguments));
  std::vector<const syntax::TypeName*> parameters;
  Sexp rest = cdr(arguments);
  for (; rest != nil && !startsWith(rest, "&rest"); rest = cdr(rest))
    parameters.push_back(translateTypeName(car(rest)));
  spec.type = functionReturning(spec.type, std::move(parameters), rest);
  return spec;
}

/// `rest` is what is left of the parameter list from `&rest` on.
WrittenType Translator::functionReturning(WrittenType result, std::vector<const syntax::TypeName*> parameters,
                                          Sexp rest) {
  if (rest != nil && parameters.empty()) throw FormError(site(), "C needs a parameter before '&rest'");
  if (cdr(rest) != nil)
    throw FormError(site(), "'&rest' comes last and has no name; va_arg reads the arguments");
  if (parameters.empty()) {
    const WrittenType nothing(build_.make<syntax::PrimitiveType>(bit(Primitive::Void)));
    parameters.push_back(arena_.make<syntax::TypeName>(nothing.declaring({}, site())));
  }
  // A tag that C first meets in a parameter list would be unknown outside it.
  for (const syntax::TypeName* parameter : parameters) {
    const auto* record = parameter->specifiers.type->tryAs<syntax::RecordType>();
    if (record != nullptr && declarations_.findTag(record->tag.identifier) == nullptr)
      emit(build_.declaration(WrittenType(record).declaring({}, site())));
  }
  return result.under(build_.make<syntax::FunctionType>(result.derived, arena_.copy(std::span(parameters)),
                                                        syntax::List<syntax::Name>(),
                                                        rest == nil ? SourceLoc() : build_.location()));
}

void Translator::applyPrefix(Sexp word, TypeSpec& spec) {
  if (isPointerWord(word)) {
    spec.type = spec.type.pointer(arena_);
  } else if (isSymbol(word, "inline")) {
    spec.isInline = true;
  } else if (const auto qualifier = meaningOf(word, qualifierWords)) {
    spec.type =
        spec.type.qualified(std::array{syntax::WrittenQualifier{*qualifier, build_.location()}}, arena_);
  } else if (const auto storage = meaningOf(word, storageWords)) {
    if (spec.storage != Storage::None) throw FormError(site(), "this type has two storage classes");
    spec.storage = *storage;
  } else if (const auto keyword = meaningOf(word, primitiveWords)) {
    const std::uint32_t keywords =
        spec.type.keywords() == 0 ? 0 : withKeyword(spec.type.keywords(), *keyword);
    if (keywords == 0)
      throw FormError(expander_.siteOf(word), "'{}' does not go with the type after it", chars(word));
    spec.type.specifier = build_.make<syntax::PrimitiveType>(keywords);
  }
}

/// Tells a type from a value where either can stand, as in `(sizeof (* int))` and `(sizeof (* p))`.
bool Translator::namesType(Sexp form, bool ifUndeclared) {
  while (isPair(form) && (cdr(form) == nil || startsWith(form, "*")))
    form = cdr(form) == nil ? car(form) : cdr(form);
  const Sexp word = isPair(form) ? car(form) : form;
  if (!isSymbol(word)) return false;
  const Identifier* name = identifiers_.intern(withUnderscores(chars(word)));
  if (declarations_.isVariable(name)) return false;
  if (isPrefix(word) || isTagWord(word)) return true;
  if (isPair(form)) return isSymbol(word, "array") || isSymbol(word, "function");
  return ifUndeclared || declarations_.find(name) != nullptr;
}

syntax::TypeName Translator::declaring(const TypeSpec& spec, syntax::Name name) const {
  syntax::TypeName parts = spec.type.declaring(name, site());
  parts.specifiers.storage = spec.storage;
  if (spec.storage != Storage::None) parts.specifiers.storageLocation = build_.location();
  if (spec.isInline) parts.specifiers.inlineLocation = build_.location();
  return parts;
}

}  // namespace cem::scexp
