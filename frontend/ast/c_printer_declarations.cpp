// The C printer's declarations and types.

#include "frontend/ast/c_printer.h"
#include "frontend/ast/spellings.h"

namespace cem::ast {

using syntax::Kind;

namespace {

/// A pointer to an array or a function needs parentheses, since suffixes bind more tightly.
bool needsGroup(const syntax::PointerType& pointer) {
  return pointer.base != nullptr && pointer.base->kind != Kind::PointerType;
}

}  // namespace

void CPrinter::print(const syntax::TypeName& type) {
  markOrigin(type.range.first);
  printSpecifiers(type.specifiers);
  if (type.declarator.name || type.declarator.type != nullptr) put(" ");
  printDeclarator(type.declarator);
}

void CPrinter::printParenthesized(const syntax::TypeName& type) {
  put("(");
  print(type);
  put(")");
}

void CPrinter::printDeclaration(const syntax::Declaration& declaration) {
  printSpecifiers(declaration.specifiers);
  if (!declaration.declarators.empty()) put(" ");
  printSeparated(declaration.declarators,
                 [this](const syntax::Declarator& declarator) { printDeclarator(declarator); });
  put(";");
}

void CPrinter::printFunction(const syntax::FunctionDefinition& function) {
  // In a definition, attributes cannot follow the declarator.
  printAttributes(function.declarator.attributes);
  if (!function.declarator.attributes.empty()) put(" ");
  printSpecifiers(function.specifiers);
  put(" ");
  printDerivation(function.declarator);
  for (const syntax::Declaration* parameter : function.parameterDeclarations) {
    startLine(level_ + 1);
    print(*parameter);
  }
  startLine();
  print(*function.body);
}

void CPrinter::printStaticAssertion(const syntax::StaticAssertion& assertion) {
  put("_Static_assert(");
  printConstant(*assertion.condition);
  if (assertion.message != nullptr) {
    put(", ");
    print(*assertion.message);
  }
  put(");");
}

void CPrinter::printSpecifiers(const syntax::Specifiers& specifiers) {
  printAttributes(specifiers.attributes);
  if (!specifiers.attributes.empty()) put(" ");
  put(wordFor(specifiers.storage), specifiers.storageLocation);
  if (specifiers.threadLocalLocation.isValid()) put("_Thread_local");
  if (specifiers.constexprLocation.isValid()) put("constexpr");
  if (specifiers.inlineLocation.isValid()) putKeyword("inline");
  if (specifiers.noreturnLocation.isValid()) put("_Noreturn");
  for (const syntax::Expr* const& alignment : specifiers.alignments) {
    put("_Alignas");
    printArguments({&alignment, 1});
    put(" ");
  }
  printQualifiers(specifiers.qualifiers);
  specifiers.type != nullptr ? printBaseType(*specifiers.type) : put("int");
}

void CPrinter::printBaseType(const syntax::Type& type) {
  markOrigin(type.range.first);
  switch (type.kind) {
    case Kind::PrimitiveType: {
      const auto& primitive = type.as<syntax::PrimitiveType>();
      forEachWord(primitive, [this](std::string_view word) { putKeyword(word); });
      if (primitive.width != nullptr) printArguments({&primitive.width, 1});
      return;
    }
    case Kind::NamedType: return put(type.as<syntax::NamedType>().name.text());
    case Kind::RecordType: return printRecord(type.as<syntax::RecordType>());
    case Kind::EnumType: return printEnum(type.as<syntax::EnumType>());
    case Kind::AtomicType: put("_Atomic"); return printParenthesized(*type.as<syntax::AtomicType>().type);
    default: {
      const auto& operand = type.as<syntax::TypeofType>();
      put(operand.isUnqualified ? "__typeof_unqual__(" : "__typeof__(");
      operand.type != nullptr ? print(*operand.type) : print(*operand.expression);
      return put(")");
    }
  }
}

void CPrinter::printTagHead(std::string_view keyword, syntax::Attributes attributes, syntax::Name tag) {
  put(keyword);
  printAttributes(attributes);
  if (!tag) return;
  put(" ");
  put(tag);
}

void CPrinter::printRecord(const syntax::RecordType& record) {
  printTagHead(record.isUnion ? "union" : "struct", record.attributes, record.tag);
  if (!record.hasBody) return;
  put(" ");
  printItems(record.members);
  put("}");
}

void CPrinter::printEnum(const syntax::EnumType& enumeration) {
  printTagHead("enum", enumeration.attributes, enumeration.tag);
  if (enumeration.underlying != nullptr) {
    put(" : ");
    print(*enumeration.underlying);
  }
  if (!enumeration.hasBody) return;
  std::string_view separator = " {";
  for (const syntax::Enumerator& enumerator : enumeration.enumerators) {
    put(std::exchange(separator, ","));
    startLine(level_ + 1);
    put(enumerator.name);
    if (enumerator.value == nullptr) continue;
    put(" = ");
    printConstant(*enumerator.value);
  }
  startLine();
  put("}");
}

void CPrinter::printDeclarator(const syntax::Declarator& declarator) {
  printDerivation(declarator);
  if (declarator.bitWidth != nullptr) {
    put(declarator.name ? " : " : ": ");
    printConstant(*declarator.bitWidth);
  }
  if (declarator.asmName != nullptr) {
    put(" __asm__(");
    print(*declarator.asmName);
    put(")");
  }
  printAttributes(declarator.attributes);
  if (declarator.initializer != nullptr) {
    put(" = ");
    printArgument(*declarator.initializer);
  }
}

void CPrinter::printDerivation(const syntax::Declarator& declarator) {
  markOrigin(declarator.range.first);
  printBeforeName(declarator.type);
  if (declarator.name) put(declarator.name);
  printAfterName(declarator.type);
}

void CPrinter::printBeforeName(const syntax::Type* type) {
  if (type == nullptr) return;
  printBeforeName(baseOf(*type));
  const auto* pointer = type->tryAs<syntax::PointerType>();
  if (pointer == nullptr) return;
  if (!text_.empty() && isWordCharacter(text_.back())) put(" ");
  put(needsGroup(*pointer) ? "(*" : "*", type->range.first);
  printQualifiers(pointer->qualifiers);
}

void CPrinter::printAfterName(const syntax::Type* type) {
  for (; type != nullptr; type = baseOf(*type)) {
    markOrigin(type->range.first);
    if (const auto* array = type->tryAs<syntax::ArrayType>()) {
      printArraySuffix(*array);
    } else if (const auto* function = type->tryAs<syntax::FunctionType>()) {
      printFunctionSuffix(*function);
    } else if (needsGroup(type->as<syntax::PointerType>())) {
      put(")");
    }
  }
}

void CPrinter::printArraySuffix(const syntax::ArrayType& array) {
  put("[");
  if (array.staticLocation.isValid()) put("static");
  printQualifiers(array.qualifiers);
  if (array.starLocation.isValid()) put("*");
  if (array.length != nullptr) printArgument(*array.length);
  put("]");
}

void CPrinter::printFunctionSuffix(const syntax::FunctionType& function) {
  put("(");
  printNames(function.names);
  printSeparated(function.parameters, [this](const syntax::TypeName* parameter) { print(*parameter); });
  if (function.ellipsisLocation.isValid()) put(function.parameters.empty() ? "..." : ", ...");
  put(")");
}

void CPrinter::printQualifiers(syntax::Qualifiers qualifiers) {
  for (const syntax::WrittenQualifier& written : qualifiers)
    putKeyword(wordFor(written.qualifier), written.location);
}

void CPrinter::printAttributes(syntax::Attributes attributes) {
  if (attributes.empty()) return;
  if (!text_.empty() && std::string_view(" \n(").find(text_.back()) == std::string_view::npos) put(" ");
  put("__attribute__((");
  printSeparated(attributes, [this](const syntax::Attribute& attribute) {
    put(attribute.name);
    if (!attribute.arguments.empty()) printArguments(attribute.arguments);
  });
  put("))");
}

}  // namespace cem::ast
