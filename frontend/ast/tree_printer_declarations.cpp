// The tree printer's declarations and types.

#include <algorithm>

#include "frontend/ast/spellings.h"
#include "frontend/ast/tree_printer.h"

namespace cem::ast {

TreePrinter::Leaf TreePrinter::storageOf(const syntax::Specifiers& specifiers) {
  return {Shape::Storage, specifiers.storageLocation, wordFor(specifiers.storage)};
}

/// `decl:vars` has no field for `inline`, but a prototype without it would turn an inline definition into an
/// external one (C17 6.7.4).
bool TreePrinter::dependsOnInline(const syntax::Declaration& declaration) const {
  return declaration.specifiers.inlineLocation.isValid() &&
         declaration.specifiers.storage == syntax::Storage::None &&
         std::ranges::any_of(declaration.declarators, [this](const syntax::Declarator& each) {
           return inlineDefinitions_.contains(each.name.identifier);
         });
}

void TreePrinter::printDeclaration(const syntax::Declaration& declaration) {
  const Writer type = [&] { printSpecified(declaration.specifiers, {}, dependsOnInline(declaration)); };
  const Writer declarators = listOf(declaration.declarators, [this](const syntax::Declarator& each) {
    printDeclarator(each, Shape::Declarator);
  });
  if (declaration.specifiers.storage == syntax::Storage::Typedef)
    return node(Shape::Typedef, declaration.range, type, declarators);
  node(Shape::Variables, declaration.range, storageOf(declaration.specifiers), type, declarators);
}

void TreePrinter::printFunction(const syntax::FunctionDefinition& function) {
  node(Shape::Function, function.range, storageOf(function.specifiers),
       Leaf{Shape::Inline, function.specifiers.inlineLocation},
       Writer([&] { printSpecified(function.specifiers); }),
       Writer([&] { printDeclarator(function.declarator, Shape::Declarator); }),
       function.parameterDeclarations, function.body);
}

void TreePrinter::printMember(const syntax::Stmt& member) {
  const auto* declaration = member.tryAs<syntax::Declaration>();
  if (declaration == nullptr) return print(member);
  node(Shape::Members, member.range, Writer([&] { printSpecified(declaration->specifiers); }),
       listOf(declaration->declarators,
              [this](const syntax::Declarator& each) { printDeclarator(each, Shape::MemberDeclarator); }));
}

void TreePrinter::printFormal(const syntax::TypeName& parameter) {
  const syntax::Declarator& declarator = parameter.declarator;
  node(Shape::Formal, parameter.range, storageOf(parameter.specifiers), Writer([&] {
         printSpecified(parameter.specifiers, declarator.name ? syntax::Attributes() : declarator.attributes);
       }),
       Writer([&] {
         declarator.name ? printDeclarator(declarator, Shape::Declarator) : printContext(declarator.type);
       }));
}

void TreePrinter::printDeclarator(const syntax::Declarator& declarator, Shape shape) {
  const Writer context = [&] { printContext(declarator.type); };
  const Writer plain = [&] {
    if (shape == Shape::MemberDeclarator) {
      node(shape, declarator.range, label(declarator.name), context, false, declarator.bitWidth);
    } else {
      node(shape, declarator.range, variable(declarator.name), context,
           Writer([&] { printInitializer(declarator.initializer); }));
    }
  };
  if (declarator.attributes.empty() && declarator.asmName == nullptr) return plain();
  node(Shape::AttributedDeclarator, declarator.range, plain, Writer([&] {
         out_.openList();
         if (declarator.asmName != nullptr)
           node(Shape::AsmName, declarator.asmName->range, declarator.asmName);
         for (const syntax::Attribute& attribute : declarator.attributes) write(attribute);
         out_.close();
       }));
}

/// A type name is one complete type.
void TreePrinter::write(const syntax::TypeName* type) {
  if (type == nullptr) return write(false);
  printDerived(type->declarator.type, [&] {
    printSpecified(type->specifiers, type->declarator.attributes, false,
                   type->specifiers.storage != syntax::Storage::None);
  });
}

/// The type of the specifiers, wrapped with those of them that C99 lacks.
void TreePrinter::printSpecified(const syntax::Specifiers& specifiers, syntax::Attributes furtherAttributes,
                                 bool showsInline, bool showsStorage) {
  const bool isC99 = !specifiers.threadLocalLocation.isValid() && !specifiers.noreturnLocation.isValid() &&
                     specifiers.alignments.empty() && specifiers.attributes.empty() &&
                     furtherAttributes.empty() && !showsInline && !showsStorage &&
                     !specifiers.constexprLocation.isValid();
  if (isC99) return printQualified(specifiers);
  node(Shape::Specified, specifiers.range, Writer([&] { printQualified(specifiers); }), Writer([&] {
         out_.openList();
         if (specifiers.threadLocalLocation.isValid())
           write(Leaf{Shape::Specifier, specifiers.threadLocalLocation, "_Thread_local"});
         if (specifiers.noreturnLocation.isValid())
           write(Leaf{Shape::Specifier, specifiers.noreturnLocation, "_Noreturn"});
         if (specifiers.constexprLocation.isValid())
           write(Leaf{Shape::Specifier, specifiers.constexprLocation, "constexpr"});
         if (showsStorage) write(storageOf(specifiers));
         if (showsInline) write(Leaf{Shape::Specifier, specifiers.inlineLocation, "inline"});
         for (const syntax::Expr* alignment : specifiers.alignments)
           node(Shape::Alignment, alignment->range, alignment);
         for (const syntax::Attribute& attribute : specifiers.attributes) write(attribute);
         for (const syntax::Attribute& attribute : furtherAttributes) write(attribute);
         out_.close();
       }));
}

void TreePrinter::printQualified(const syntax::Specifiers& specifiers) {
  if (specifiers.qualifiers.empty()) return printBaseType(specifiers.type);
  node(Shape::Qualified, rangeOfType(specifiers), Writer([&] { printBaseType(specifiers.type); }),
       specifiers.qualifiers);
}

/// Covers the qualifiers, of which there is at least one, and the type.
SourceRange TreePrinter::rangeOfType(const syntax::Specifiers& specifiers) {
  SourceRange range{specifiers.qualifiers.front().location, specifiers.qualifiers.back().location};
  if (specifiers.type == nullptr) return range;
  const Span qualifiers = spans_.spanOf(range);
  const Span type = spans_.spanOf(specifiers.type->range);
  if (type.start.offset < qualifiers.start.offset) range.first = specifiers.type->range.first;
  if (type.end.offset > qualifiers.end.offset) range.last = specifiers.type->range.last;
  return range;
}

void TreePrinter::write(const syntax::WrittenQualifier& qualifier) {
  write(Leaf{Shape::Qualifier, qualifier.location, wordFor(qualifier.qualifier)});
}

void TreePrinter::printBaseType(const syntax::Type* type) {
  if (type == nullptr) return write(false);
  const SourceRange range = type->range;
  if (const auto* record = type->tryAs<syntax::RecordType>()) {
    const Writer members =
        listOf(record->members, [this](const syntax::Stmt* member) { printMember(*member); });
    withAttributes(Shape::AttributedType, range, record->attributes, [&] {
      node(record->isUnion ? Shape::Union : Shape::Struct, range, label(record->tag),
           Writer([&] { record->hasBody ? members() : write(false); }));
    });
  } else if (const auto* enumeration = type->tryAs<syntax::EnumType>()) {
    const Writer variants = [&] { enumeration->hasBody ? write(enumeration->enumerators) : write(false); };
    withAttributes(Shape::AttributedType, range, enumeration->attributes, [&] {
      if (enumeration->underlying == nullptr)
        return node(Shape::Enum, range, label(enumeration->tag), variants);
      node(Shape::FixedEnum, range, label(enumeration->tag), variants, enumeration->underlying);
    });
  } else if (const auto* named = type->tryAs<syntax::NamedType>()) {
    node(Shape::TypedefName, range, variable(named->name));
  } else if (const auto* operand = type->tryAs<syntax::TypeofType>()) {
    const Shape shape = operand->isUnqualified ? Shape::TypeofUnqualified : Shape::Typeof;
    operand->type != nullptr ? node(shape, range, operand->type) : node(shape, range, operand->expression);
  } else if (const auto* atomic = type->tryAs<syntax::AtomicType>()) {
    node(Shape::Atomic, range, atomic->type);
  } else {
    const auto& primitive = type->as<syntax::PrimitiveType>();
    if (primitive.width == nullptr) return printPrimitive(primitive);
    node(Shape::BitInt, range, Writer([&] { printPrimitive(primitive); }), primitive.width);
  }
}

/// One keyword is a symbol, and several are a list.
void TreePrinter::printPrimitive(const syntax::PrimitiveType& type) {
  std::vector<Word> words;
  forEachWord(type, [&](std::string_view word) { words.push_back({word}); });
  // Where the keywords lie on several lines, the Racket library gives the greatest of their end columns.
  Span span = spans_.spanOf(type.range);
  if (words.size() > 1)
    span.end.column =
        std::max(span.end.column, spans_.spanOf({type.range.first, type.range.first}).end.column);
  out_.openNode(Shape::Primitive, span);
  words.size() == 1 ? write(words.front()) : write(syntax::List<Word>(words));
  out_.close();
}

void TreePrinter::write(const syntax::Enumerator& enumerator) {
  enumerator.value == nullptr ? write(variable(enumerator.name))
                              : pair(variable(enumerator.name), enumerator.value);
}

void TreePrinter::printContext(const syntax::Type* type) {
  printDerived(type, [this] { write(false); });
}

void TreePrinter::printDerived(const syntax::Type* type, const Writer& base) {
  if (type == nullptr) return base();
  const Writer inner = [&] { printDerived(baseOf(*type), base); };
  if (const auto* pointer = type->tryAs<syntax::PointerType>()) {
    node(Shape::Pointer, type->range, inner, pointer->qualifiers);
  } else if (const auto* array = type->tryAs<syntax::ArrayType>()) {
    const Leaf isStatic{Shape::Storage, array->staticLocation,
                        array->staticLocation.isValid() ? "static" : ""};
    node(Shape::Array, type->range, inner, isStatic, array->qualifiers, array->length,
         Leaf{Shape::Star, array->starLocation});
  } else {
    node(Shape::Signature, type->range, inner,
         Writer([&] { printParameters(type->as<syntax::FunctionType>()); }));
  }
}

void TreePrinter::printParameters(const syntax::FunctionType& function) {
  out_.openList();
  for (const syntax::Name name : function.names) write(variable(name));
  for (const syntax::TypeName* parameter : function.parameters) printFormal(*parameter);
  if (function.ellipsisLocation.isValid()) write(Leaf{Shape::Ellipsis, function.ellipsisLocation});
  out_.close();
}

}  // namespace cem::ast
