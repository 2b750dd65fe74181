// Every attribute that cem knows, and what becomes of it. One that changes layout or behaviour is honoured or
// reported; only hints are dropped. To honour another, add its row, and a reader if none of these suits it.

#include "sema/check/declarations/attribute_table.h"

#include <algorithm>
#include <array>

#include "sema/builtins/processor_builtins.h"
#include "sema/constants/literals.h"
#include "sema/vectors/vector_types.h"

namespace cem {
namespace {

template <Flag... Flags>
void setsFlag(const AttributeUse& use) {
  (use.set.flags.add(Flags), ...);
}

template <auto Field>
void setsText(const AttributeUse& use) {
  use.values().*Field = use.string();
}

template <auto Field>
void setsName(const AttributeUse& use) {
  use.set.*Field = use.name();
}

template <auto Field>
void setsPriority(const AttributeUse& use) {
  constexpr std::int32_t defaultPriority = 65535;
  use.values().*Field = use.number(0, defaultPriority);
}

void readAlignment(const AttributeUse& use) {
  if (use.written.arguments.empty())
    use.set.alignment = std::max(use.set.alignment, use.sema.model.greatestAlignment());
  for (const syntax::Expr* argument : use.written.arguments) addAlignment(use.sema, *argument, use.set);
}

void readFormat(const AttributeUse& use) {
  AttributeValues& values = use.values();
  if (const syntax::Name kind = use.name()) values.formatKind = withoutUnderscores(kind.text());
  values.formatIndex = static_cast<std::uint32_t>(use.number(1, 0));
  values.firstFormatted = static_cast<std::uint32_t>(use.number(2, 0));
}

void readFormatSource(const AttributeUse& use) {
  use.values().formatSource = static_cast<std::uint16_t>(use.number(0, 0));
}

/// `malloc(deallocator)` only names the function that frees the result, which may well be an old object.
void readAllocator(const AttributeUse& use) {
  if (use.written.arguments.empty()) use.set.flags.add(Flag::Malloc);
}

/// Only an optimiser can follow the size to a `__builtin_object_size`.
void readAllocationSize(const AttributeUse& use) {
  if (!use.sema.options.awaitsOptimiser) return;
  use.values().sizeArguments = {static_cast<std::uint16_t>(use.number(0, 0)),
                                static_cast<std::uint16_t>(use.number(1, 0))};
}

/// One that says where the null pointer stands is not followed.
void readSentinel(const AttributeUse& use) {
  if (use.written.arguments.empty()) use.set.flags.add(Flag::Sentinel);
}

void readResolver(const AttributeUse& use) {
  use.values().alias = use.string();
  use.set.flags.add(Flag::Indirect);
}

/// The target may also be given by `alias`.
void readWeakReference(const AttributeUse& use) {
  if (!use.written.arguments.empty()) use.values().alias = use.string();
  setsFlag<Flag::Weak, Flag::WeakReference>(use);
}

void readThreadModel(const AttributeUse& use) {
  use.values().threadModel = use.oneOf({"global-dynamic", "local-dynamic", "initial-exec", "local-exec"});
}

void readMicrosoftAbi(const AttributeUse& use) { use.set.microsoftAbiLocation = use.written.name.location; }

/// Only on the x86 do callers disagree on the stack's alignment.
void readStackRealignment(const AttributeUse& use) {
  const std::string_view abi = use.sema.model.machine().processor.abi;
  if (abi.starts_with("x86-64") || abi.starts_with("i386"))
    setsFlag<Flag::RealignsStack, Flag::NoInline>(use);
}

void readOptimization(const AttributeUse& use) {
  for (const syntax::Expr* argument : use.written.arguments) {
    const auto* string = argument->tryAs<syntax::StringExpr>();
    if (string == nullptr) continue;
    FunctionOptions asked;
    if (const std::string lost = asked.read(stringValue(use.sema, *string)); !lost.empty())
      use.sema.diagnostics.warning(Warning::Attributes, argument->range, "the option '{}' is ignored here",
                                   lost);
    addFlagsFor(asked, use.set.flags);
  }
}

constexpr AttributeRow honoured(std::string_view name, void (*read)(const AttributeUse&)) {
  return {name, Treatment::Honoured, read};
}
/// Honoured on native targets, and refused on portable models.
constexpr AttributeRow nativeOnly(std::string_view name, void (*read)(const AttributeUse&)) {
  return {name, Treatment::Honoured, read, true};
}
constexpr AttributeRow harmless(std::string_view name) { return {name, Treatment::Harmless}; }
constexpr AttributeRow ignored(std::string_view name) { return {name, Treatment::Ignored}; }
constexpr AttributeRow refused(std::string_view name) { return {name, Treatment::Refused}; }

constexpr auto allAttributes = std::to_array<AttributeRow>({
    harmless("access"),
    honoured("alias", setsText<&AttributeValues::alias>),
    honoured("aligned", readAlignment),
    harmless("alloc_align"),
    honoured("alloc_size", readAllocationSize),
    honoured("always_inline", setsFlag<Flag::AlwaysInline>),
    harmless("artificial"),
    harmless("assume_aligned"),
    harmless("cdecl"),
    ignored("cf_check"),
    honoured("cleanup", setsName<&AttributeSet::cleanup>),
    honoured("cold", setsFlag<Flag::Cold>),
    honoured("common", setsFlag<Flag::Common>),
    honoured("const", setsFlag<Flag::Const>),
    honoured("constructor", setsPriority<&AttributeValues::constructorPriority>),
    honoured("copy", readCopy),
    harmless("counted_by"),
    honoured("deprecated", setsFlag<Flag::Deprecated>),
    harmless("designated_init"),
    honoured("destructor", setsPriority<&AttributeValues::destructorPriority>),
    honoured("error", setsText<&AttributeValues::callError>),
    harmless("externally_visible"),
    harmless("fallthrough"),
    harmless("fd_arg"),
    harmless("fd_arg_read"),
    harmless("fd_arg_write"),
    harmless("flatten"),
    honoured("force_align_arg_pointer", readStackRealignment),
    honoured("format", readFormat),
    honoured("format_arg", readFormatSource),
    ignored("function_return"),
    harmless("gcc_struct"),
    honoured("gnu_inline", setsFlag<Flag::GnuInline>),
    harmless("hot"),
    nativeOnly("ifunc", readResolver),
    ignored("indirect_branch"),
    refused("interrupt"),
    harmless("leaf"),
    honoured("malloc", readAllocator),
    harmless("may_alias"),
    harmless("min_vector_width"),
    honoured("mode", setsName<&AttributeSet::mode>),
    {"ms_abi", Treatment::Honoured, readMicrosoftAbi, false, "x86-64"},
    refused("ms_struct"),
    nativeOnly("naked", setsFlag<Flag::Naked, Flag::NoInline>),
    nativeOnly("musttail", setsFlag<Flag::MustTail>),
    harmless("no_address_safety_analysis"),
    refused("no_caller_saved_registers"),
    harmless("no_icf"),
    honoured("no_instrument_function", setsFlag<Flag::NoInstrumentation>),
    harmless("no_profile_instrument_function"),
    harmless("no_reorder"),
    honoured("no_sanitize", readNoSanitize),
    honoured("no_sanitize_address", readNoSanitize),
    harmless("no_sanitize_coverage"),
    honoured("no_sanitize_memory", readNoSanitize),
    harmless("no_sanitize_thread"),
    honoured("no_sanitize_undefined", readNoSanitize),
    harmless("no_split_stack"),
    harmless("no_stack_limit"),
    honoured("no_stack_protector", setsFlag<Flag::NoStackProtector>),
    ignored("nocf_check"),
    harmless("noclone"),
    honoured("nocommon", setsFlag<Flag::NoCommon>),
    harmless("nodebug"),
    refused("noinit"),
    honoured("noinline", setsFlag<Flag::NoInline>),
    honoured("noipa", setsFlag<Flag::NoInline>),
    honoured("nonnull", readNonNull),
    harmless("nonstring"),
    harmless("noplt"),
    honoured("noreturn", setsFlag<Flag::NoReturn>),
    harmless("nothrow"),
    honoured("optimize", readOptimization),
    honoured("packed", setsFlag<Flag::Packed>),
    ignored("patchable_function_entry"),
    refused("persistent"),
    refused("progmem"),
    honoured("pure", setsFlag<Flag::Pure>),
    harmless("regparm"),
    honoured("retain", setsFlag<Flag::Used, Flag::Retain>),
    honoured("returns_nonnull", readReturnsNonNull),
    honoured("returns_twice", setsFlag<Flag::ReturnsTwice>),
    refused("scalar_storage_order"),
    honoured("section", setsText<&AttributeValues::section>),
    honoured("sentinel", readSentinel),
    refused("signal"),
    harmless("simd"),
    honoured("stack_protect", setsFlag<Flag::StackProtector>),
    nativeOnly("symver", setsText<&AttributeValues::version>),
    harmless("sysv_abi"),
    harmless("tainted_args"),
    honoured("target", readTarget),
    harmless("target_clones"),
    honoured("tls_model", readThreadModel),
    honoured("transparent_union", setsFlag<Flag::TransparentUnion>),
    ignored("unavailable"),
    honoured("uninitialized", setsFlag<Flag::Uninitialized>),
    honoured("unused", setsFlag<Flag::Unused>),
    honoured("used", setsFlag<Flag::Used>),
    honoured("vector_size", readVectorSize),
    honoured("visibility", readVisibility),
    harmless("warn_if_not_aligned"),
    harmless("warn_unused"),
    honoured("warn_unused_result", setsFlag<Flag::WarnUnusedResult>),
    honoured("warning", setsText<&AttributeValues::callWarning>),
    honoured("weak", setsFlag<Flag::Weak>),
    honoured("weakref", readWeakReference),
    ignored("zero_call_used_regs"),
});

constexpr std::uint8_t attributeHash(std::string_view name) {
  return static_cast<std::uint8_t>((name.size() * 61) + (static_cast<std::size_t>(name.front()) * 7) +
                                   static_cast<std::size_t>(name.back()));
}

/// An open hash table of the rows. System headers put several attributes on each function.
constexpr auto attributesByHash = [] {
  std::array<const AttributeRow*, 256> table{};
  static_assert(allAttributes.size() <= UINT8_MAX);
  for (const AttributeRow& row : allAttributes) {
    std::uint8_t slot = attributeHash(row.name);
    while (table[slot] != nullptr) ++slot;
    table[slot] = &row;
  }
  return table;
}();

}  // namespace

std::span<const AttributeRow> attributeRows() { return allAttributes; }

const AttributeRow* findAttribute(std::string_view name) {
  if (name.empty()) return nullptr;
  name = withoutUnderscores(name);
  std::uint8_t slot = attributeHash(name);
  while (attributesByHash[slot] != nullptr && attributesByHash[slot]->name != name) ++slot;
  return attributesByHash[slot];
}

}  // namespace cem
