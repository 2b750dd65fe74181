// Types as C spells them.

#include <fmt/core.h>

#include <array>

#include "sema/syntax/syntax.h"
#include "sema/types/type.h"

namespace cem {
namespace {

enum class Typedefs : bool { Keep, Expand };

std::string qualifierText(QualifierSet qualifiers) {
  std::string text;
  if ((qualifiers & constQualifier) != 0) text += "const ";
  if ((qualifiers & volatileQualifier) != 0) text += "volatile ";
  if ((qualifiers & restrictQualifier) != 0) text += "restrict ";
  if ((qualifiers & atomicQualifier) != 0) text += "_Atomic ";
  if ((qualifiers & flashQualifier) != 0) text += "__flash ";
  return text;
}

std::string specifierText(const Type* type) {
  static constexpr auto names = std::to_array<std::string_view>({"<error>",     "void",
                                                                 "_Bool",       "char",
                                                                 "signed char", "unsigned char",
                                                                 "short",       "unsigned short",
                                                                 "int",         "unsigned int",
                                                                 "long",        "unsigned long",
                                                                 "long long",   "unsigned long long",
                                                                 "__int128",    "unsigned __int128",
                                                                 "_Float16",    "float",
                                                                 "double",      "long double",
                                                                 "_Float128"});
  static constexpr auto flavours =
      std::to_array<std::string_view>({"_Float32", "_Float64", "_Float32x", "_Float64x"});
  if (type->isVector()) return std::string(type->tag->name->name());
  if (const Tag* tag = type->tag) {
    if (tag->name == nullptr && tag->firstTypedef != nullptr) return std::string(tag->firstTypedef->name());
    return fmt::format("{} {}", tag->keyword(), tag->name != nullptr ? tag->name->name() : "(unnamed)");
  }
  if (type->isComplex()) return "_Complex " + specifierText(type->base);
  if (type->isNullptr) return "nullptr_t";
  if (type->isBitPrecise())
    return fmt::format("{}_BitInt({})", type->isSigned ? "" : "unsigned ", type->width());
  if (type->floatFlavour != 0)
    return std::string(flavours[type->floatFlavour - static_cast<std::size_t>(syntax::Primitive::Float32)]);
  return std::string(names[static_cast<std::size_t>(type->kind)]);
}

std::string spell(const Type* type, std::string declarator, Typedefs typedefs);

std::string suffixText(const Type* type, Typedefs typedefs) {
  if (type->isArray()) {
    if (type->hasVariableSize() && !type->hasFixedLength()) return "[*]";
    return type->isComplete ? fmt::format("[{}]", type->length) : "[]";
  }
  std::string list;
  for (const Type* parameter : type->parameters)
    list += (list.empty() ? "" : ", ") + spell(parameter, {}, typedefs);
  if (type->isVariadic) list += list.empty() ? "..." : ", ...";
  if (list.empty() && type->hasPrototype) list = "void";
  return fmt::format("({}){}", list, type->hasMicrosoftAbi ? " __attribute__((ms_abi))" : "");
}

std::string spell(const Type* type, std::string declarator, Typedefs typedefs) {
  const auto keepsName = [&] { return typedefs == Typedefs::Keep && type->typedefName != nullptr; };
  for (; !keepsName() && !type->isNullptr && (type->isPointer() || type->isArray() || type->isFunction());
       type = type->base) {
    if (type->isPointer()) {
      declarator = fmt::format("*{}{}", qualifierText(type->qualifiers), declarator);
      if (declarator.ends_with(' ')) declarator.pop_back();
    } else {
      if (declarator.starts_with('*')) declarator = fmt::format("({})", declarator);
      declarator += suffixText(type, typedefs);
    }
  }
  const bool needsBlank = !declarator.empty() && !declarator.starts_with('[');
  return fmt::format("{}{}{}{}", qualifierText(type->qualifiers),
                     keepsName() ? std::string(type->typedefName->name()) : specifierText(type),
                     needsBlank ? " " : "", declarator);
}

}  // namespace

std::string typeText(const Type* type, std::string declarator) {
  return spell(type, std::move(declarator), Typedefs::Keep);
}

std::string quoted(const Type* type) {
  const std::string written = typeText(type);
  const std::string expanded = spell(type, {}, Typedefs::Expand);
  return written == expanded ? fmt::format("'{}'", written)
                             : fmt::format("'{}' (aka '{}')", written, expanded);
}

}  // namespace cem
