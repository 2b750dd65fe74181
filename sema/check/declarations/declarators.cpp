// The pointers, arrays and functions that a declarator derives from a type.

#include "sema/check/declarations/declarations.h"
#include "sema/check/declarations/type_resolution.h"
#include "sema/check/expressions/expressions.h"
#include "sema/check/statements/function_state.h"
#include "sema/vectors/vector_types.h"

namespace cem {
namespace {

const Type* requireExplicitType(Sema& sema, const Type* type, const Site& site) {
  if (type != nullptr) return type;
  return sema
      .fail(site, "'{}' needs a plain name and an initializer",
            sema.dialect.hasC23() ? "auto" : "__auto_type")
      ->type;
}

const Type* makeVariableArray(Sema& sema, const Type* element, Expr* length) {
  Builder& build = sema.build;
  // The type can outlive its declaration as part of a prototype, and so must its variable.
  auto* size = sema.permanent.make<Symbol>(Symbol{.type = sema.types.sizeType()});
  if (length != nullptr) {
    Expr* bytes =
        build.arithmetic(BinaryOp::Multiply, build.convert(length, size->type), build.sizeOf(element));
    sema.pendingSizes = build.sequence(sema.pendingSizes, build.assign(build.variable(size), bytes));
  }
  const bool isFixed = length != nullptr && length->isConstant();
  return sema.types.variableArrayOf(element, size,
                                    isFixed ? static_cast<std::uint64_t>(length->integer()) : 0);
}

Expr* checkArrayLength(Sema& sema, const syntax::Expr& written) {
  // Where no variable array can stand, GNU C takes whatever it can fold.
  const bool mustBeConstant = sema.function == nullptr && sema.prototypeDepth == 0;
  const bool outerMode = std::exchange(sema.isInStaticInitializer, mustBeConstant);
  Expr* length = asConstant(sema.function, [&] { return checkValue(sema, written); });
  sema.isInStaticInitializer = outerMode;
  if (length->isError()) return length;
  if (!length->type->isInteger())
    return sema.fail(written.range, "the size of an array must be an integer, not {}", quoted(length->type));
  if (!length->isConstant() && mustBeConstant)
    return sema.fail(written.range, "the size of an array at file scope must be constant");
  if (mustBeConstant && sema.observer != nullptr) sema.observer->onConstant(written);
  if (length->isConstant() && length->integer() < 0)
    return sema.fail(written.range, "the size of an array cannot be negative");
  if (length->isConstant() ? length->isZero() : !sema.dialect.hasC99()) {
    sema.diagnostics.warning(Warning::Pedantic, written.range, "an array of {} length is an extension",
                             length->isConstant() ? "zero" : "variable");
  }
  return length;
}

const Type* deriveArray(Sema& sema, const Type* element, const syntax::ArrayType& array, bool isOutermost) {
  Expr* length = array.length != nullptr ? checkArrayLength(sema, *array.length) : nullptr;
  if (element->isError() || (length != nullptr && length->isError())) return sema.types.error();
  if (element->isFunction()) return sema.fail(array.range, "an array cannot hold functions")->type;
  if (sema.dialect.seventhEdition && element->isRecord() && length == nullptr)
    return sema.types.incompleteArrayOf(element);
  if (!element->isComplete)
    return sema.fail(array.range, "the array has the incomplete element type {}", quoted(element))->type;
  if (element->isRecord() && element->tag->hasFlexibleArray)
    sema.diagnostics.warning(Warning::Pedantic, array.range,
                             "an array of {}, which has a flexible array member, is an extension",
                             quoted(element));
  if (!element->hasVariableSize() && element->size % element->alignment != 0) {
    return sema
        .fail(array.range, "the size of {} is not a multiple of its alignment, so it cannot form an array",
              quoted(element))
        ->type;
  }
  if (sema.prototypeDepth == 0 &&
      (array.starLocation.isValid() || array.staticLocation.isValid() || !array.qualifiers.empty())) {
    return sema.fail(array.range, "'*', 'static' and qualifiers inside '[]' are allowed only in a parameter")
        ->type;
  }
  if (!isOutermost && (array.staticLocation.isValid() || !array.qualifiers.empty()))
    sema.diagnostics.error(array.range,
                           "'static' and qualifiers are allowed only in a parameter's outermost '[]'");
  if (array.starLocation.isValid()) return makeVariableArray(sema, element, nullptr);
  if (length == nullptr) return sema.types.incompleteArrayOf(element);
  if (!length->isConstant() || element->hasVariableSize()) return makeVariableArray(sema, element, length);
  return checkedArrayOf(sema, element, length->integer(), array.length->range);
}

/// Whether the parameter is the `void` of `(void)`. Any other of that type is an error.
bool marksEmptyList(Sema& sema, Symbol& parameter, const syntax::FunctionType& function, SourceRange range) {
  if (!parameter.type->isVoid()) return false;
  if (parameter.name == nullptr && function.parameters.size() == 1 && !function.ellipsisLocation.isValid()) {
    if (parameter.type->qualifiers != 0 || parameter.isRegister)
      sema.diagnostics.error(
          range, "the 'void' of an empty parameter list cannot have a qualifier or a storage class");
    return true;
  }
  parameter.type = sema.fail(range, "'void' must be the only parameter, and cannot have a name")->type;
  return false;
}

const Type* derivePrototype(Sema& sema, const Type* result, const syntax::FunctionType& function,
                            Scopes::Suspended* parameterScope) {
  const std::size_t start = sema.parameterStack.size();
  Expr* outerSizes = sema.pendingSizes;
  const Deeper inPrototype(sema.prototypeDepth);
  sema.scopes.enter();
  for (const syntax::TypeName* written : function.parameters) {
    Symbol* parameter =
        resolveParameter(sema, resolveSpecifiers(sema, written->specifiers, written->range.first),
                         written->specifiers, written->declarator);
    if (marksEmptyList(sema, *parameter, function, written->range)) break;
    if (parameter->name != nullptr) bindUnique(sema, parameter);
    sema.parameterStack.push_back(parameter->type->unqualified);
  }
  if (parameterScope != nullptr) {
    sema.scopes.suspend(*parameterScope);
  } else {
    sema.scopes.leave();
    sema.pendingSizes = outerSizes;
  }
  const Type* type = sema.types.prototype(result, std::span(sema.parameterStack).subspan(start),
                                          function.ellipsisLocation.isValid());
  sema.parameterStack.resize(start);
  return type;
}

const Type* deriveFunction(Sema& sema, const Type* result, const syntax::FunctionType& function,
                           Scopes::Suspended* parameterScope) {
  if (result->isArray() || result->isFunction()) {
    result = sema.fail(function.range, "a function cannot return the {} type {}",
                       result->isArray() ? "array" : "function", quoted(result))
                 ->type;
  }
  if (!function.parameters.empty() || function.ellipsisLocation.isValid() ||
      (function.names.empty() && sema.dialect.hasC23()))
    return derivePrototype(sema, result->unqualified, function, parameterScope);
  if (!function.names.empty() && parameterScope == nullptr) {
    sema.diagnostics.warning(sema.diagnostics.kindOfBreach(Warning::Obsolete), function.names[0].location,
                             "parameter names without types are ignored outside a definition");
  }
  return sema.types.oldStyleFunction(result->unqualified);
}

const Type* derive(Sema& sema, const Type* base, const syntax::Type* derived, bool isOutermost = false,
                   Scopes::Suspended* parameterScope = nullptr) {
  if (derived == nullptr) return base;
  if (const auto* pointer = derived->tryAs<syntax::PointerType>()) {
    const Type* target = derive(sema, base, pointer->base);
    return target->isError() ? target
                             : applyQualifiers(sema, sema.types.pointerTo(target), pointer->qualifiers);
  }
  if (const auto* array = derived->tryAs<syntax::ArrayType>())
    return deriveArray(sema, derive(sema, base, array->base), *array, isOutermost);
  if (const auto* function = derived->tryAs<syntax::FunctionType>())
    return deriveFunction(sema, derive(sema, base, function->base), *function, parameterScope);
  return sema.fail(derived->range, "a declarator can derive only pointers, arrays and functions")->type;
}

}  // namespace

const Type* checkedArrayOf(Sema& sema, const Type* element, Wide length, const Site& site) {
  const std::uint64_t limit = sema.model.greatestObjectSize();
  if (length <= limit && length * element->size <= limit)
    return sema.types.arrayOf(element, static_cast<std::uint64_t>(length));
  return sema
      .fail(site, "the array is too large: {} elements of {} bytes, where an object can have {} bytes",
            decimalText(length), element->size, limit)
      ->type;
}

const Type* resolveDeclarator(Sema& sema, const Type* base, const syntax::Declarator& declarator,
                              Scopes::Suspended* parameterScope) {
  return derive(sema, requireExplicitType(sema, base, declarator.range), declarator.type, true,
                parameterScope);
}

Symbol* resolveParameter(Sema& sema, const Type* base, const syntax::Specifiers& specifiers,
                         const syntax::Declarator& declarator) {
  AttributeSet attributes =
      readAttributes(sema, declarator.attributes, readAttributes(sema, specifiers.attributes));
  const Type* type = withTypeAttributes(sema, resolveDeclarator(sema, base, declarator), attributes);
  if (type->isArray()) {
    const auto* array = declarator.type != nullptr ? declarator.type->tryAs<syntax::ArrayType>() : nullptr;
    attributes.flags.add(Flag::ArrayParameter);
    type = applyQualifiers(sema, sema.types.pointerTo(type->base),
                           array != nullptr ? array->qualifiers : syntax::Qualifiers());
  } else if (type->isFunction()) {
    type = sema.types.pointerTo(type);
  }
  const bool isRegister = specifiers.storage == syntax::Storage::Register;
  if (specifiers.storage != syntax::Storage::None && !isRegister)
    sema.diagnostics.error(specifiers.storageLocation,
                           "the only storage class that a parameter can have is 'register'");
  if (specifiers.constexprLocation.isValid())
    sema.diagnostics.error(specifiers.constexprLocation, "a parameter cannot be 'constexpr'");
  if (specifiers.threadLocalLocation.isValid())
    sema.diagnostics.error(specifiers.threadLocalLocation, "a parameter cannot be '_Thread_local'");
  if (!specifiers.alignments.empty())
    sema.diagnostics.error(specifiers.range, "'_Alignas' cannot be applied to a parameter");
  if (specifiers.inlineLocation.isValid() || specifiers.noreturnLocation.isValid())
    sema.diagnostics.warning(Warning::Pedantic, specifiers.range,
                             "ISO C does not allow a function specifier on a parameter");
  return sema.scratch.make<Symbol>(
      Symbol{.isParameter = true,
             .isRegister = isRegister,
             .flags = attributes.flags,
             .location = declarator.name ? declarator.name.location : specifiers.range.first,
             .name = declarator.name.identifier,
             .type = type});
}

SizedType resolveTypeName(Sema& sema, const syntax::TypeName& name) {
  const syntax::Specifiers& specifiers = name.specifiers;
  if (specifiers.storage != syntax::Storage::None || specifiers.constexprLocation.isValid() ||
      specifiers.threadLocalLocation.isValid())
    sema.diagnostics.error(name.range, "a type name can have a storage class only in a compound literal");
  if (!specifiers.alignments.empty())
    sema.diagnostics.warning(Warning::Pedantic, name.range,
                             "ISO C does not allow '_Alignas' in this type name");
  return resolveLiteralType(sema, name);
}

SizedType resolveLiteralType(Sema& sema, const syntax::TypeName& name) {
  Expr* outerSizes = std::exchange(sema.pendingSizes, nullptr);
  const Type* type =
      resolveDeclarator(sema, resolveSpecifiers(sema, name.specifiers, name.range.first), name.declarator);
  if (!name.specifiers.attributes.empty() || !name.declarator.attributes.empty()) {
    const AttributeSet attributes =
        readAttributes(sema, name.declarator.attributes, readAttributes(sema, name.specifiers.attributes));
    type = withTypeAttributes(sema, type, attributes);
    if (attributes.alignment != 0) type = sema.types.aligned(type, attributes.alignment);
  }
  return {type, std::exchange(sema.pendingSizes, outerSizes)};
}

}  // namespace cem
