#include "sema/check/declarations/attributes.h"

#include <algorithm>
#include <array>
#include <bit>

#include "sema/check/expressions/expressions.h"
#include "sema/constants/literals.h"
#include "utils/support/source_manager.h"

namespace cem {
namespace {

enum class Treatment : std::uint8_t {
  Hint,
  SetsFlag,
  Refused,
  Aligned,
  Alias,
  Cleanup,
  Constructor,
  Destructor,
  Format,
  Mode,
  Optimize,
  Section,
  Visibility
};

struct AttributeRow {
  std::string_view name;
  Treatment treatment = Treatment::Hint;
  Flag flag{};
};

constexpr AttributeRow flagRow(std::string_view name, Flag flag) { return {name, Treatment::SetsFlag, flag}; }

constexpr auto attributeRows = std::to_array<AttributeRow>({
    {"access"},
    {"alias", Treatment::Alias},
    {"aligned", Treatment::Aligned},
    {"alloc_align"},
    {"alloc_size"},
    flagRow("always_inline", Flag::AlwaysInline),
    {"artificial"},
    {"assume_aligned"},
    {"cdecl"},
    {"cleanup", Treatment::Cleanup},
    flagRow("cold", Flag::Cold),
    flagRow("common", Flag::Common),
    flagRow("const", Flag::Const),
    {"constructor", Treatment::Constructor},
    {"copy", Treatment::Refused},
    flagRow("deprecated", Flag::Deprecated),
    {"designated_init"},
    {"destructor", Treatment::Destructor},
    {"error"},
    {"externally_visible"},
    {"fallthrough"},
    {"flatten"},
    {"format", Treatment::Format},
    {"format_arg"},
    {"gcc_struct"},
    flagRow("gnu_inline", Flag::GnuInline),
    {"hot"},
    {"ifunc", Treatment::Refused},
    {"interrupt", Treatment::Refused},
    {"leaf"},
    flagRow("malloc", Flag::Malloc),
    {"may_alias"},
    {"mode", Treatment::Mode},
    {"ms_abi", Treatment::Refused},
    {"ms_struct", Treatment::Refused},
    {"naked", Treatment::Refused},
    {"no_icf"},
    {"no_instrument_function"},
    {"no_reorder"},
    {"no_sanitize"},
    {"no_sanitize_address"},
    {"no_sanitize_thread"},
    {"no_sanitize_undefined"},
    {"no_split_stack"},
    {"no_stack_protector"},
    {"noclone"},
    flagRow("nocommon", Flag::NoCommon),
    {"noinit", Treatment::Refused},
    flagRow("noinline", Flag::NoInline),
    flagRow("noipa", Flag::NoInline),
    {"nonnull"},
    {"nonstring"},
    {"noplt"},
    flagRow("noreturn", Flag::NoReturn),
    {"nothrow"},
    {"optimize", Treatment::Optimize},
    flagRow("packed", Flag::Packed),
    {"progmem", Treatment::Refused},
    flagRow("pure", Flag::Pure),
    {"regparm"},
    flagRow("retain", Flag::Used),
    {"returns_nonnull"},
    flagRow("returns_twice", Flag::ReturnsTwice),
    {"scalar_storage_order", Treatment::Refused},
    {"section", Treatment::Section},
    {"sentinel"},
    {"signal", Treatment::Refused},
    {"simd"},
    {"symver", Treatment::Refused},
    {"sysv_abi"},
    {"target"},
    {"target_clones"},
    {"tls_model"},
    flagRow("transparent_union", Flag::TransparentUnion),
    flagRow("unused", Flag::Unused),
    flagRow("used", Flag::Used),
    {"vector_size", Treatment::Refused},
    {"visibility", Treatment::Visibility},
    flagRow("warn_unused_result", Flag::WarnUnusedResult),
    {"warning"},
    flagRow("weak", Flag::Weak),
    {"weakref", Treatment::Refused},
});

constexpr std::int32_t defaultPriority = 65535;
constexpr std::uint32_t greatestRequestedAlignment = 1U << 28;

std::string_view withoutUnderscores(std::string_view name) {
  return name.size() > 4 && name.starts_with("__") && name.ends_with("__") ? name.substr(2, name.size() - 4)
                                                                           : name;
}

constexpr std::uint8_t attributeHash(std::string_view name) {
  return static_cast<std::uint8_t>((name.size() * 61) + (static_cast<std::size_t>(name.front()) * 7) +
                                   static_cast<std::size_t>(name.back()));
}

/// An open hash table of the rows. System headers put several attributes on each function.
constexpr auto attributesByHash = [] {
  std::array<const AttributeRow*, 256> table{};
  for (const AttributeRow& row : attributeRows) {
    std::uint8_t slot = attributeHash(row.name);
    while (table[slot] != nullptr) ++slot;
    table[slot] = &row;
  }
  return table;
}();

const AttributeRow* findAttribute(std::string_view name) {
  if (name.empty()) return nullptr;
  name = withoutUnderscores(name);
  std::uint8_t slot = attributeHash(name);
  while (attributesByHash[slot] != nullptr && attributesByHash[slot]->name != name) ++slot;
  return attributesByHash[slot];
}

std::string_view stringArgument(Sema& sema, const syntax::Attribute& attribute) {
  const auto* string = attribute.arguments.size() == 1
                           ? withoutParentheses(*attribute.arguments[0]).tryAs<syntax::StringExpr>()
                           : nullptr;
  if (string != nullptr) return stringValue(sema, *string);
  sema.diagnostics.error(attribute.name.location, "the attribute '{}' takes one string",
                         attribute.name.text());
  return {};
}

void checkVisibility(Sema& sema, std::string_view name, const Site& site) {
  if (name != "default" && name != "hidden" && name != "protected" && name != "internal")
    sema.diagnostics.error(site, "the visibility must be 'default', 'hidden', 'protected' or 'internal'");
}

std::string_view visibilityArgument(Sema& sema, const syntax::Attribute& attribute) {
  const std::string_view name = stringArgument(sema, attribute);
  if (!name.empty()) checkVisibility(sema, name, attribute.arguments[0]->range);
  return name;
}

syntax::Name nameArgument(Sema& sema, const syntax::Attribute& attribute) {
  const auto* name =
      attribute.arguments.empty() ? nullptr : attribute.arguments[0]->tryAs<syntax::NameExpr>();
  if (name != nullptr) return {name->identifier, name->range.first};
  sema.diagnostics.error(attribute.name.location, "the attribute '{}' takes a name", attribute.name.text());
  return {};
}

std::int32_t numberArgument(Sema& sema, const syntax::Attribute& attribute, std::size_t index,
                            std::int32_t otherwise) {
  const Expr* number =
      index < attribute.arguments.size()
          ? checkIntegerConstant(sema, *attribute.arguments[index], "the attribute's argument")
          : nullptr;
  return number != nullptr
             ? static_cast<std::int32_t>(std::clamp<Wide>(number->integer(), 0, defaultPriority))
             : otherwise;
}

void addAlignment(Sema& sema, const syntax::Expr& expression, AttributeSet& set) {
  const Expr* number = checkIntegerConstant(sema, expression, "the alignment");
  if (number == nullptr || number->isZero()) return;
  const Wide alignment = number->integer();
  const std::uint64_t limit =
      std::min<std::uint64_t>(greatestRequestedAlignment, (sema.model.greatestObjectSize() / 2) + 1);
  if (alignment < 0 || alignment > limit || !std::has_single_bit(static_cast<std::uint32_t>(alignment))) {
    sema.diagnostics.error(expression.range, "the alignment must be a power of two up to {}", limit);
    return;
  }
  set.alignment = std::max(set.alignment, static_cast<std::uint32_t>(alignment));
}

void addFormat(Sema& sema, const syntax::Attribute& attribute, AttributeValues& values) {
  if (const syntax::Name kind = nameArgument(sema, attribute))
    values.formatKind = withoutUnderscores(kind.text());
  values.formatIndex = static_cast<std::uint32_t>(numberArgument(sema, attribute, 1, 0));
  values.firstFormatted = static_cast<std::uint32_t>(numberArgument(sema, attribute, 2, 0));
}

/// Of GCC's options, only those that define signed overflow change what a correct program means.
void addOptimization(Sema& sema, const syntax::Attribute& attribute, AttributeSet& set) {
  for (const syntax::Expr* argument : attribute.arguments) {
    const auto* string = argument->tryAs<syntax::StringExpr>();
    const std::string_view options = string != nullptr ? stringValue(sema, *string) : "";
    const auto names = [&](std::string_view option) {
      return options.find(option) != std::string_view::npos;
    };
    if ((names("wrapv") && !names("no-wrapv")) || names("no-strict-overflow")) set.flags.add(Flag::Wrapping);
  }
}

void addAttribute(Sema& sema, const syntax::Attribute& attribute, const AttributeRow& row,
                  AttributeSet& set) {
  const auto values = [&]() -> AttributeValues& { return editValues(sema, set.values); };
  switch (row.treatment) {
    case Treatment::Hint: break;
    case Treatment::SetsFlag: set.flags.add(row.flag); break;
    case Treatment::Refused:
      sema.diagnostics.error(attribute.name.location, "the attribute '{}' is not supported", row.name);
      break;
    case Treatment::Aligned:
      if (attribute.arguments.empty())
        set.alignment = std::max(set.alignment, sema.model.greatestAlignment());
      for (const syntax::Expr* argument : attribute.arguments) addAlignment(sema, *argument, set);
      break;
    case Treatment::Alias: values().alias = stringArgument(sema, attribute); break;
    case Treatment::Cleanup: set.cleanup = nameArgument(sema, attribute); break;
    case Treatment::Constructor:
      values().constructorPriority = numberArgument(sema, attribute, 0, defaultPriority);
      break;
    case Treatment::Destructor:
      values().destructorPriority = numberArgument(sema, attribute, 0, defaultPriority);
      break;
    case Treatment::Format: addFormat(sema, attribute, values()); break;
    case Treatment::Mode: set.mode = nameArgument(sema, attribute); break;
    case Treatment::Optimize: addOptimization(sema, attribute, set); break;
    case Treatment::Section: values().section = stringArgument(sema, attribute); break;
    case Treatment::Visibility: values().visibility = visibilityArgument(sema, attribute); break;
  }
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

}  // namespace

void addAttributes(Sema& sema, syntax::Attributes attributes, AttributeSet& set) {
  for (const syntax::Attribute& attribute : attributes) {
    if (const AttributeRow* row = findAttribute(attribute.name.text())) {
      addAttribute(sema, attribute, *row, set);
    } else {
      sema.diagnostics.warning(Warning::Attributes, attribute.name.location,
                               "unknown attribute '{}' is ignored", attribute.name.text());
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

void applyAttributes(Sema& sema, const AttributeSet& set, Symbol& symbol) {
  symbol.flags.add(set.flags);
  symbol.alignment = std::max(symbol.alignment, set.alignment);
  if (set.values == nullptr) return;
  const AttributeValues& added = *set.values;
  AttributeValues& values = editValues(sema, symbol.values);
  for (const auto text : {&AttributeValues::asmName, &AttributeValues::alias, &AttributeValues::section,
                          &AttributeValues::visibility, &AttributeValues::formatKind}) {
    if (!(added.*text).empty()) values.*text = added.*text;
  }
  for (const auto priority : {&AttributeValues::constructorPriority, &AttributeValues::destructorPriority}) {
    if (added.*priority >= 0) values.*priority = added.*priority;
  }
  if (!added.formatKind.empty()) {
    values.formatIndex = added.formatIndex;
    values.firstFormatted = added.firstFormatted;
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

bool isSupportedAttribute(std::string_view name) {
  const AttributeRow* row = findAttribute(name);
  return row != nullptr && row->treatment != Treatment::Refused;
}

}  // namespace cem
