// The tree reader's declarations and types.

#include <limits>

#include "frontend/ast/spellings.h"
#include "frontend/ast/tree_reader.h"

namespace cem::ast {
namespace {

template <class T>
syntax::List<T> joinLists(Arena& arena, syntax::List<T> first, syntax::List<T> second) {
  std::vector<T> items(first.begin(), first.end());
  items.insert(items.end(), second.begin(), second.end());
  return arena.takeTail(items, 0);
}

}  // namespace

const syntax::Stmt* TreeReader::declaration(Field field) {
  const Node node = open(field, "decl", "a declaration");
  switch (node.shape) {
    case Shape::Typedef:
    case Shape::Variables: return variables(field);
    case Shape::Function: return function(node);
    case Shape::Assertion:
      return make<syntax::StaticAssertion>(node, expression(node[0]), optional(node[1], &TreeReader::string));
    case Shape::Visibility:
      return make<syntax::VisibilityPragma>(node, optional(node[0], &TreeReader::variable));
    case Shape::Weak:
      return make<syntax::WeakPragma>(node, variable(node[0]), optional(node[1], &TreeReader::variable));
    case Shape::Pack: {
      const std::int64_t limit =
          kindOf(node[0].datum) == sexp::Kind::Integer ? sexp::number(node[0].datum) : -1;
      if (limit < 0 || limit > std::numeric_limits<std::uint32_t>::max()) refuse(node[0], "an alignment");
      return make<syntax::PackPragma>(node, static_cast<std::uint32_t>(limit));
    }
    default: refuse(field, "a declaration");
  }
}

const syntax::Declaration* TreeReader::variables(Field field) {
  const Node node = open(field, {Shape::Variables, Shape::Typedef});
  if (node.shape == Shape::Variables) return declarators(node, storage(node[0]), node[1], node[2]);
  syntax::Specifiers specifiers;
  specifiers.storage = syntax::Storage::Typedef;
  return declarators(node, specifiers, node[0], node[1]);
}

const syntax::Declaration* TreeReader::declarators(const Node& node, syntax::Specifiers specifiers,
                                                   Field shared, Field list) {
  const syntax::Type* base = type(shared, specifiers);
  return make<syntax::Declaration>(node, specifiers, each(list, [base](TreeReader* self, Field field) {
                                     const syntax::Declarator result = self->declarator(field, base);
                                     if (!result.name && result.bitWidth == nullptr)
                                       self->refuse(field, "a declarator with a name");
                                     return result;
                                   }));
}

const syntax::Stmt* TreeReader::function(const Node& node) {
  enum : std::uint8_t { Storage, Inline, Result, Declarator, Preamble, Body };
  auto* definition = make<syntax::FunctionDefinition>(node, storage(node[Storage]));
  definition->specifiers.inlineLocation = marker(node[Inline], Shape::Inline);
  definition->declarator = declarator(node[Declarator], type(node[Result], definition->specifiers));
  const syntax::Type* own = definition->declarator.type;
  if (!definition->declarator.name || own == nullptr || own->kind != syntax::Kind::FunctionType) {
    diagnostics_.fatal(node[Declarator].location,
                       "the declarator of a function needs a name and a 'type:function'");
  }
  if (!isFalse(node[Preamble].datum))
    definition->parameterDeclarations = each(node[Preamble], &TreeReader::variables);
  definition->body = block(node[Body]);
  return definition;
}

const syntax::Stmt* TreeReader::member(Field field) {
  const Node node = open(field, {Shape::Members, Shape::Assertion, Shape::Pack});
  return node.shape == Shape::Members ? declarators(node, {}, node[0], node[1]) : declaration(field);
}

syntax::Specifiers TreeReader::storage(Field field) {
  syntax::Specifiers specifiers;
  if (isFalse(field.datum)) return specifiers;
  specifiers.storage =
      static_cast<syntax::Storage>(choice(open(field, {Shape::Storage})[0], storageWords, "a storage class"));
  specifiers.storageLocation = field.location;
  return specifiers;
}

syntax::Declarator TreeReader::declarator(Field field, const syntax::Type* base) {
  const Node node = open(field, {Shape::Declarator, Shape::MemberDeclarator, Shape::AttributedDeclarator});
  syntax::Declarator result;
  if (node.shape == Shape::AttributedDeclarator) {
    result = declarator(node[0], base);
    std::vector<syntax::Attribute> attributes(result.attributes.begin(), result.attributes.end());
    for (const Field element : elements(node[1])) {
      if (shapeOf(element.datum) == Shape::AsmName) {
        result.asmName = string(open(element, {Shape::AsmName})[0]);
      } else {
        attributes.push_back(attribute(element));
      }
    }
    result.attributes = arena_.takeTail(attributes, 0);
    return result;
  }
  const bool isMember = node.shape == Shape::MemberDeclarator;
  result.range = node.range;
  result.name = optional(node[0], isMember ? &TreeReader::label : &TreeReader::variable);
  result.type = context(node[1], base);
  result.initializer = optional(node[2], &TreeReader::initializer);
  if (isMember) result.bitWidth = optional(node[3], &TreeReader::expression);
  return result;
}

const syntax::TypeName* TreeReader::formal(Field field) {
  const Node node = open(field, {Shape::Formal});
  auto* parameter = arena_.make<syntax::TypeName>(node.range, storage(node[0]), syntax::Declarator());
  const syntax::Type* base = type(node[1], parameter->specifiers);
  if (isOfFamily(node[2], "decl")) {
    parameter->declarator = declarator(node[2], base);
  } else {
    parameter->declarator.type = context(node[2], base);
  }
  return parameter;
}

const syntax::TypeName* TreeReader::typeName(Field field) {
  auto* name = arena_.make<syntax::TypeName>();
  name->range = open(field, "type", "a type").range;
  name->declarator.type = type(field, name->specifiers);
  return name;
}

/// The derived types of a type context, which go on with `base`.
const syntax::Type* TreeReader::context(Field field, const syntax::Type* base) {
  if (isFalse(field.datum)) return base;
  const Node node = open(field, "type", "a type context");
  if (!isDerivation(node.shape)) refuse(field, "a type context, whose innermost base is #f");
  return derived(node, context(node[0], base));
}

/// Splits a type as C writes it: the innermost part goes to `specifiers`, and the derived types are the
/// result.
const syntax::Type* TreeReader::type(Field field, syntax::Specifiers& specifiers) {
  if (isFalse(field.datum)) return nullptr;
  const Node node = open(field, "type", "a type");
  if (isDerivation(node.shape)) return derived(node, type(node[0], specifiers));
  if (node.shape == Shape::Qualified) return qualified(node, specifiers);
  if (node.shape == Shape::Specified) {
    addSpecifiers(node[1], specifiers);
    return type(node[0], specifiers);
  }
  specifiers.type = baseType(node);
  return nullptr;
}

const syntax::Type* TreeReader::qualified(const Node& node, syntax::Specifiers& specifiers) {
  const syntax::Qualifiers qualifiers = each(node[1], &TreeReader::qualifier);
  const syntax::Type* inner = type(node[0], specifiers);
  if (inner == nullptr) {
    specifiers.qualifiers = joinLists(arena_, qualifiers, specifiers.qualifiers);
    return nullptr;
  }
  const auto* pointer = inner->tryAs<syntax::PointerType>();
  if (pointer == nullptr) refuse(node[0], "a type that can be qualified");
  return make<syntax::PointerType>(node, pointer->base, joinLists(arena_, pointer->qualifiers, qualifiers));
}

void TreeReader::addSpecifiers(Field list, syntax::Specifiers& specifiers) {
  static constexpr auto words =
      std::to_array<std::string_view>({"_Thread_local", "_Noreturn", "inline", "constexpr"});
  const std::array places{&specifiers.threadLocalLocation, &specifiers.noreturnLocation,
                          &specifiers.inlineLocation, &specifiers.constexprLocation};
  std::vector<const syntax::Expr*> alignments;
  std::vector<syntax::Attribute> attributes;
  for (const Field element : elements(list)) {
    const Node node = open(element, {Shape::Specifier, Shape::Alignment, Shape::Attribute, Shape::Storage});
    if (node.shape == Shape::Storage) {
      specifiers.storage = storage(element).storage;
      specifiers.storageLocation = element.location;
    } else if (node.shape == Shape::Alignment) {
      alignments.push_back(expression(node[0]));
    } else if (node.shape == Shape::Attribute) {
      attributes.push_back(attribute(element));
    } else {
      *places[choice(node[0], words, "_Thread_local, _Noreturn, inline or constexpr")] = element.location;
    }
  }
  specifiers.alignments = joinLists<const syntax::Expr*>(arena_, specifiers.alignments, alignments);
  specifiers.attributes = joinLists<syntax::Attribute>(arena_, specifiers.attributes, attributes);
}

const syntax::Type* TreeReader::derived(const Node& node, const syntax::Type* base) {
  if (node.shape == Shape::Pointer)
    return make<syntax::PointerType>(node, base, each(node[1], &TreeReader::qualifier));
  if (node.shape == Shape::Signature) return signature(node, base);
  enum : std::uint8_t { Base, Static, Qualifiers, Length, Star };
  const syntax::Specifiers keyword = storage(node[Static]);
  if (keyword.storage != syntax::Storage::None && keyword.storage != syntax::Storage::Static)
    refuse(node[Static], "static or #f");
  if (!isFalse(node[Length].datum) && !isFalse(node[Star].datum))
    refuse(node[Star], "#f, since the array has a length");
  return make<syntax::ArrayType>(node, base, optional(node[Length], &TreeReader::expression),
                                 each(node[Qualifiers], &TreeReader::qualifier), keyword.storageLocation,
                                 marker(node[Star], Shape::Star));
}

const syntax::Type* TreeReader::signature(const Node& node, const syntax::Type* base) {
  auto* result = make<syntax::FunctionType>(node, base);
  if (shapeOf(car(node[1].datum)) == Shape::Variable) {
    result->names = each(node[1], &TreeReader::variable);
    return result;
  }
  std::vector<const syntax::TypeName*> parameters;
  for (const Field element : elements(node[1])) {
    if (result->ellipsisLocation.isValid()) refuse(element, "no parameter after the ellipsis");
    if (shapeOf(element.datum) == Shape::Ellipsis) {
      result->ellipsisLocation = marker(element, Shape::Ellipsis);
    } else {
      parameters.push_back(formal(element));
    }
  }
  result->parameters = arena_.takeTail(parameters, 0);
  return result;
}

const syntax::Type* TreeReader::baseType(const Node& node) {
  switch (node.shape) {
    case Shape::Primitive: return primitive(node);
    case Shape::TypedefName: return make<syntax::NamedType>(node, variable(node[0]));
    case Shape::Atomic: return make<syntax::AtomicType>(node, typeName(node[0]));
    case Shape::BitInt: return primitive(open(node[0], {Shape::Primitive}), expression(node[1]));
    case Shape::Typeof:
    case Shape::TypeofUnqualified: {
      const bool isUnqualified = node.shape == Shape::TypeofUnqualified;
      if (isOfFamily(node[0], "type"))
        return make<syntax::TypeofType>(node, nullptr, typeName(node[0]), isUnqualified);
      return make<syntax::TypeofType>(node, expression(node[0]), nullptr, isUnqualified);
    }
    case Shape::AttributedType:
      return tagged(open(node[0], {Shape::Struct, Shape::Union, Shape::Enum, Shape::FixedEnum}),
                    each(node[1], &TreeReader::attribute));
    default: return tagged(node, {});
  }
}

const syntax::Type* TreeReader::tagged(const Node& node, syntax::Attributes attributes) {
  const syntax::Name tag = optional(node[0], &TreeReader::label);
  const bool hasBody = !isFalse(node[1].datum);
  if (!tag && !hasBody) refuse(node[0], "a tag, since there is no body");
  const Field body = hasBody ? node[1] : Field{sexp::nil, {}};
  if (node.shape != Shape::Enum && node.shape != Shape::FixedEnum) {
    return make<syntax::RecordType>(node, node.shape == Shape::Union, hasBody, tag,
                                    each(body, &TreeReader::member), attributes);
  }
  if (hasBody && body.datum == sexp::nil) refuse(body, "at least one enumerator");
  return make<syntax::EnumType>(node, hasBody, tag, each(body, &TreeReader::enumerator), attributes,
                                node.shape == Shape::FixedEnum ? typeName(node[2]) : nullptr);
}

const syntax::Type* TreeReader::primitive(const Node& node, const syntax::Expr* width) {
  constexpr std::uint32_t once = bit(syntax::Primitive::Long);
  constexpr std::uint32_t twice = bit(syntax::Primitive::LongLong);
  std::uint32_t keywords = 0;
  for (const Field element : isPair(node[0].datum) ? elements(node[0]) : std::vector{node[0]}) {
    const std::uint32_t keyword =
        bit(static_cast<syntax::Primitive>(choice(element, primitiveWords, "the keyword of a type")));
    const std::uint32_t conflicts = keyword == once ? twice : keyword;
    if ((keywords & conflicts) != 0) refuse(element, "a keyword that is not yet in the list");
    keywords ^= (keywords & keyword) != 0 ? once | twice : keyword;
  }
  if (((keywords & bit(syntax::Primitive::BitInt)) != 0) != (width != nullptr))
    refuse(node[0], "keywords that hold _BitInt only in a 'type:bit-int', and always there");
  return make<syntax::PrimitiveType>(node, keywords, width);
}

syntax::WrittenQualifier TreeReader::qualifier(Field field) {
  return {static_cast<syntax::Qualifier>(
              choice(open(field, {Shape::Qualifier})[0], qualifierWords, "a qualifier")),
          field.location};
}

syntax::Enumerator TreeReader::enumerator(Field field) {
  if (!isPair(field.datum)) return {variable(field)};
  return {variable(whole(car(field.datum), field.location)),
          expression(whole(cdr(field.datum), field.location))};
}

syntax::Attribute TreeReader::attribute(Field field) {
  const Node node = open(field, {Shape::Attribute});
  return {identifier(node[0]), each(node[1], &TreeReader::expression)};
}

}  // namespace cem::ast
