#include "em/lower/names.h"

#include <algorithm>
#include <array>
#include "em/messages/property.h"
#include "sema/check/declarations/linkage.h"

namespace cem::lower {
namespace {

using em::PropertyKind;

constexpr auto flagProperties = std::to_array<std::pair<Flag, PropertyKind>>({
    {Flag::Weak, PropertyKind::Weak},
    {Flag::Used, PropertyKind::Used},
    {Flag::NoReturn, PropertyKind::NoReturn},
    {Flag::ReturnsTwice, PropertyKind::ReturnsTwice},
    {Flag::Inline, PropertyKind::Inline},
    {Flag::AlwaysInline, PropertyKind::AlwaysInline},
    {Flag::NoInline, PropertyKind::NoInline},
    {Flag::Cold, PropertyKind::Cold},
    {Flag::Const, PropertyKind::Const},
    {Flag::Pure, PropertyKind::Pure},
    {Flag::Malloc, PropertyKind::Malloc},
    {Flag::Retain, PropertyKind::Retain},
    {Flag::Indirect, PropertyKind::Indirect},
    {Flag::StackProtector, PropertyKind::StackProtector},
    {Flag::NoStackProtector, PropertyKind::NoStackProtector},
    {Flag::NoInstrumentation, PropertyKind::NoInstrumentation},
    {Flag::FloatEnvironment, PropertyKind::FloatEnvironment},
    {Flag::Naked, PropertyKind::Naked},
    {Flag::RealignsStack, PropertyKind::RealignsStack},
});

bool appliesTo(Flag flag, const Symbol& symbol, const DataModel& model) {
  if (flag == Flag::Weak) return symbol.linkage == Linkage::External;
  if (flag >= Flag::Retain && !model.machine().isNative()) return false;
  return flag == Flag::Used || flag == Flag::Retain || symbol.kind == SymbolKind::Function;
}

bool isCommon(const Symbol& symbol, bool byDefault) {
  if (!symbol.isTentative || symbol.linkage != Linkage::External || symbol.isAlias()) return false;
  const bool needsOwnPlace = symbol.flags.has(Flag::NoCommon) || symbol.flags.has(Flag::Weak) ||
                             symbol.flags.has(Flag::ThreadLocal) ||
                             (symbol.values != nullptr && !symbol.values->section.empty());
  return (byDefault || symbol.flags.has(Flag::Common)) && !needsOwnPlace;
}

/// Where a back end would align a variable further than its type does, and others need not. Arrays are left
/// out, since an ABI may ask that of them.
bool needsOwnAlignment(const Symbol& symbol, std::uint32_t alignment, const DataModel& model) {
  if (!model.machine().hasSymbolTable || symbol.kind != SymbolKind::Static ||
      !(symbol.isDefined || symbol.isTentative))
    return false;
  const bool isLarge = symbol.type->size >= model.greatestAlignment();
  if (symbol.values != nullptr && !symbol.values->section.empty()) return alignment < model.wordSize();
  return symbol.linkage == Linkage::External &&
         (isLarge ? !symbol.type->isArray() && alignment < model.greatestAlignment()
                  : alignment < model.wordSize());
}

/// A weak reference must not weaken what the file defines or uses under that name.
bool namesStrongEntity(const Symbol& symbol, Sema& sema) {
  if (!symbol.flags.has(Flag::WeakReference)) return false;
  const Symbol* other = findEntity(sema, sema.identifiers.intern(symbol.linkName()));
  return other != nullptr && other != &symbol &&
         (other->isDefined || other->isTentative || other->loweringIndex != 0);
}

/// These precede the variable's first use, since a back end of one pass must know how to reach it.
void describeThreadLocal(Unit& unit, const Symbol& variable, SymbolId name) {
  if (!unit.model.machine().hasThreads) return;
  unit.add(unit.message(mes::Property{name, PropertyKind::Thread}));
  if (variable.values != nullptr && !variable.values->threadModel.empty())
    unit.add(unit.message(mes::Property{
        .symbol = name, .kind = PropertyKind::ThreadModel, .text = variable.values->threadModel}));
}

}  // namespace

bool Names::declareOnce(SymbolId name, Opcode pseudo) {
  if (name >= isDeclared_.size()) isDeclared_.resize(2 * (std::size_t{name} + 1));
  if (isDeclared_[name]) return false;
  isDeclared_[name] = true;
  unit_.add(unit_.module.pseudo(pseudo, {unit_.module.operandOf(name)}));
  return true;
}

SymbolId Names::declareEntity(const Symbol& entity) {
  const bool isExternal = entity.linkage == Linkage::External;
  SymbolId name = 0;
  if (entity.kind == SymbolKind::Function) {
    name = unit_.module.procedureNamed(entity.linkName());
    declareOnce(name, isExternal ? Opcode::Exp : Opcode::Inp);
  } else {
    name = unit_.module.dataNamed(entity.linkName());
    declareOnce(name, isExternal ? Opcode::Exa : Opcode::Ina);
  }
  entity.loweringIndex = name + 1;
  entities_.push_back(&entity);
  if (entity.flags.has(Flag::ThreadLocal)) describeThreadLocal(unit_, entity, name);
  return name;
}

SymbolId Names::ofDefinition(const Symbol& entity) {
  const SymbolId name = ofEntity(entity);
  if (isDefined_.size() < isDeclared_.size()) isDefined_.resize(isDeclared_.size());
  if (isDefined_[name])
    unit_.sema.diagnostics.error(entity.location, "an 'asm' name gives '{}' a second definition",
                                 entity.linkName());
  isDefined_[name] = true;
  return name;
}

SymbolId Names::ofCallee(const Symbol& function) {
  if (!function.isInlineOnly()) return ofEntity(function);
  const bool awaitsBody = !function.isDefined && function.flags.has(Flag::AlwaysInline);
  if (function.body == nullptr && !awaitsBody) return ofEntity(function);
  const SymbolId name = unit_.module.procedureNamed(fmt::format("__inline_{}", function.text()));
  if (declareOnce(name, Opcode::Inp)) {
    copies_.push_back({&function, function.body, name});
    const PropertyKind kind =
        function.flags.has(Flag::AlwaysInline) ? PropertyKind::AlwaysInline : PropertyKind::Inline;
    unit_.add(unit_.message(mes::Property{name, kind}));
  }
  return name;
}

SymbolId Names::ofLibraryFunction(std::string_view name) {
  const Symbol* declared = unit_.sema.identifiers.intern(name)->symbol;
  if (declared != nullptr && declared->kind == SymbolKind::Function) return ofEntity(*declared);
  const SymbolId id = unit_.module.procedureNamed(name);
  declareOnce(id, Opcode::Exp);
  return id;
}

SymbolId Names::declareLocal(const Symbol& object) {
  const SymbolId name = unit_.module.newDataLabel();
  object.loweringIndex = name + 1;
  declareOnce(name, Opcode::Ina);
  if (object.flags.has(Flag::ThreadLocal)) describeThreadLocal(unit_, object, name);
  addPropertiesOf(object, name);
  return name;
}

std::optional<Names::InlineFunction> Names::nextInlineFunction() {
  while (entitiesSearched_ < entities_.size()) {
    const Symbol& entity = *entities_[entitiesSearched_++];
    if (entity.body != nullptr && entity.linkage == Linkage::Internal)
      return InlineFunction{entity.body, ofEntity(entity)};
  }
  while (!copies_.empty()) {
    const auto [symbol, bodyAtCall, name] = copies_.back();
    copies_.pop_back();
    if (const Function* body = bodyAtCall != nullptr ? bodyAtCall : symbol->body)
      return InlineFunction{body, name};
    unit_.sema.diagnostics.error(symbol->location,
                                 "'{}' must always be inlined, but this file has no inline definition of it",
                                 symbol->text());
  }
  return std::nullopt;
}

void Names::addProperties() {
  for (const Symbol* entity : entities_) {
    const SymbolId name = ofEntity(*entity);
    addPropertiesOf(*entity, name);
    // As in GCC, a static function without a body is left to an `asm`, to the optimiser or to the linker.
    const bool isMissing = entity->kind == SymbolKind::Function && entity->linkage == Linkage::Internal &&
                           !entity->isDefined && !entity->isAlias() &&
                           !(name < isDefined_.size() && isDefined_[name]);
    if (isMissing && unit_.model.machine().isNative())
      unit_.add(unit_.module.pseudo(Opcode::Exp, {unit_.module.operandOf(name)}));
  }
}

void Names::addProperty(SymbolId name, mes::Property property) {
  property.symbol = name;
  unit_.add(unit_.message(property));
}

void Names::addPropertiesOf(const Symbol& symbol, SymbolId name) {
  const auto add = [&](const mes::Property& property) { addProperty(name, property); };
  if (namesStrongEntity(symbol, unit_.sema)) return;
  if (!symbol.flags.isEmpty()) {
    for (const auto& [flag, kind] : flagProperties) {
      if (symbol.flags.has(flag) && appliesTo(flag, symbol, unit_.model)) add({.kind = kind});
    }
  }
  const std::uint32_t alignment = std::max(symbol.alignment, symbol.type->alignment);
  const bool hasSymbolTable = unit_.model.machine().hasSymbolTable;
  const bool hasKnownSize = symbol.kind == SymbolKind::Static && symbol.type->isComplete &&
                            !(symbol.type->isRecord() && symbol.type->tag->hasFlexibleArray);
  // cem's linker packs the objects of a section, so it needs their true measures.
  const bool isPacked =
      !hasSymbolTable && hasKnownSize && symbol.values != nullptr && !symbol.values->section.empty();
  const bool exceedsUsual =
      alignment > std::min(unit_.model.wordSize(), hasSymbolTable ? unit_.model.word.alignment : UINT32_MAX);
  if (exceedsUsual || isPacked) add({.kind = PropertyKind::Align, .amount = alignment});
  if (isPacked || (hasSymbolTable && (symbol.isDefined || symbol.isTentative) && hasKnownSize &&
                   symbol.type->size % unit_.model.wordSize() != 0)) {
    add({.kind = PropertyKind::Size, .amount = static_cast<std::int64_t>(symbol.type->size)});
  }
  if (needsOwnAlignment(symbol, alignment, unit_.model))
    add({.kind = PropertyKind::OwnAlign, .amount = alignment});
  if (isCommon(symbol, unit_.options.commonSymbols)) add({.kind = PropertyKind::Common});
  if ((symbol.type->qualifiers & flashQualifier) != 0)
    add({.kind = PropertyKind::Section, .text = programMemorySection});
  if (symbol.values != nullptr) addValuesOf(symbol, name);
}

void Names::addValuesOf(const Symbol& symbol, SymbolId name) {
  const auto add = [&](const mes::Property& property) { addProperty(name, property); };
  const AttributeValues& values = *symbol.values;
  if (symbol.isAlias() && symbol.target != nullptr)
    add({.kind = PropertyKind::Alias, .target = ofEntity(*symbol.target)});
  if (!values.visibility.empty() && symbol.linkage == Linkage::External)
    add({.kind = PropertyKind::Visibility, .text = values.visibility});
  if (!values.section.empty()) add({.kind = PropertyKind::Section, .text = values.section});
  if (!values.handler.empty()) add({.kind = PropertyKind::Handler, .text = values.handler});
  if (!values.version.empty()) add({.kind = PropertyKind::Version, .text = values.version});
  if (values.sizeArguments[0] != 0 && std::ranges::all_of(symbol.type->parameters, &Type::isSimple)) {
    add({.kind = PropertyKind::SizeArgument, .amount = values.sizeArguments[0]});
    if (values.sizeArguments[1] != 0)
      add({.kind = PropertyKind::CountArgument, .amount = values.sizeArguments[1]});
  }
  if (values.constructorPriority >= 0 && symbol.isDefined)
    add({.kind = PropertyKind::Constructor, .amount = values.constructorPriority});
  if (values.destructorPriority >= 0 && symbol.isDefined)
    add({.kind = PropertyKind::Destructor, .amount = values.destructorPriority});
}

}  // namespace cem::lower
