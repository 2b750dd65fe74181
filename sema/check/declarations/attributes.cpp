#include "sema/check/declarations/attributes.h"

#include <algorithm>
#include <array>

#include "sema/check/declarations/attribute_table.h"
#include "sema/check/declarations/device_attributes.h"
#include "sema/check/declarations/processor_attributes.h"
#include "sema/check/expressions/type_queries.h"
#include "utils/support/source_manager.h"

namespace cem {
namespace {

void checkVisibility(Sema& sema, std::string_view name, const Site& site) {
  if (name != "default" && name != "hidden" && name != "protected" && name != "internal")
    sema.diagnostics.error(site, "the visibility must be 'default', 'hidden', 'protected' or 'internal'");
}

const Type* floatingOfSize(const Sema& sema, std::uint64_t size) {
  for (const TypeKind kind : {TypeKind::Float, TypeKind::Double, TypeKind::LongDouble}) {
    if (sema.types.basic(kind)->size == size) return sema.types.basic(kind);
  }
  return nullptr;
}

/// Null where the mode has no such type here.
const Type* typeOfMode(Sema& sema, const Type* type, std::string_view mode) {
  if (mode == "word" || mode == "unwind_word" || mode == "pointer" || mode == "byte") {
    const std::uint64_t size =
        mode == "byte" ? 1 : std::max(sema.model.pointer.size, mode == "pointer" ? 1 : sema.model.wordSize());
    return type->isPointer() && size == type->size ? type : sema.types.integerOfSize(size, type->isSigned);
  }
  if (mode.size() != 2) return nullptr;
  if (mode == "TF") return sema.types.basic(TypeKind::Float128);
  if (mode == "TC") return sema.types.complexOf(sema.types.basic(TypeKind::Float128));
  // Quarter, half, single, double, and tetra or extended, of four bytes.
  const std::size_t step = std::string_view(mode[1] == 'I' ? "QHSDT" : "QHSDX").find(mode[0]);
  if (step == std::string_view::npos) return nullptr;
  const std::uint64_t size = std::uint64_t{1} << step;
  if (mode[1] == 'I' && type->isInteger()) return sema.types.integerOfSize(size, type->isSigned);
  const Type* real = floatingOfSize(sema, size);
  if (mode[1] == 'C' && type->isComplex() && real != nullptr) return sema.types.complexOf(real);
  return mode[1] == 'F' && type->isFloating() ? real : nullptr;
}

void mergeValues(Sema& sema, const AttributeValues& added, AttributeValues& values) {
  for (const auto text :
       {&AttributeValues::asmName, &AttributeValues::alias, &AttributeValues::section,
        &AttributeValues::visibility, &AttributeValues::formatKind, &AttributeValues::threadModel,
        &AttributeValues::version, &AttributeValues::features, &AttributeValues::callError,
        &AttributeValues::callWarning, &AttributeValues::handler}) {
    if (!(added.*text).empty()) values.*text = added.*text;
  }
  for (const auto priority : {&AttributeValues::constructorPriority, &AttributeValues::destructorPriority}) {
    if (added.*priority >= 0) values.*priority = added.*priority;
  }
  if (added.address >= 0) values.address = added.address;
  if (!added.uncheckedRules.empty())
    values.uncheckedRules = joinedRules(sema, values.uncheckedRules, added.uncheckedRules);
  values.nonNullArguments |= added.nonNullArguments;
  values.returnsNonNull = values.returnsNonNull || added.returnsNonNull;
  if (added.formatSource != 0) values.formatSource = added.formatSource;
  if (added.sizeArguments[0] != 0) values.sizeArguments = added.sizeArguments;
  if (!added.formatKind.empty()) {
    values.formatIndex = added.formatIndex;
    values.firstFormatted = added.firstFormatted;
  }
}

}  // namespace

void addAttributes(Sema& sema, syntax::Attributes attributes, AttributeSet& set) {
  for (const syntax::Attribute& attribute : attributes) {
    const SourceLoc location = attribute.name.location;
    const AttributeRow* row = findDeviceAttribute(sema.model.devices(), attribute.name.text());
    if (row == nullptr) row = findProcessorAttribute(sema.model.machine().processor, attribute.name.text());
    if (row == nullptr) row = findAttribute(attribute.name.text());
    if (row == nullptr) {
      sema.diagnostics.warning(Warning::Attributes, location, "unknown attribute '{}' is ignored",
                               attribute.name.text());
      continue;
    }
    switch (row->treatmentOn(sema.model.machine())) {
      case Treatment::Honoured: row->read({sema, attribute, set}); break;
      case Treatment::Harmless: break;
      case Treatment::Ignored:
        sema.diagnostics.warning(Warning::Attributes, location, "the attribute '{}' is ignored", row->name);
        break;
      case Treatment::Refused:
        sema.diagnostics.error(location, "the attribute '{}' is not supported{}", row->name,
                               row->needsNativeTarget ? " on a portable model" : "");
    }
  }
}

AttributeSet readSpecifierAttributes(Sema& sema, const syntax::Specifiers& specifiers) {
  AttributeSet set = readAttributes(sema, specifiers.attributes);
  for (const syntax::Expr* alignment : specifiers.alignments) addAlignment(sema, *alignment, set);
  if (specifiers.inlineLocation.isValid()) set.flags.add(Flag::Inline);
  if (specifiers.noreturnLocation.isValid()) set.flags.add(Flag::NoReturn);
  if (specifiers.threadLocalLocation.isValid()) set.flags.add(Flag::ThreadLocal);
  return set;
}

void checkAlignmentIsKept(Sema& sema, const Type* type, std::uint32_t requested, SourceRange written) {
  if (requested != 0 && requested < type->alignment)
    sema.diagnostics.error(written, "'_Alignas' cannot lower the alignment of {}, which is {}", quoted(type),
                           type->alignment);
}

AttributeValues& editValues(Sema& sema, const AttributeValues*& values) {
  auto* copy = sema.permanent.make<AttributeValues>(values != nullptr ? *values : AttributeValues{});
  values = copy;
  return *copy;
}

void checkVisibilityPragma(Sema& sema, const syntax::VisibilityPragma& pragma) {
  if (pragma.pushed) {
    checkVisibility(sema, pragma.pushed.text(), pragma.pushed.location);
    sema.visibilities.push_back(pragma.pushed.text());
  } else if (sema.visibilities.empty()) {
    sema.diagnostics.warning(Warning::Pragmas, pragma.range.first,
                             "no '#pragma GCC visibility push' matches this 'pop'");
  } else {
    sema.visibilities.pop_back();
  }
}

void applyVisibilityPragma(Sema& sema, Symbol& entity, SourceLoc location) {
  if (!sema.model.machine().hasSymbolTable || entity.linkage != Linkage::External) return;
  if (entity.values != nullptr && !entity.values->visibility.empty()) return;
  // What a system header declares is in another library, where a hidden name could not reach it.
  if (sema.diagnostics.sources().isInSystemHeader(location)) return;
  editValues(sema, entity.values).visibility = sema.visibilities.back();
}

void addFlagsFor(const FunctionOptions& options, FlagSet& flags) {
  if (options.wraps) flags.add(Flag::Wrapping);
  if (options.seesFloatEnvironment) flags.add(Flag::FloatEnvironment);
}

void applyAttributes(Sema& sema, const AttributeSet& set, Symbol& symbol) {
  symbol.flags.add(set.flags);
  symbol.alignment = std::max(symbol.alignment, set.alignment);
  if (set.values == nullptr) return;
  AttributeValues& values = editValues(sema, symbol.values);
  mergeValues(sema, *set.values, values);
  // A weak reference is only this file's name for an external one.
  if (symbol.flags.has(Flag::WeakReference) && symbol.linkage != Linkage::None && symbol.isAlias()) {
    values.asmName = std::exchange(values.alias, {});
    symbol.linkage = Linkage::External;
  }
}

const Type* withMode(Sema& sema, const Type* type, syntax::Name mode) {
  if (!mode || type->isError()) return type;
  if (const Type* changed =
          type->isScalar() ? typeOfMode(sema, type, withoutUnderscores(mode.text())) : nullptr)
    return sema.types.qualified(changed, type->qualifiers);
  sema.diagnostics.error(mode.location, "the mode '{}' is not supported for {} on this model", mode.text(),
                         quoted(type));
  return sema.types.error();
}

const Type* withMicrosoftAbi(Sema& sema, const Type* type, SourceLoc location) {
  const auto innermost = [](const Type* outer) {
    while (outer->isPointer() || outer->isArray()) outer = outer->base;
    return outer;
  };
  const Type* function = innermost(type);
  if (!function->isFunction()) {
    sema.diagnostics.warning(Warning::Attributes, location,
                             "'ms_abi' has an effect only on a function's type");
    return type;
  }
  // The tree does not say where in a declarator an attribute stood.
  const Type* second = innermost(function->base);
  if (second->isFunction() && second->typedefName == nullptr && function->base->typedefName == nullptr)
    sema.diagnostics.error(location,
                           "'ms_abi' could belong to either function; give the result's type a typedef");
  return sema.types.withMicrosoftAbi(type);
}

/// As in GCC, what concerns linking or inlining is not copied.
void readCopy(const AttributeUse& use) {
  const auto& arguments = use.written.arguments;
  const Expr* source = arguments.size() == 1 ? checkUnevaluated(use.sema, *arguments[0]) : nullptr;
  if (source != nullptr && source->is(ExprKind::AddressOf)) source = source->operand();
  if (source == nullptr || !source->is(ExprKind::Variable))
    return use.sema.diagnostics.error(use.written.name.location,
                                      "the attribute 'copy' takes the name of a function or of a variable");
  const Symbol& original = *source->symbol();
  for (const Flag flag : {Flag::Used, Flag::NoReturn, Flag::ReturnsTwice, Flag::Cold, Flag::Const, Flag::Pure,
                          Flag::Malloc, Flag::Unused, Flag::WarnUnusedResult, Flag::Common, Flag::NoCommon,
                          Flag::Wrapping, Flag::Retain, Flag::StackProtector, Flag::NoStackProtector,
                          Flag::NoInstrumentation, Flag::Naked, Flag::RealignsStack}) {
    if (original.flags.has(flag)) use.set.flags.add(flag);
  }
  use.set.alignment = std::max(use.set.alignment, original.alignment);
  if (original.values == nullptr) return;
  AttributeValues copied = *original.values;
  copied.asmName = copied.alias = copied.visibility = copied.version = {};
  mergeValues(use.sema, copied, use.values());
}

void readVisibility(const AttributeUse& use) {
  const std::string_view name = use.string();
  if (!name.empty()) checkVisibility(use.sema, name, use.written.arguments[0]->range);
  use.values().visibility = name;
}

bool isSupportedAttribute(std::string_view name) { return isSupportedAttributeOn(hostMachine, name); }

bool isSupportedAttributeOn(const Machine& machine, std::string_view name) {
  const AttributeRow* row = findDeviceAttribute(machine.devices, name);
  if (row == nullptr) row = findProcessorAttribute(machine.processor, name);
  if (row == nullptr) row = findAttribute(name);
  return row != nullptr && row->treatmentOn(machine) <= Treatment::Harmless;
}

}  // namespace cem
