// The specifiers of a declaration (C17 6.7.1 to 6.7.5).

#include "frontend/c/parser.h"

namespace cem::syntax {
namespace {

/// The keywords that adjust a type and need not name one.
constexpr std::uint32_t modifierKeywords = bit(Primitive::Signed) | bit(Primitive::Unsigned) |
                                           bit(Primitive::Short) | bit(Primitive::Long) |
                                           bit(Primitive::LongLong) | bit(Primitive::Complex);

bool definesTag(const Type* type) {
  if (type == nullptr) return false;
  if (const auto* record = type->tryAs<RecordType>()) return record->hasBody;
  return type->kind == Kind::EnumType && type->as<EnumType>().hasBody;
}

}  // namespace

/// specifiers:
///   (storage-class | qualifier | function-specifier | alignment | attribute | type-specifier)*
void CParser::parseSpecifiers(Specifiers& specifiers, Place place) {
  const SourceLoc start = token_.loc;
  const std::size_t firstQualifier = qualifiers_.size();
  const std::size_t firstAttribute = attributes_.size() - std::exchange(leadingAttributes_, 0);
  const std::size_t firstAlignment = expressions_.size();
  TypeKeywords keywords;
  while (parseSpecifier(specifiers, keywords, place)) {
    specifiers.range = {start, previous_};
    if (specifiers.type != nullptr && atDeclarationAfterTag(specifiers)) break;
  }
  if (keywords.autoLocation.isValid()) settleAuto(specifiers, keywords);
  if (keywords.set != 0 && specifiers.type == nullptr) {
    specifiers.type = make<PrimitiveType>(arena_, keywords.range, keywords.set, keywords.width);
  }
  specifiers.qualifiers = takeList(qualifiers_, firstQualifier);
  specifiers.attributes = takeList(attributes_, firstAttribute);
  specifiers.alignments = takeList(expressions_, firstAlignment);
}

/// False if the current token is no specifier.
bool CParser::parseSpecifier(Specifiers& specifiers, TypeKeywords& keywords, Place place) {
  if (const std::uint32_t keyword = primitiveKeywords[token_.kind]; keyword != 0) {
    parseTypeKeyword(specifiers, keywords, keyword);
    return true;
  }
  if (const std::optional<Storage> storage = storageKeywords[token_.kind]) {
    if (*storage == Storage::Auto && dialect_.hasC23() && !keywords.autoLocation.isValid()) {
      keywords.autoLocation = parseNonTypeSpecifier(place);
    } else {
      parseStorageClass(specifiers, *storage, place);
    }
    return true;
  }
  switch (token_.kind) {
    case Tok::Identifier:
      if (specifiers.type != nullptr) return false;
      return isTypedefName(token_) ? parseTypedefName(specifiers, keywords)
                                   : parseUnknownType(specifiers, keywords, place);
    case Tok::ThreadLocal:
      noteNewerKeyword();
      if (specifiers.threadLocalLocation.isValid())
        syntaxError(token_.loc, "cannot combine '{}' with the storage class before it", token_.text());
      specifiers.threadLocalLocation = parseNonTypeSpecifier(place);
      return true;
    case Tok::Constexpr: specifiers.constexprLocation = parseNonTypeSpecifier(place); return true;
    case Tok::Inline: specifiers.inlineLocation = parseNonTypeSpecifier(place); return true;
    case Tok::Noreturn:
      noteNewerKeyword();
      specifiers.noreturnLocation = parseNonTypeSpecifier(place);
      return true;
    case Tok::Alignas: expressions_.push_back(parseAlignment()); return true;
    case Tok::Atomic:
      if (!next_.is(Tok::LeftParen)) return acceptQualifier();  // LL(2)
      [[fallthrough]];
    case Tok::Struct:
    case Tok::Union:
    case Tok::Enum:
    case Tok::TypeofUnqual:
    case Tok::Typeof: parseWholeType(specifiers, keywords); return true;
    case Tok::Imaginary:
      syntaxError(advance(), "imaginary types are not supported");
      specifiers.isErroneous = true;
      return true;
    case Tok::Attribute:
    case Tok::LeftBracket:
      if (!atAttribute()) return false;
      parseAttributeSpecifier();
      return true;
    default: return acceptQualifier();
  }
}

/// Adds the keywords that the current token stands for.
void CParser::parseTypeKeyword(Specifiers& specifiers, TypeKeywords& keywords, std::uint32_t added) {
  if (keywords.set == 0) keywords.range.first = token_.loc;
  if ((added & keywords.set & bit(Primitive::Long)) != 0) {
    if (!dialect_.hasC99() && !isInExtension_)
      diagnostics_.warning(Warning::LongLong, token_.loc, "'long long' needs C99");
    keywords.set ^= bit(Primitive::Long);
    added ^= bit(Primitive::Long) | bit(Primitive::LongLong);
  } else if (added == bit(Primitive::Long) && (keywords.set & bit(Primitive::LongLong)) != 0) {
    added = bit(Primitive::LongLong);
  }
  if (specifiers.type != nullptr || (keywords.set & added) != 0) [[unlikely]] {
    syntaxError(token_.loc, "cannot combine '{}' with the type specifiers before it", token_.text());
    specifiers.isErroneous = true;
  }
  if (added == bit(Primitive::Int128)) noteExtension(token_.loc, "'__int128'");
  if (added >= bit(Primitive::Bool) && added != bit(Primitive::BitInt)) noteNewerKeyword();
  keywords.set |= added;
  keywords.range.last = advance();
  if (added == bit(Primitive::BitInt)) {
    keywords.width = parseBitWidth();
    keywords.range.last = previous_;
  }
}

/// What follows `_BitInt` (C23 6.7.3.1):
///   '(' constant-expression ')'
const Expr* CParser::parseBitWidth() {
  noteC23(previous_, "'_BitInt'");
  const SourceLoc open = expect(Tok::LeftParen, "after '_BitInt'");
  const Expr* width = parseConstantExpression();
  expectClosing(Tok::RightParen, open);
  return width;
}

/// Without a type, `auto` asks for that of the initialiser (C23 6.7.10). With one it is the old storage
/// class.
void CParser::settleAuto(Specifiers& specifiers, TypeKeywords& keywords) {
  const SourceLoc location = keywords.autoLocation;
  if (specifiers.type == nullptr && keywords.set == 0) {
    keywords = {bit(Primitive::AutoType), {location, location}};
  } else if (specifiers.storage != Storage::None) {
    syntaxError(location, "cannot combine 'auto' with both a type and another storage class");
  } else {
    specifiers.storage = Storage::Auto;
    specifiers.storageLocation = location;
  }
}

/// A typedef name is the type if none has been given, and otherwise the name that is being declared. The CEM
/// manual lets `short`, `long` and `unsigned` adjust it; the token after it tells that case apart: LL(2).
bool CParser::parseTypedefName(Specifiers& specifiers, TypeKeywords& keywords) {
  const std::uint32_t predefined = names_.predefinedKeywords(token_.identifier);
  if (keywords.set == 0 && predefined == 0) [[likely]] {
    const Name name = takeName();
    specifiers.type = node<NamedType>(name.location, name);
    return true;
  }
  if ((keywords.set & ~modifierKeywords) != 0) return false;
  if (predefined != 0) {
    const bool isRedefinition =
        specifiers.storage == Storage::Typedef && keywords.set != 0 && next_.is(Tok::Semicolon);
    if (!isRedefinition) parseTypeKeyword(specifiers, keywords, predefined);
    return !isRedefinition;
  }
  const bool isFollowedByDeclarator = next_.is(Tok::Identifier) || next_.is(Tok::Star);
  if (!isFollowedByDeclarator && !(dialect_.redefinableTypes && next_.is(Tok::RightParen))) return false;
  const std::uint32_t adjusted = names_.typedefKeywords(token_.identifier);
  if (adjusted == 0) return false;
  noteObsolete(token_.loc, "'short', 'long' or 'unsigned' before a typedef name");
  parseTypeKeyword(specifiers, keywords, adjusted);
  return true;
}

/// Takes a name as a misspelled or undeclared type where it cannot be the name that is being declared.
bool CParser::parseUnknownType(Specifiers& specifiers, const TypeKeywords& keywords, Place place) {
  if (keywords.set != 0) return false;
  const bool needsType =
      (place == Place::TypeName && !specifiers.isErroneous) ||
      ((place == Place::Member || place == Place::Parameter || place == Place::OldParameters) &&
       !specifiers.range.first.isValid());
  const bool isBeforeDeclarator = next_.is(Tok::Identifier) || next_.is(Tok::Star) ||
                                  (startsSpecifiers[next_.kind] && !next_.is(Tok::Attribute));
  if (!needsType && !isBeforeDeclarator) return false;
  const Name name = takeName();
  if (!specifiers.isErroneous) reportUnknownType(name);
  specifiers.isErroneous = true;
  return true;
}

/// A type specifier that combines with no other:
///   record | enumeration | typeof | '_Atomic' '(' type-name ')'
void CParser::parseWholeType(Specifiers& specifiers, const TypeKeywords& keywords) {
  const Nested nested(*this);
  if (specifiers.type != nullptr || keywords.set != 0) {
    syntaxError(token_.loc, "cannot combine '{}' with the type specifiers before it", token_.text());
    specifiers.isErroneous = true;
  }
  if (at(Tok::Atomic)) {
    noteNewerKeyword();
    const SourceLoc start = advance();
    const TypeName* type = parseParenthesizedTypeName();
    specifiers.type = node<AtomicType>(start, type);
  } else if (at(Tok::Typeof) || at(Tok::TypeofUnqual)) {
    specifiers.type = parseTypeof();
  } else {
    specifiers.type = at(Tok::Enum) ? parseEnum() : parseRecord();
    specifiers.isErroneous |= specifiers.type == nullptr;
  }
}

void CParser::parseStorageClass(Specifiers& specifiers, Storage storage, Place place) {
  if (specifiers.storage != Storage::None) {
    syntaxError(token_.loc, "cannot combine '{}' with the storage class before it", token_.text());
    advance();
    return;
  }
  specifiers.storageLocation = parseNonTypeSpecifier(place);
  if (specifiers.storageLocation.isValid()) specifiers.storage = storage;
}

/// Passes a word that only a whole declaration can have. The location is invalid where it is not allowed.
SourceLoc CParser::parseNonTypeSpecifier(Place place) {
  if (place != Place::TypeName && place != Place::Member) return advance();
  // Sema refuses these where the type name turns out not to be that of a compound literal.
  const bool suitsLiteral =
      at(Tok::Static) || at(Tok::Register) || at(Tok::Constexpr) || at(Tok::ThreadLocal);
  if (place == Place::TypeName && suitsLiteral && dialect_.hasC23()) return advance();
  syntaxError(token_.loc, "'{}' is not allowed in {}", token_.text(),
              place == Place::Member ? "a member" : "a type name");
  advance();
  return {};
}

/// Adds to `qualifiers_`. qualifier (C17 6.7.3):
///   'const' | 'volatile' | 'restrict' | '_Atomic'
bool CParser::acceptQualifier() {
  const std::optional<Qualifier> qualifier = qualifierKeywords[token_.kind];
  if (qualifier == Qualifier::Atomic) noteNewerKeyword();
  if (qualifier) qualifiers_.push_back({*qualifier, advance()});
  return qualifier.has_value();
}

/// alignment (C17 6.7.5):
///   '_Alignas' '(' (type-name | constant-expression) ')'
const Expr* CParser::parseAlignment() {
  const Nested nested(*this);
  const SourceLoc start = advance();
  noteC11(start, "'_Alignas'");
  if (beginsSpecifiers(next_)) {  // LL(2)
    const TypeName* type = parseParenthesizedTypeName();
    return node<MeasureExpr>(start, true, nullptr, type);
  }
  const SourceLoc open = expect(Tok::LeftParen, "after '_Alignas'");
  const Expr* alignment = parseConstantExpression();
  expectClosing(Tok::RightParen, open);
  return alignment;
}

/// typeof:
///   ('typeof' | 'typeof_unqual') '(' (type-name | expression) ')'
const Type* CParser::parseTypeof() {
  const bool isUnqualified = at(Tok::TypeofUnqual);
  const SourceLoc start = advance();
  const SourceLoc open = expect(Tok::LeftParen, "after 'typeof'");
  const TypeName* type = beginsSpecifiers(token_) ? parseTypeName() : nullptr;
  const Expr* expression = type == nullptr ? parseExpression() : nullptr;
  expectClosing(Tok::RightParen, open);
  return node<TypeofType>(start, expression, type, isUnqualified);
}

/// Whether the `;` after `struct S { ... }` is missing, since what follows can only begin something new.
bool CParser::atDeclarationAfterTag(const Specifiers& specifiers) const {
  if (!definesTag(specifiers.type)) return false;
  const auto beginsType = [](const Token& token) { return startsTypeSpecifier[token.kind]; };
  if (beginsType(token_) || startsKeywordStatement[token_.kind] || at(Tok::EndOfFile) || at(Tok::RightBrace))
    return true;
  if (isTypedefName(token_)) return next_.is(Tok::Identifier) || next_.is(Tok::Star);
  return startsSpecifiers[token_.kind] && beginsType(next_);
}

}  // namespace cem::syntax
