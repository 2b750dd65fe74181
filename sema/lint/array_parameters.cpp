// A parameter that is written as an array, or with `restrict`, has the type of a plain pointer, but tells
// more. Other declarations of the function should say the same, and its callers should heed it.

#include <algorithm>

#include "sema/lint/checks.h"

namespace cem {
namespace {

ParameterForm formOf(const LintContext& lint, const syntax::TypeName& parameter) {
  using Kind = ParameterForm::Kind;
  ParameterForm form{.location = parameter.declarator.name ? parameter.declarator.name.location
                                                           : parameter.range.first};
  const syntax::Type* derived = parameter.declarator.type;
  if (derived == nullptr) return form;
  if (const auto* pointer = derived->tryAs<syntax::PointerType>()) {
    form.kind = Kind::Pointer;
    form.isRestrict = std::ranges::count(pointer->qualifiers, syntax::Qualifier::Restrict,
                                         &syntax::WrittenQualifier::qualifier) != 0;
  } else if (const auto* array = derived->tryAs<syntax::ArrayType>()) {
    const std::optional<Wide> length =
        array->length != nullptr ? lint.constantOf(*array->length) : std::nullopt;
    const bool isOpen = array->length == nullptr && !array->starLocation.isValid();
    form.kind = length ? Kind::FixedArray : isOpen ? Kind::OpenArray : Kind::VariableArray;
    form.isStatic = array->staticLocation.isValid();
    form.length = static_cast<std::uint64_t>(length.value_or(0));
  }
  return form;
}

bool tellsMore(const ParameterForm& form) {
  return form.kind >= ParameterForm::Kind::FixedArray || form.isRestrict;
}

std::string lengthTextOf(const ParameterForm& form) {
  if (form.kind == ParameterForm::Kind::VariableArray) return "a variable length";
  return form.kind == ParameterForm::Kind::FixedArray ? fmt::format("the length {}", form.length)
                                                      : "no length";
}

void lintArrayArgument(const LintContext& lint, const CallExpr& call, std::size_t index,
                       const ParameterForm& form) {
  const Expr& argument = *call.arguments[index];
  const std::string_view name = call.function()->text();
  if (form.isStatic && argument.isConstant() && argument.isZero())
    return lint.warn(Warning::Nonnull, argument.range, "argument {} of '{}' must not be null", index + 1,
                     name);
  const std::uint64_t element = argument.type->base->size;
  // A length of 1 is often only a way to write a pointer.
  if (form.length <= 1 || element == 0) return;
  const std::optional<Wide> room = targetOfPointer(argument, &lint.origins).room();
  if (!room || *room / element >= form.length) return;
  lint.warn(form.isStatic ? Warning::ArrayBounds : Warning::StringopOverflow, argument.range,
            "'{}' expects {} elements, but this has only {}", name, form.length,
            decimalText(*room / element));
  lint.sema.diagnostics.note(form.location, "the parameter is declared here");
}

}  // namespace

void lintArrayParameters(LintContext& lint, const syntax::Declarator& declarator, const Symbol& symbol) {
  const auto* function =
      declarator.type != nullptr ? declarator.type->tryAs<syntax::FunctionType>() : nullptr;
  if (function == nullptr || function->parameters.empty()) return;
  const auto written = function->parameters;
  const Symbol* entity = symbol.target != nullptr ? symbol.target : &symbol;
  const bool isPlain = std::ranges::none_of(written, [&](const syntax::TypeName* parameter) {
    return parameter->declarator.type != nullptr && tellsMore(formOf(lint, *parameter));
  });
  const auto* earlier = lint.parameterForms.find(entity);
  if (earlier == nullptr) {
    const std::span<ParameterForm> forms =
        isPlain ? std::span<ParameterForm>() : lint.sema.permanent.makeArray<ParameterForm>(written.size());
    for (std::size_t index = 0; index < forms.size(); ++index) forms[index] = formOf(lint, *written[index]);
    lint.parameterForms[entity] = forms;
    return;
  }
  for (std::size_t index = 0; index < std::min(written.size(), earlier->size()); ++index) {
    const ParameterForm& first = (*earlier)[index];
    const ParameterForm form = formOf(lint, *written[index]);
    if (first.kind == ParameterForm::Kind::Other || form.kind == ParameterForm::Kind::Other ||
        lengthTextOf(first) == lengthTextOf(form))
      continue;
    lint.warn(Warning::ArrayParameter, form.location, "this parameter has {}, but was declared with {}",
              lengthTextOf(form), lengthTextOf(first));
    lint.sema.diagnostics.note(first.location, "previous declaration is here");
  }
}

void lintArguments(const LintContext& lint, const syntax::CallExpr& written, const CallExpr& call) {
  const auto* forms = lint.parameterForms.find(call.function());
  const std::size_t count = forms != nullptr ? std::min(forms->size(), call.arguments.size()) : 0;
  for (std::size_t index = 0; index < count; ++index) {
    const ParameterForm& form = (*forms)[index];
    const Type& type = *call.arguments[index]->type;
    if (!type.isPointer()) continue;
    if (form.isStatic || form.length != 0) lintArrayArgument(lint, call, index, form);
    for (std::size_t other = 0; other < count && form.isRestrict && !type.base->isConst(); ++other) {
      if (other != index && call.arguments[other]->type->isPointer() &&
          lint.areSameObject(*written.arguments[index], *written.arguments[other]))
        return lint.warn(Warning::Restrict, written.arguments[index]->range,
                         "argument {} is 'restrict', but is the same as argument {}", index + 1, other + 1);
    }
  }
}

}  // namespace cem
